//! Calls that no definition of what they call would accept.

use super::{Linter, warning};
use crate::diagnostic::Code;
use crate::diagnostic::text::count;
use crate::ir::Expr;
use crate::tools::analysis::signatures::Signature;
use crate::tools::analysis::tree;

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
            if of.signatures(entity).any(may_fit) {
                continue;
            }
            let likeliest = of.definitions_for(name).first().and_then(|it| of.signature_of(it));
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
