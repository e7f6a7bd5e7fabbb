//! How an interpreter takes a program, and the form in which it answers. None of it is a bug.

use std::fmt;

use crate::Language;
use crate::course::Delivery;

/// A program prints these numbers around its own output, so that no greeting, prompt or echo has to
/// be told from a value. C's `%g` prints them whole.
pub(in crate::course) const BEGIN: &str = "70707";
pub(in crate::course) const END: &str = "80808";
/// At a prompt, this comes from one more entry. If it does not, the interpreter has died.
pub const ALIVE: &str = "90909";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::course) enum Way {
    File,
    /// A word, and then a file.
    Subcommand(&'static str),
    Prompt,
}

impl Way {
    pub fn delivery(self, text: String) -> Delivery {
        match self {
            Way::File => Delivery::File { subcommand: None, text },
            Way::Subcommand(word) => Delivery::File { subcommand: Some(word), text },
            Way::Prompt => Delivery::Lines(text),
        }
    }
}

/// The end of a sentence that begins "It".
impl fmt::Display for Way {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Way::File => write!(f, "takes a file"),
            Way::Subcommand(word) => write!(f, "takes `{word}` and a file"),
            Way::Prompt => write!(f, "reads from a prompt"),
        }
    }
}

#[derive(Clone)]
pub(in crate::course) struct Manner {
    pub language: Language,
    pub way: Way,
    /// What prints a value. In the early chapters nothing does, and the last value is shown.
    pub printer: Option<&'static str>,
    /// Whether it only parses so far, and prints the tree.
    pub shows_trees: bool,
    pub answers_on_stderr: bool,
    /// The exit code after a valid program, if it ends by itself.
    pub usual_exit: Option<i32>,
    /// The shapes of the lines that come with every run.
    pub usual_lines: Vec<String>,
    /// Whether lines that depend on the program, such as bytecode, come among the values.
    pub is_noisy: bool,
    /// What stands before a value on its line, such as the prompt.
    pub before_value: String,
    pub has_blank_lines: bool,
    /// Whether its prompt shows nothing for a null.
    pub hides_null: bool,
    /// Whether it shows the value of the last statement without being asked.
    pub echoes: bool,
    /// Its words for true, false and nil.
    pub constants: Vec<(&'static str, String)>,
    pub has_syntax_lines: bool,
    pub has_runtime_lines: bool,
}

impl Manner {
    pub fn new(language: Language, way: Way, printer: Option<&'static str>) -> Manner {
        Manner {
            language,
            way,
            printer,
            shows_trees: false,
            answers_on_stderr: false,
            usual_exit: Some(0),
            usual_lines: Vec::new(),
            is_noisy: false,
            before_value: String::new(),
            has_blank_lines: false,
            hides_null: false,
            echoes: false,
            constants: Vec::new(),
            has_syntax_lines: false,
            has_runtime_lines: false,
        }
    }

    /// The statement that shows the value of `expression`.
    pub fn printing(&self, expression: &str) -> String {
        match (self.printer, self.language) {
            (None, _) => expression.into(),
            (Some(function), Language::Monkey) => format!("{function}({expression});"),
            (Some(keyword), _) => format!("{keyword} {expression};"),
        }
    }

    /// Whether `value` can be seen in its output at all.
    pub fn shows(&self, value: &str) -> bool {
        !(self.has_blank_lines && value.is_empty() || self.hides_null && value == "null")
    }

    /// Whether `actual` is its way to write the value that the book writes as `expected`.
    pub fn writes_as(&self, expected: &str, actual: &str) -> bool {
        let actual = actual.trim_end_matches(' ');
        let unquoted = ['"', '\''].iter().find_map(|&it| actual.strip_prefix(it)?.strip_suffix(it));
        if actual == expected.trim_end_matches(' ') || unquoted == Some(expected) {
            return true;
        } else if let (Some(expected), Some(actual)) = (number(expected), number(actual)) {
            return self.is_same_number(expected, actual);
        } else if expected.starts_with(['[', '{']) {
            return self.items(expected) == self.items(actual);
        }
        let is_opaque =
            expected.starts_with("<fn") || matches!(expected, "<native fn>" | "builtin function");
        let class = expected.strip_suffix(" instance").unwrap_or(expected);
        let names_class = class.starts_with(char::is_uppercase)
            && actual.split(|c: char| !c.is_alphanumeric()).any(|word| word == class)
            && (class != expected
                || actual.to_lowercase().contains("class")
                || actual.starts_with('<'));
        (is_opaque && !actual.is_empty() && number(actual).is_none())
            || names_class
            || self.constants.iter().any(|it| (it.0, &*it.1) == (expected, actual))
    }

    fn is_same_number(&self, expected: f64, actual: f64) -> bool {
        if self.language == Language::Monkey {
            // Monkey's integers are exact, and a float holds only the small ones exactly.
            return expected == actual && expected.abs() < 1e15;
        } else if !expected.is_finite() {
            return expected == actual || expected.is_nan() && actual.is_nan();
        }
        // Some print six digits, and some four decimals.
        let allowance = if expected.fract() == 0.0 && expected.abs() < 1e6 { 0.0 } else { 5e-5 };
        (expected - actual).abs() <= allowance * expected.abs().max(1.0)
            && expected.is_sign_negative() == actual.is_sign_negative()
    }

    /// An array or a hash, without its spaces and quotes, in the book's words.
    fn items(&self, text: &str) -> String {
        let text = self
            .constants
            .iter()
            .filter(|it| number(&it.1).is_none())
            .fold(text.to_string(), |text, it| text.replace(&it.1, it.0));
        text.replace([' ', '"', '\''], "").replace(",}", "}").replace(",]", "]")
    }
}

pub(in crate::course) fn number(text: &str) -> Option<f64> {
    text.trim().parse().ok()
}

/// A printed tree, without the spaces, quotes and spellings in which correct printers differ.
pub(in crate::course) fn tree_words(tree: &str) -> String {
    let spaced = tree.to_lowercase().replace('(', "( ").replace(')', " )");
    let words = spaced.split([' ', '\t', ';', '"', '\'']).map(|word| match word {
        "group" | "grouping" => String::new(),
        "none" | "null" | "<nil>" => "nil".into(),
        _ => number(word).map_or(word.into(), |it| it.to_string()),
    });
    words.collect()
}

/// A line without its digits and quoted names, which differ from one run to the next.
pub(in crate::course) fn shape(line: &str) -> String {
    let unquoted = line.split(['\'', '"', '`']).step_by(2).collect::<String>();
    unquoted.replace(|c: char| c.is_ascii_digit() || c.is_whitespace(), "")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn form_is_forgiven_and_a_wrong_value_is_not() {
        let mut lox = Manner::new(Language::Lox, Way::File, Some("print"));
        lox.constants.push(("true", "True".into()));
        for (expected, actual, is_same) in [
            ("42", "42.0000", true),
            ("0.333333333", "0.333333", true),
            ("1000000", "1e+06", true),
            ("NaN", "-nan", true),
            ("true", "True", true),
            ("hi", "\"hi\"", true),
            ("A", "< Class: A >", true),
            ("<fn f>", "Closure[0x1f]", true),
            ("-0", "0", false),
            ("100000", "100001", false),
            ("true", "False", false),
            ("A instance", "B instance", false),
        ] {
            assert_eq!(lox.writes_as(expected, actual), is_same, "{expected} {actual}");
        }
    }
}
