//! The `explain` command, which prints an entry of the manual.

use std::io::Write;

use super::{Exit, Stop, output};
use crate::Code;

const MANUAL: &str =
    concat!(include_str!("../../docs/errors.md"), "## ", include_str!("../../docs/lint.md"));

/// The entry for `code`, which may be written `E0203`, `e203` or `203`, as plain text.
fn entry(code: &str) -> Option<String> {
    let code = code.trim_matches(['[', ']']).to_ascii_uppercase();
    let number: u16 = code.strip_prefix(['E', 'W']).unwrap_or(&code).parse().ok()?;
    let heading = format!("### {}", Code::ALL.iter().find(|&&it| it as u16 == number)?);
    let mut lines = MANUAL.lines().skip_while(|&line| line != heading);
    let mut text = format!("{}\n", lines.next()?.trim_start_matches("### "));
    let mut is_example = false;
    for line in lines.take_while(|line| !line.starts_with("##")) {
        if line.starts_with("```") {
            is_example = !is_example;
        } else {
            text += &format!("{}{line}\n", if is_example { "    " } else { "" });
        }
    }
    Some(format!("{}\n", text.trim_end()))
}

pub(super) fn explain(code: &str) -> Result<(), Stop> {
    let unknown =
        || format!("there is no code '{code}'; a report begins with its code, such as E0203");
    let text = entry(code).ok_or_else(|| Stop::Message(Exit::Usage, unknown()))?;
    let mut out = output::stdout();
    out.write_all(text.as_bytes())?;
    Ok(out.flush()?)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_code_has_an_entry_that_holds_no_other() {
        for code in Code::ALL.iter().map(Code::to_string) {
            let text = entry(&code).unwrap();
            assert!(text.contains(&format!("[{code}]")) && !text.contains("###"), "{text}");
        }
        assert_eq!(entry("e203"), entry("[E0203]"));
        assert_eq!([entry("E9999"), entry(""), entry("Recovery")], [None, None, None]);
    }
}
