//! The ways in which the books' own programs print, which are not always gravlex's.

use crate::session::parsing;
use crate::syntax::{LexError, Lexer, Role, Trivia};
use crate::{ErrorFormat, Language, Reporter, Source, Sources};

const PROMPT: &str = ">> ";

/// What each entry made the Monkey book's prompt print. The greeting is dropped.
pub fn past_prompts(stdout: &str) -> Vec<String> {
    let mut answers: Vec<String> = Vec::new();
    // A greeting may lack its line end.
    let first_prompt = stdout.find(PROMPT);
    for mut line in stdout[first_prompt.unwrap_or(0)..].split_inclusive('\n') {
        while let Some(rest) = line.strip_prefix(PROMPT) {
            answers.push(String::new());
            line = rest;
        }
        if let Some(answer) = answers.last_mut() {
            *answer += line;
        }
    }
    // Some prompts show themselves only on a terminal.
    if answers.is_empty() { vec![stdout.into()] } else { answers }
}

/// Monkey's tokens as `gravlex tokenize` prints them, also from Go's `{Type:LET Literal:let}`.
/// The book's prompt prints no `EOF`.
pub fn plain_tokens(stdout: &str) -> String {
    let (mut plain, mut is_in_token, mut is_from_go) = (String::new(), false, false);
    for line in stdout.lines() {
        let begun = line.strip_prefix("{Type:").and_then(|it| it.split_once(" Literal:"));
        let line = begun.map_or(line.into(), |(kind, literal)| format!("{kind} {literal}"));
        is_from_go |= begun.is_some();
        // A string may span lines.
        let ended = line.strip_suffix('}').filter(|_| is_in_token || begun.is_some());
        is_in_token = (is_in_token || begun.is_some()) && ended.is_none();
        plain += ended.unwrap_or(&line);
        plain.push('\n');
    }
    let has_end = plain.lines().next_back().is_some_and(|last| last.trim_end() == "EOF");
    if !has_end && (is_from_go || plain.trim().is_empty()) {
        plain = plain.trim_start_matches('\n').to_string() + "EOF \n";
    }
    plain
}

/// What clox prints in its chapter on scanning, each line with the source line of its token.
pub(super) fn clox_tokens(source: &Source) -> Vec<(usize, String)> {
    const TYPES: &str = "LEFT_PAREN RIGHT_PAREN LEFT_BRACE RIGHT_BRACE COMMA DOT MINUS PLUS SEMICOLON \
        SLASH STAR BANG BANG_EQUAL EQUAL EQUAL_EQUAL GREATER GREATER_EQUAL LESS LESS_EQUAL IDENTIFIER \
        STRING NUMBER AND CLASS ELSE FALSE FOR FUN IF NIL OR PRINT RETURN SUPER THIS TRUE VAR WHILE \
        ERROR EOF";
    let tokens = Language::Lox.tokens(source, Lexer::Logos, Trivia::Skip).flat_map(|token| {
        let (info, lexeme) = (token.kind.info(), source.slice(token.span));
        let (name, text, times) = match info.role {
            // clox reads bytes, not characters.
            Role::Error(LexError::UnexpectedCharacter) => {
                ("ERROR", "Unexpected character.", lexeme.len())
            }
            Role::Error(_) => ("ERROR", "Unterminated string.", 1),
            _ => (info.name, lexeme, 1),
        };
        std::iter::repeat_n((source.line(token.span.after()), name, text), times)
    });
    let (mut listing, mut last_line) = (Vec::new(), 0);
    for (line, name, text) in tokens.chain([(source.line(source.end()), "EOF", "")]) {
        let number = TYPES.split(' ').position(|it| it == name).unwrap_or_default();
        let place = if std::mem::replace(&mut last_line, line) == line {
            "|".into()
        } else {
            line.to_string()
        };
        listing
            .extend(format!("{place:>4} {number:>2} '{text}'").lines().map(|it| (line, it.into())));
    }
    listing
}

/// The lexical errors of `source`, as CodeCrafters' stages expect them.
pub(super) fn codecrafters_errors(source: &Source) -> String {
    let mut sources = Sources::default();
    let errors = parsing::lexical_errors(Language::Lox, &sources.add(source.clone()), Lexer::Logos);
    Reporter::new(ErrorFormat::Codecrafters).max_errors(0).render(&errors, &sources)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_greeting_and_the_prompts_are_dropped() {
        assert_eq!(
            past_prompts("Hello!\nType.\n>> >> a >> b\nnull\n>> "),
            ["", "a >> b\nnull\n", ""]
        );
    }

    #[test]
    fn the_first_prompt_may_be_on_the_line_of_the_greeting() {
        assert_eq!(past_prompts("Hello!>> 1\n>> "), ["1\n", ""]);
    }

    #[test]
    fn tokens_in_go_read_as_ours() {
        let go = "{Type:} Literal:}}\n{Type:STRING Literal:a\nb}\n";
        assert_eq!(plain_tokens(go), "} }\nSTRING a\nb\nEOF \n");
        assert_eq!(plain_tokens("} }\n"), "} }\n");
    }

    #[test]
    fn clox_lists_numbers_for_types() {
        let listing: Vec<_> =
            clox_tokens(&"print @\n1;".into()).into_iter().map(|it| it.1).collect();
        assert_eq!(
            listing,
            [
                "   1 31 'print'",
                "   | 38 'Unexpected character.'",
                "   2 21 '1'",
                "   |  8 ';'",
                "   | 39 ''"
            ]
        );
    }
}
