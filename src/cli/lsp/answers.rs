//! What `analysis` says about a document, in the protocol's terms.

use std::ops::Range;

use gen_lsp_types::{self as lsp, TextDocumentPositionParams as Place, Uri};
use lsp_server::ErrorCode;

use super::document::View;
use super::editor::Editor;
use crate::ide::analysis::{Heading, Kind, Refusal, Usage};
use crate::ide::format::{FormatError, format};
use crate::{Options, Session};

/// An error reply.
pub(super) struct Refused(pub ErrorCode, pub String);

pub(super) type Answer<T> = Result<Option<T>, Refused>;

/// The document that a request is about.
pub(super) struct Asked<'a> {
    pub uri: &'a Uri,
    pub view: &'a View,
    pub options: Options,
    pub editor: &'a Editor,
}

impl From<Refusal> for Refused {
    fn from(refusal: Refusal) -> Refused {
        Refused(ErrorCode::RequestFailed, format!("Cannot rename: {refusal}."))
    }
}

impl Asked<'_> {
    fn offset(&self, place: &Place) -> usize {
        self.view.lines.offset(place.position)
    }

    fn location(&self, bytes: Range<usize>) -> lsp::Location {
        lsp::Location { uri: self.uri.clone(), range: self.view.lines.range(bytes) }
    }

    pub fn change(&self, edits: Vec<lsp::TextEdit>) -> lsp::WorkspaceEdit {
        lsp::WorkspaceEdit {
            changes: Some([(self.uri.clone(), edits)].into()),
            ..Default::default()
        }
    }

    pub fn definition(&self, params: lsp::DefinitionParams) -> Answer<lsp::DefinitionResponse> {
        let places =
            self.view.analysis.definitions(self.offset(&params.text_document_position_params));
        let places: Vec<_> = places.into_iter().map(|it| self.location(it)).collect();
        Ok((!places.is_empty())
            .then_some(lsp::DefinitionResponse::Definition(lsp::Definition::LocationList(places))))
    }

    pub fn references(&self, params: lsp::ReferenceParams) -> Answer<Vec<lsp::Location>> {
        let all = self.view.analysis.references(self.offset(&params.text_document_position_params));
        let wanted = all
            .into_iter()
            .filter(|it| params.context.include_declaration || it.usage != Usage::Declaration);
        Ok(Some(wanted.map(|it| self.location(it.range)).collect()))
    }

    pub fn highlights(
        &self,
        params: lsp::DocumentHighlightParams,
    ) -> Answer<Vec<lsp::DocumentHighlight>> {
        use lsp::DocumentHighlightKind::{Read, Write};
        let all = self.view.analysis.references(self.offset(&params.text_document_position_params));
        let highlights = all.into_iter().map(|it| lsp::DocumentHighlight {
            range: self.view.lines.range(it.range),
            kind: Some(if it.usage == Usage::Read { Read } else { Write }),
        });
        Ok(Some(highlights.collect()))
    }

    pub fn prepare_rename(
        &self,
        params: lsp::PrepareRenameParams,
    ) -> Answer<lsp::PrepareRenameResult> {
        match self.view.analysis.renamable(self.offset(&params.text_document_position_params)) {
            Err(Refusal::NothingHere) => Ok(None),
            name => Ok(Some(lsp::PrepareRenameResult::Range(self.view.lines.range(name?)))),
        }
    }

    pub fn rename(&self, params: lsp::RenameParams) -> Answer<lsp::WorkspaceEdit> {
        let places = self
            .view
            .analysis
            .rename(self.offset(&params.text_document_position_params), &params.new_name)?;
        Ok(Some(
            self.change(
                places.into_iter().map(|it| self.view.edit(it, &params.new_name)).collect(),
            ),
        ))
    }

    pub fn hover(&self, params: lsp::HoverParams) -> Answer<lsp::Hover> {
        let Some(hover) =
            self.view.analysis.hover(self.offset(&params.text_document_position_params))
        else {
            return Ok(None);
        };
        let (kind, parts) = if self.editor.prefers_markdown {
            let language = if self.options.language.dialect().is_some() { "lox" } else { "monkey" };
            // A declaration is one line and begins with a name, so it cannot close its fence.
            let code = format!("```{language}\n{}\n```", hover.declaration);
            (lsp::MarkupKind::Markdown, [code, hover.description, as_markdown(&hover.comment)])
        } else {
            (lsp::MarkupKind::PlainText, [hover.declaration, hover.description, hover.comment])
        };
        let contents = lsp::MarkupContent { kind, value: parts.join("\n\n").trim_end().into() };
        Ok(Some(lsp::Hover {
            contents: lsp::Contents::MarkupContent(contents),
            range: Some(self.view.lines.range(hover.range)),
        }))
    }

    pub fn completion(&self, params: lsp::CompletionParams) -> Answer<lsp::CompletionResponse> {
        use lsp::CompletionItemKind as Item;
        let words =
            self.view.analysis.completions(self.offset(&params.text_document_position_params));
        let items = words.into_iter().enumerate().map(|(rank, word)| lsp::CompletionItem {
            label: word.label,
            kind: Some(match word.kind {
                None => Item::Keyword,
                Some(Kind::Variable | Kind::Parameter) => Item::Variable,
                Some(Kind::Function | Kind::Macro) => Item::Function,
                Some(Kind::Class) => Item::Class,
                Some(Kind::Method) => Item::Method,
                Some(Kind::Getter) => Item::Property,
                Some(Kind::Field) => Item::Field,
            })
            .filter(|it| self.editor.completion_kinds.allows(it)),
            detail: word.detail,
            sort_text: Some(format!("{rank:06}")),
            ..Default::default()
        });
        Ok(Some(lsp::CompletionResponse::CompletionItemList(items.collect())))
    }

    pub fn signature_help(&self, params: lsp::SignatureHelpParams) -> Answer<lsp::SignatureHelp> {
        let Some(call) =
            self.view.analysis.call_help(self.offset(&params.text_document_position_params))
        else {
            return Ok(None);
        };
        // An editor looks for a label that is text in all of the signature, and may find it too early.
        let mut end = call.name.len() as u32 - 1;
        let parameter = |name: &String| {
            let start = end + ", ".len() as u32;
            end = start + name.encode_utf16().count() as u32;
            let label = match self.editor.has_label_offsets {
                true => lsp::ParameterInformationLabel::Tuple((start, end)),
                false => lsp::ParameterInformationLabel::String(name.clone()),
            };
            lsp::ParameterInformation { label, documentation: None }
        };
        let signature = lsp::SignatureInformation {
            label: format!("{}({})", call.name, call.parameters.join(", ")),
            documentation: (!call.comment.is_empty())
                .then_some(lsp::Documentation::String(call.comment)),
            parameters: Some(call.parameters.iter().map(parameter).collect()),
            active_parameter: None,
        };
        let active_parameter = Some(lsp::ActiveParameter::Int(call.argument as u32));
        Ok(Some(lsp::SignatureHelp {
            signatures: vec![signature],
            active_signature: Some(0),
            active_parameter,
        }))
    }

    pub fn symbols(&self) -> Answer<lsp::DocumentSymbolResponse> {
        let symbols = self.view.analysis.outline().into_iter().map(|it| self.symbol(it));
        if self.editor.has_nested_symbols {
            return Ok(Some(lsp::DocumentSymbolResponse::DocumentSymbolList(symbols.collect())));
        }
        let mut flat = Vec::new();
        symbols.for_each(|it| self.flatten(it, None, &mut flat));
        Ok(Some(lsp::DocumentSymbolResponse::SymbolInformationList(flat)))
    }

    #[expect(deprecated, reason = "the struct has a deprecated field, and no default")]
    fn flatten(
        &self,
        symbol: lsp::DocumentSymbol,
        container: Option<&str>,
        flat: &mut Vec<lsp::SymbolInformation>,
    ) {
        flat.push(lsp::SymbolInformation {
            location: lsp::Location { uri: self.uri.clone(), range: symbol.range },
            deprecated: None,
            base_symbol_information: lsp::BaseSymbolInformation {
                name: symbol.name.clone(),
                kind: symbol.kind,
                tags: None,
                container_name: container.map(String::from),
            },
        });
        for child in symbol.children.into_iter().flatten() {
            self.flatten(child, Some(&symbol.name), flat);
        }
    }

    #[expect(deprecated, reason = "the struct has a deprecated field, and no default")]
    fn symbol(&self, heading: Heading) -> lsp::DocumentSymbol {
        use lsp::SymbolKind::{Class, Field, Function, Method, Property, Variable};
        let kinds: &[_] = match heading.kind {
            Kind::Variable | Kind::Parameter => &[Variable],
            Kind::Function | Kind::Macro => &[Function, Variable],
            Kind::Class => &[Class, Variable],
            Kind::Method => &[Method, Function, Variable],
            Kind::Getter | Kind::Field => &[Property, Field, Variable],
        };
        let known = kinds.iter().find(|it| self.editor.symbol_kinds.allows(it));
        lsp::DocumentSymbol {
            name: heading.name,
            detail: Some(heading.detail),
            // An editor that lists its kinds promises to cope with any other.
            kind: *known.unwrap_or(&kinds[0]),
            range: self.view.lines.range(heading.whole),
            selection_range: self.view.lines.range(heading.name_range),
            children: Some(heading.children.into_iter().map(|it| self.symbol(it)).collect()),
            tags: None,
            deprecated: None,
        }
    }

    pub fn folds(&self) -> Answer<Vec<lsp::FoldingRange>> {
        let most = self.editor.most_folds.map_or(usize::MAX, |it| it as usize);
        let has_comments = self.editor.fold_kinds.allows("comment");
        let folds = self.view.analysis.folds().into_iter().take(most).map(|it| lsp::FoldingRange {
            start_line: it.first_line as u32,
            end_line: it.last_line as u32,
            kind: (it.is_comment && has_comments).then_some(lsp::FoldingRangeKind::Comment),
            ..Default::default()
        });
        Ok(Some(folds.collect()))
    }

    pub fn inlay_hints(&self, params: lsp::InlayHintParams) -> Answer<Vec<lsp::InlayHint>> {
        let hints = self.view.analysis.parameter_hints(self.view.lines.bytes(params.range));
        let hints = hints.into_iter().map(|it| lsp::InlayHint {
            position: self.view.lines.position(it.offset),
            label: lsp::Label::String(format!("{}:", it.name)),
            kind: Some(lsp::InlayHintKind::Parameter),
            padding_right: Some(true),
            padding_left: None,
            text_edits: None,
            tooltip: None,
            data: None,
        });
        Ok(Some(hints.collect()))
    }

    pub fn formatting(&self) -> Answer<Vec<lsp::TextEdit>> {
        let old = self.view.analysis.text();
        let new = match format(&mut Session::with_options(self.options), old.into()) {
            Ok(new) => new,
            // The error is on show already, and saving a broken file should not raise another.
            Err(FormatError::Syntax(_)) => return Ok(None),
            Err(error) => return Err(Refused(ErrorCode::RequestFailed, error.to_string())),
        };
        // Leaving the lines at each end alone keeps the cursor and the marks on them.
        let [old_lines, new_lines] = [old, &new].map(|it| it.split_inclusive('\n'));
        let is_same = |(old, new): &(&str, &str)| old == new;
        let head: usize = old_lines.zip(new_lines).take_while(is_same).map(|it| it.0.len()).sum();
        let [old_lines, new_lines] = [old, &new].map(|it| it[head..].split_inclusive('\n').rev());
        let tail: usize = old_lines.zip(new_lines).take_while(is_same).map(|it| it.0.len()).sum();
        let edit = (old != new)
            .then(|| self.view.edit(head..old.len() - tail, &new[head..new.len() - tail]));
        Ok(Some(edit.into_iter().collect()))
    }
}

/// `text`, with nothing in it that Markdown would make a link, an image or HTML of.
fn as_markdown(text: &str) -> String {
    let escaped = |c: char| "\\`*[]<>&#~|".contains(c).then_some('\\').into_iter().chain([c]);
    text.chars().flat_map(escaped).collect()
}
