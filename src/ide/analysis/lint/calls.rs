//! Calls that no definition of what they call would accept.

use super::{Linter, warning};
use crate::diagnostic::Code;
use crate::diagnostic::text::count;
use crate::ide::analysis::signatures::{MOST_DEFINITIONS, Signature};
use crate::ide::analysis::tree;
use crate::ir::Expr;

impl Linter<'_> {
    pub(super) fn calls(&mut self) {
        let (of, code) = (self.of, &self.of.code);
        for call in tree::all(code) {
            let Expr::Call { callee, arguments } = code.expr(call) else { continue };
            let is_named = matches!(
                code.expr(callee),
                Expr::Get(_) | Expr::GetProperty { .. } | Expr::Super { .. }
            );
            let Some(name) =
                of.names.at(code.nodes[callee].site.anchor).filter(|it| is_named && !it.is_quoted)
            else {
                continue;
            };
            let entity = &of.names.entities[name.entity];
            let may_fit = |it: Option<Signature<'_>>| {
                it.and_then(|it| it.parameters).is_none_or(|it| it.len() == arguments.len())
            };
            // `this` may be of a subclass, which has a method of its own.
            let dot = of.tokens_before(of.range(name.span).start).wrapping_sub(1);
            let is_known = of.token_text(dot) == "."
                && !matches!(of.token_text(dot - 1), "this" | "self")
                && !entity.is_assigned
                && entity.definitions.len() <= MOST_DEFINITIONS;
            let own = is_known.then(|| of.receiver_at(dot)).flatten().and_then(|class| {
                of.names
                    .lineage(class)
                    .find_map(|class| entity.definitions.iter().rfind(|it| it.class == Some(class)))
            });
            if own.map_or_else(
                || of.signatures(entity).any(may_fit),
                |it| may_fit(of.signature_of(it)),
            ) {
                continue;
            }
            let likeliest = own
                .or_else(|| of.definitions_for(name).first().copied())
                .and_then(|it| of.signature_of(it));
            let Some(signature) = likeliest.or_else(|| of.signatures(entity).next()?) else {
                continue;
            };
            let wanted = signature.parameters.unwrap_or_default();
            let message = format!(
                "`{}` takes {}, but gets {}.",
                of.slice(name.span),
                count(wanted.len(), "argument"),
                arguments.len()
            );
            let mut report = warning(
                Code::ArgumentCount,
                message,
                code.nodes[call].site.anchor,
                format!("called with {}", count(arguments.len(), "argument")),
            );
            if let Some(declaration) = signature.declaration {
                report = report.also(
                    declaration,
                    format!("declared with {}", count(wanted.len(), "parameter")),
                );
            }
            self.warn(report);
        }
    }
}
