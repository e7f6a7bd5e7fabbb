//! Holds the output of a student's scanner against the student's own rules.

use super::{Match, RuleToken, Rules};
use crate::diagnostic::text::{count, snippet};
use crate::diagnostic::{Code, Diagnostic};
use crate::finished::{End, Finished};
use crate::lab::Verdict;
use crate::source::{Source, Span};
use crate::syntax::Trivia;

impl Rules {
    /// Finds the first token on which `theirs` is not what the rules give.
    pub fn judge_scanner(&self, source: &Source, theirs: &Finished) -> Verdict {
        let mut lines = theirs.stdout.lines().peekable();
        let (mut tokens, mut first_error) = (0, None);
        for token in self.tokens(source, Trivia::Skip) {
            if token.kind == Match::Error {
                first_error.get_or_insert(token.span);
                lines.next_if(|line| matches!(line.split(' ').next(), Some("ERROR" | "ILLEGAL")));
                continue;
            }
            let ours = self.book_line(token, source);
            let printed: Vec<&str> = lines.by_ref().take(ours.split('\n').count()).collect();
            let (printed, lexeme) = (printed.join("\n"), source.slice(token.span));
            let Some(literal) = literal_after(self.type_of(token), lexeme, &printed) else {
                let label =
                    format!("the rules give {}, yours prints {}", show(&ours), show(&printed));
                return difference(token.span, label, self.reason(token), theirs);
            };
            // The book prints the text of a string again, with all its line ends.
            if !literal.is_empty() && literal != "null" {
                lines.by_ref().take(ours.matches('\n').count()).for_each(drop);
            }
            tokens += 1;
        }
        lines.next_if(|line| line.split(' ').next() == Some("EOF"));
        if let Some(extra) = lines.find(|line| !line.trim().is_empty()) {
            let label = format!("the rules give nothing more, yours prints {}", show(extra));
            return difference(source.end(), label, "Skipped text makes no token.".into(), theirs);
        }
        let remark = match (&theirs.end, first_error) {
            (End::Exited(0), None) | (End::Exited(65), Some(_)) => "",
            (End::Exited(0), Some(_)) => {
                " (but it exits with 0, and the exit code for a lexical error is 65)"
            }
            _ => {
                let help = "A scanner exits with 0, or with 65 after a lexical error.";
                let label = format!("the tokens agree, but it {}", theirs.end);
                return difference(source.end(), label, help.into(), theirs);
            }
        };
        let tokens = count(tokens, "token");
        Verdict::Agrees(format!("your scanner agrees with your rules on {tokens}{remark}"))
    }

    fn reason(&self, token: RuleToken) -> String {
        let Match::Rule(rule) = token.kind else { return String::new() };
        let rule = &self.rules[rule.0];
        let (file, line) = (snippet(self.source.name(), 200), self.source.line(rule.span));
        let pattern = snippet(self.source.slice(rule.span), 60);
        format!("The longest match is that of {pattern}, at {file}:{line}.")
    }
}

/// What follows the lexeme, if `printed` is this token. `LeftParen` is as good as `LEFT_PAREN`.
fn literal_after<'a>(name: &str, lexeme: &str, printed: &'a str) -> Option<&'a str> {
    let plain = |name: &str| name.replace('_', "").to_uppercase();
    let (their_name, rest) = printed.split_once(' ')?;
    // The output was split into lines, which lost its carriage returns.
    let lexeme = lexeme.replace("\r\n", "\n");
    let literal = rest.strip_prefix(lexeme.trim_end_matches('\r'))?;
    (plain(their_name) == plain(name) && (literal.is_empty() || literal.starts_with(' ')))
        .then(|| literal.trim())
}

fn show(line: &str) -> String {
    if line.is_empty() { "nothing".into() } else { format!("`{}`", snippet(line, 70)) }
}

fn difference(span: Span, label: String, help: String, theirs: &Finished) -> Verdict {
    let (message, complaint) = match theirs.end {
        End::Exited(0 | 65) => ("Your scanner differs from your rules.".into(), None),
        _ => (format!("Your scanner {}.", theirs.end), theirs.stderr.lines().next_back()),
    };
    let help = complaint.map_or(help, |it| format!("its stderr ends with: {}", snippet(it, 200)));
    let report = Diagnostic::on_line(Code::ScannerDiffers, message, span);
    Verdict::Differs(report.labelled(label).with_help(help).into())
}
