//! Colours for code at the prompt, from the real lexer.

use clap::builder::styling::{AnsiColor, Style};

use crate::language::AnyToken;
use crate::syntax::{Bracket, LexError, Role, Trivia};
use crate::{Options, Source};

pub(super) fn faint(text: &str) -> String {
    paint(text, Style::new().dimmed())
}

fn paint(text: &str, style: Style) -> String {
    format!("{style}{text}{style:#}")
}

fn style_of(role: Role) -> Style {
    match role {
        Role::Keyword | Role::StatementKeyword | Role::Else => AnsiColor::Magenta.on_default(),
        Role::Number => AnsiColor::Yellow.on_default(),
        Role::String
        | Role::Open(Bracket::Interpolation)
        | Role::Close(Bracket::Interpolation)
        | Role::Error(LexError::UnterminatedString) => AnsiColor::Green.on_default(),
        Role::Comment | Role::Error(LexError::UnterminatedComment) => Style::new().dimmed(),
        Role::Error(LexError::UnexpectedCharacter) => AnsiColor::Red.on_default().underline(),
        _ => Style::new(),
    }
}

/// `text` in colour, with the bracket at the cursor and its partner marked.
pub(super) fn code(text: &str, cursor: Option<usize>, options: Options) -> String {
    let source = Source::from(text);
    // The editor needs the very same characters back.
    if source.text() != text {
        return text.into();
    }
    let tokens: Vec<_> = options.language.tokens(&source, options.lexer, Trivia::Keep).collect();
    let pair = cursor.and_then(|cursor| pair_at(cursor, &tokens, &source));
    let painted = tokens.iter().enumerate().map(|(index, token)| {
        let is_marked = pair.is_some_and(|pair| pair.contains(&index));
        let style = if is_marked {
            AnsiColor::Cyan.on_default().bold().underline()
        } else {
            style_of(token.kind.info().role)
        };
        paint(source.slice(token.span), style)
    });
    painted.collect()
}

/// The indices of the matching brackets, one of which is under the cursor or else just before it.
fn pair_at(cursor: usize, tokens: &[AnyToken], source: &Source) -> Option<[usize; 2]> {
    let (mut open, mut pairs) = (Vec::new(), Vec::new());
    for (index, token) in tokens.iter().enumerate() {
        match token.kind.info().role {
            Role::Open(bracket) => open.push((index, bracket)),
            Role::Close(bracket) => {
                pairs.extend(open.pop().filter(|it| it.1 == bracket).map(|it| [it.0, index]))
            }
            _ => {}
        }
    }
    let covering = |at| {
        pairs.iter().find(|pair| pair.iter().any(|&it| source.range(tokens[it].span).contains(&at)))
    };
    covering(cursor).or_else(|| covering(cursor.checked_sub(1)?)).copied()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Language;

    #[test]
    fn a_bracket_in_a_string_is_nobodys_partner() {
        let text = "f(\")\", (1))";
        let painted = code(text, Some(text.len()), Options::new(Language::Lox));
        let marked = |bracket| paint(bracket, AnsiColor::Cyan.on_default().bold().underline());
        assert!(painted.starts_with(&format!("f{}\x1b[32m\")\"", marked("("))), "{painted:?}");
        assert!(painted.ends_with(&format!("){}", marked(")"))), "{painted:?}");
    }
}
