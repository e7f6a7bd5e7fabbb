//! Errors and warnings, and their fixes, in the protocol's terms.

use gen_lsp_types as lsp;

use super::answers::{Answer, Asked};
use crate::diagnostic::Label;
use crate::diagnostic::text::printable;
use crate::ide::analysis::worth_marking;
use crate::{Code, Diagnostic, Span};

impl Asked<'_> {
    fn shown(&self) -> impl Iterator<Item = &Diagnostic> {
        worth_marking(&self.view.diagnostics)
    }

    fn range_of(&self, span: Span) -> lsp::Range {
        self.view.lines.range(self.view.analysis.range(span))
    }

    pub fn diagnostics(&self) -> Vec<lsp::Diagnostic> {
        self.shown().map(|it| self.diagnostic(it)).collect()
    }

    fn diagnostic(&self, of: &Diagnostic) -> lsp::Diagnostic {
        let related = |label: &Label| lsp::DiagnosticRelatedInformation {
            location: lsp::Location { uri: self.uri.clone(), range: self.range_of(label.span) },
            message: printable(&label.message),
        };
        let lines: Vec<&str> = [&*of.title].into_iter().chain(of.help.as_deref()).collect();
        let is_needless =
            matches!(of.code, Code::UnusedLocal | Code::UnusedFunction | Code::Unreachable);
        lsp::Diagnostic {
            range: self.range_of(of.label.span),
            severity: Some(if of.code.is_warning() {
                lsp::DiagnosticSeverity::Warning
            } else {
                lsp::DiagnosticSeverity::Error
            }),
            code: Some(lsp::Code::String(of.identifier())),
            source: Some("gravlex".into()),
            message: lsp::Message::String(printable(&lines.join("\n"))),
            tags: (is_needless && self.editor.has_unnecessary_tag)
                .then(|| vec![lsp::DiagnosticTag::Unnecessary]),
            related_information: (self.editor.has_related_information && !of.related.is_empty())
                .then(|| of.related.iter().map(related).collect()),
            ..Default::default()
        }
    }

    /// The fixes for whatever is wrong on the lines that were asked about.
    pub fn quick_fixes(
        &self,
        params: lsp::CodeActionParams,
    ) -> Answer<Vec<lsp::CodeActionResponse>> {
        let wanted = [lsp::CodeActionKind::QuickFix, lsp::CodeActionKind::Empty];
        let is_wanted = self.editor.has_action_literals
            && params.context.only.is_none_or(|kinds| kinds.iter().any(|it| wanted.contains(it)));
        let is_near = |it: &&Diagnostic| {
            let range = self.range_of(it.label.span);
            is_wanted
                && range.start.line <= params.range.end.line
                && params.range.start.line <= range.end.line
        };
        let actions = self.shown().filter(is_near).filter_map(|diagnostic| {
            let fix = diagnostic.fix.as_ref().filter(|it| !it.has_placeholder())?;
            let edits = fix
                .edits
                .iter()
                .map(|it| self.view.edit(self.view.analysis.range(it.span), &it.replacement));
            let (first, rest) = fix.description.split_at(1);
            Some(lsp::CodeActionResponse::CodeAction(lsp::CodeAction {
                title: first.to_uppercase() + rest,
                kind: Some(lsp::CodeActionKind::QuickFix),
                diagnostics: Some(vec![self.diagnostic(diagnostic)]),
                is_preferred: self.editor.has_preferred_actions.then_some(fix.is_safe),
                edit: Some(self.change(edits.collect())),
                ..Default::default()
            }))
        });
        Ok(Some(actions.collect()))
    }
}
