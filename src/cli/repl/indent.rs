//! Indenting an entry as it is typed.
//!
//! Pasted text must arrive as it is. Most terminals mark a paste, which then never comes here.
//! Where they do not, as on Windows, only its speed gives it away. So Enter always indents, and
//! the indent is taken back if the next key follows faster than a finger could. So is what a Tab has
//! completed: a slow connection also delivers a typed word and its Tab all at once.

use std::time::{Duration, Instant};

use super::commands;
use super::unfinished::Open;
use crate::Options;

const STEP: &str = "  ";
const FASTEST_FINGER: Duration = Duration::from_millis(30);

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Key {
    Enter,
    /// A printable character, or a tab.
    Char(char),
    Other,
}

/// Puts `text` in the place of everything from `start` to the cursor.
pub(super) struct Edit {
    pub start: usize,
    pub text: String,
}

pub(super) struct Indenter {
    pub options: Options,
    last_key_at: Instant,
    /// Whether the last key was an Enter that began a new line.
    has_just_indented: bool,
    /// If the last key was a Tab that may have been pasted: the entry with it as a character.
    with_tab: Option<String>,
    /// The entry as it was pasted, if it was submitted while it showed a completion.
    pub pasted_entry: Option<String>,
}

impl Indenter {
    pub fn new(options: Options) -> Indenter {
        Indenter {
            options,
            last_key_at: Instant::now(),
            has_just_indented: false,
            with_tab: None,
            pasted_entry: None,
        }
    }

    /// What `key` does to `entry`, if that is more than the editor would do by itself.
    pub fn press(&mut self, key: Key, entry: &str, cursor: usize) -> Option<Edit> {
        let is_pasted = self.last_key_at.elapsed() < FASTEST_FINGER;
        let edit = self.edit_for(key, is_pasted, entry, cursor);
        self.restart_clock();
        edit
    }

    /// The time that the editor takes to answer a key is no pause between two keys.
    pub fn restart_clock(&mut self) {
        self.last_key_at = Instant::now();
    }

    pub fn may_take_back_tab(&self) -> bool {
        self.with_tab.is_some()
    }

    /// Puts a tab in the place of the completion that it caused, and goes on with `key`.
    fn take_back_tab(&mut self, key: Key, mut entry: String) -> Option<Edit> {
        match (self.edit_for(key, true, &entry, entry.len()), key) {
            (Some(Edit { start, text }), _) => entry.replace_range(start.., &text),
            (None, Key::Char(c)) => entry.push(c),
            (None, Key::Enter) => {
                self.pasted_entry = Some(entry);
                return None;
            }
            (None, Key::Other) => return None,
        }
        Some(Edit { start: 0, text: entry })
    }

    fn edit_for(&mut self, key: Key, is_pasted: bool, entry: &str, cursor: usize) -> Option<Edit> {
        if let Some(with_tab) = self.with_tab.take().filter(|_| is_pasted) {
            return self.take_back_tab(key, with_tab);
        }
        let before = &entry[..cursor];
        let line_start = start_of_line(before);
        let is_line_blank = line_start > 0 && before[line_start..].trim().is_empty();
        let is_fresh = std::mem::take(&mut self.has_just_indented) && is_line_blank;
        let open = || Open::at_end_of(before, self.options);
        let (start, text) = match key {
            Key::Enter if commands::is_unfinished(entry, self.options) => {
                let indent = match open() {
                    Some(Open::Bracket { at, .. }) => format!("{}{STEP}", indent_at(before, at)),
                    _ => String::new(),
                };
                self.has_just_indented = true;
                // A line that was left empty keeps no indent.
                (if is_fresh { line_start } else { cursor }, format!("\n{indent}"))
            }
            Key::Char(c) if is_pasted && is_fresh => (line_start, c.into()),
            // A pasted tab is text, not a call for completion.
            Key::Char('\t') if is_pasted => {
                let ends_word = cursor == entry.len()
                    && before.ends_with(|c: char| !c.is_whitespace())
                    && open() != Some(Open::String);
                if ends_word {
                    self.with_tab = Some(format!("{entry}\t"));
                    return None;
                }
                (cursor, "\t".into())
            }
            Key::Char(c @ ('}' | ')' | ']')) if is_line_blank && !is_pasted => match open()? {
                Open::Bracket { at, .. } => (line_start, format!("{}{c}", indent_at(before, at))),
                Open::String | Open::Comment => return None,
            },
            _ => return None,
        };
        Some(Edit { start, text })
    }
}

/// Where the last line of `text` begins.
fn start_of_line(text: &str) -> usize {
    text.rfind('\n').map_or(0, |newline| newline + 1)
}

/// The indent of the line that holds the byte `offset`.
fn indent_at(text: &str, offset: usize) -> &str {
    let line = &text[start_of_line(&text[..text.floor_char_boundary(offset)])..];
    &line[..line.len() - line.trim_start_matches([' ', '\t']).len()]
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Language;

    fn entry_after(keys: &str, is_pasted: bool) -> String {
        let (mut indenter, mut entry) = (Indenter::new(Options::new(Language::Lox)), String::new());
        for c in keys.chars() {
            let key = if c == '\n' { Key::Enter } else { Key::Char(c) };
            match indenter.edit_for(key, is_pasted, &entry, entry.len()) {
                Some(Edit { start, text }) => entry.replace_range(start.., &text),
                None if c == '\t' => entry.push_str("COMPLETED"),
                None => entry.push(c),
            }
        }
        indenter.pasted_entry.unwrap_or(entry)
    }

    #[test]
    fn a_tab_completes_unless_a_paste_goes_on_after_it() {
        for pasted in ["var\ta\t\t=\t1;\t// b\tc", "{ a\t\n\tb;\t\n}"] {
            assert_eq!(entry_after(pasted, true), pasted);
        }
        assert_eq!(entry_after("1 + a\t\n", true), "1 + a\t");
        assert_eq!(entry_after("a\t", true), "aCOMPLETED");
        assert_eq!(entry_after("a\tb", false), "aCOMPLETEDb");
    }

    #[test]
    fn typed_brackets_indent_and_dedent() {
        assert_eq!(
            entry_after("class A {\nf() {\ng(\n1\n);\n\n}\n}", false),
            "class A {\n  f() {\n    g(\n      1\n    );\n\n  }\n}"
        );
    }

    #[test]
    fn the_inside_of_a_string_stays_as_typed() {
        let typed = "{ print \"a {\n  \n  }\nb\"; }";
        assert_eq!(entry_after(typed, false), typed);
    }

    #[test]
    fn a_paste_stays_as_it_is() {
        let pasted = "{\nprint \"a\tb\";\n\n\t\t{\n     }\n }";
        assert_eq!(entry_after(pasted, true), pasted);
    }
}
