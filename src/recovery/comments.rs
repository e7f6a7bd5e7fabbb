//! The comments of other languages, and other lines that begin with `#`.

use super::foreign::{Foreign, Mending, unexpected};
use crate::diagnostic::{BookPlace, Code, Diagnostic, Topic};
use crate::recovery::Repairable;
use crate::syntax::nested_comment_end;

/// Each comment looks only so far, or a file of unclosed ones would be read over and over.
const LONGEST_NESTED_COMMENT: usize = 4000;

/// `# a comment`, as scripting languages write one; or a line for C's preprocessor.
pub(super) fn hash_line<K: Repairable>(foreign: &Foreign<'_, K>) -> Option<Mending<K>> {
    let &Foreign { source, language, start, .. } = foreign;
    let after = foreign.rest().strip_prefix('#')?;
    let line = source.line_range(source.line_index(start));
    let before = source.text()[line.start..start].trim_end();
    if !after.starts_with([' ', '\n'])
        && !before.is_empty()
        && (foreign.follows_operand() || !before.ends_with([';', '{', '}']))
    {
        return None;
    }
    let report = unexpected(foreign.span(1), "`#` is not part of the language");
    let directive = after.split([' ', '<', '"', '\n']).next().filter(|_| before.is_empty());
    let report = match directive {
        Some("include" | "import") => report
            .of_habit(Topic::DIRECTIVE, "There is no `#include`.")
            .with_help(format!("a {language} program is one file, with no imports or libraries")),
        Some("define" | "ifdef" | "ifndef" | "endif" | "pragma") => report
            .of_habit(Topic::DIRECTIVE, "There is no preprocessor.")
            .with_help("for a constant, declare a variable"),
        _ if after.starts_with('[') => report
            .of_habit(Topic::DIRECTIVE, "There are no attributes.")
            .with_help("leave the line out"),
        _ => report
            .of_habit(Topic::HASH_COMMENT, "`#` does not start a comment.")
            .with_help("a comment starts with `//`")
            .with_fix(
                foreign.fix(1, "//").safe_if(
                    after.starts_with(' ')
                        && (before.is_empty() || before.ends_with([';', '{', '}'])),
                ),
                source,
            ),
    };
    Some(foreign.mended(report, line.end - start, "").doubtful())
}

/// A `/* comment */`, where the lexer does not know one. The book's parser would stop at the `/` or `*`.
pub(super) fn block_comment<K: Repairable>(foreign: &Foreign<'_, K>) -> Option<Mending<K>> {
    let text = foreign.rest().strip_prefix("/*")?;
    let near = &text.as_bytes()[..text.len().min(LONGEST_NESTED_COMMENT)];
    let end = nested_comment_end(near).or_else(|| text.find("*/"));
    let len = end.map_or(foreign.rest().len(), |end| end + 4);
    let stop =
        if foreign.follows_operand() { foreign.span(2).shrunk(1, 0) } else { foreign.span(1) };
    let report = Diagnostic::new(Code::ExpectedExpression, "Expect expression.", foreign.span(2));
    let report = Diagnostic { book_place: BookPlace::Token(stop), ..report }
        .of_habit(Topic::BLOCK_COMMENT, "`/*` does not start a comment.")
        .labelled("this is a division and a multiplication")
        .with_help(K::BLOCK_COMMENT_HELP)
        .pointing_to(K::BLOCK_COMMENT_SETTING);
    // Only a comment with nothing after it on its line can run to the end of that line.
    let ends_line = foreign.rest()[len..].trim_start_matches([' ', '\t']).starts_with('\n');
    let inside =
        text[..len - 2].strip_suffix("*/").filter(|_| ends_line || len == foreign.rest().len());
    // Languages disagree on where a comment ends that has another inside it.
    let fix = inside.filter(|it| !it.trim().is_empty() && !it.contains("/*")).map(|inside| {
        // A column of stars is part of the mark. Any other star is part of the text.
        let mut lines: Vec<_> =
            inside.trim_matches('*').trim_end().lines().map(str::trim).collect();
        if lines.iter().skip(1).all(|line| line.starts_with('*')) {
            lines.iter_mut().skip(1).for_each(|line| *line = line[1..].trim_start());
        }
        let before = &foreign.source.text()[..foreign.start];
        let indent = &before[before.trim_end_matches([' ', '\t']).len()..];
        let lines: Vec<_> = lines
            .iter()
            .skip_while(|it| it.is_empty())
            .map(|it| format!("// {it}").trim_end().to_owned())
            .collect();
        foreign.fix(len, &lines.join(&format!("\n{indent}"))).safe_if(true)
    });
    Some(foreign.mended(report.with_fix(fix, foreign.source), len, ""))
}
