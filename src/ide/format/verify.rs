//! The formatter's check of its own work.

use super::words::trimmed;
use crate::syntax::outline::Outline;
use crate::syntax::{Role, Trivia};
use crate::{Options, Source};

/// Whether the trees differ only in their spans.
pub(super) fn same_tree<T: Outline>(old: &T, new: &T) -> bool {
    let mut pending = vec![(old.root(), new.root())];
    while let Some((old_id, new_id)) = pending.pop() {
        let (old, new) = (old.view(old_id), new.view(new_id));
        let roles = |children: &[(&'static str, T::Id)]| {
            children.iter().map(|&(role, _)| role).collect::<Vec<_>>()
        };
        if old.kind != new.kind
            || old.text != new.text
            || roles(&old.children) != roles(&new.children)
        {
            return false;
        }
        pending.extend(old.children.iter().zip(&new.children).map(|(old, new)| (old.1, new.1)));
    }
    true
}

/// Whether the sources have the same tokens and comments, in one order. A `;` may have been
/// added: the trees show whether that did harm.
pub(super) fn same_lexemes(old: &Source, new: &Source, options: Options) -> bool {
    lexemes(old, options).eq(lexemes(new, options))
}

fn lexemes(source: &Source, options: Options) -> impl Iterator<Item = &str> {
    let tokens = options.language.tokens(source, options.lexer, Trivia::Keep);
    tokens.filter_map(|token| match token.kind.info().role {
        Role::Whitespace | Role::Semicolon => None,
        Role::Comment => Some(trimmed(source.slice(token.span))),
        _ => Some(source.slice(token.span)),
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::monkey::Frontend;
    use crate::recovery::Watch;
    use crate::session::parsing;
    use crate::{Language, Lexer};

    #[test]
    fn a_lost_changed_or_moved_comment_is_noticed() {
        let same = |old: &str, new: &str| {
            same_lexemes(&old.into(), &new.into(), Options::new(Language::Monkey))
        };
        assert!(same("a // one \nb", "a; // one\n\nb"));
        assert!(["a b", "a // two\nb", "a b // one"].iter().all(|new| !same("a // one\nb", new)));
    }

    #[test]
    fn a_semicolon_that_matters_is_noticed() {
        let same = |old: &str, new: &str| {
            let (mut frontend, sources) = (Frontend::default(), [old, new].map(Source::from));
            let [old, new] = sources
                .each_ref()
                .map(|it| parsing::monkey(&mut frontend, it, Lexer::Logos, Watch::OFF).0);
            same_tree(&frontend.program(&old, &sources[0]), &frontend.program(&new, &sources[1]))
        };
        assert!(same("let a = f(1)", "let a = f(1);"));
        assert!(!same("let a = f(1)", "let a = f; (1)"));
    }
}
