//! The results as JUnit XML, for graders: a suite for each folder.

use super::summary::{Counts, by_folder, shown};
use super::{Failure, Record, Status};
use crate::diagnostic::text::{printable, snippet};

/// Control characters are gone already. XML also forbids these two, even escaped.
fn escape(text: &str) -> String {
    quick_xml::escape::escape(text).replace(['\u{FFFE}', '\u{FFFF}'], "\u{FFFD}")
}

fn totals(Counts { passed, failed, skipped }: Counts) -> String {
    format!(
        r#"tests="{}" failures="{failed}" errors="0" skipped="{skipped}""#,
        passed + failed + skipped
    )
}

pub(crate) fn junit(records: &[Record]) -> String {
    let mut xml = format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites {}>\n",
        totals(Counts::of(records))
    );
    for (folder, records) in by_folder(records) {
        let folder = escape(&folder);
        xml += &format!(
            "  <testsuite name=\"{folder}\" {}>\n",
            totals(Counts::of(records.iter().copied()))
        );
        for Record { path, status, time, .. } in records {
            let name = escape(&shown(path.file_name().unwrap_or_default().as_ref()));
            let body = match status {
                Status::Passed => String::new(),
                Status::Skipped(reason) => {
                    format!("<skipped message=\"{}\"/>", escape(&snippet(reason, 400)))
                }
                Status::Failed(Failure { problems, notes, usual_cause, .. }) => {
                    format!(
                        "<failure message=\"{}\">{}</failure>",
                        escape(&problems[0]),
                        escape(&printable(
                            &[&problems[..], notes, usual_cause.as_slice()].concat().join("\n")
                        ))
                    )
                }
            };
            let seconds = time.as_secs_f64();
            xml += &format!(
                "    <testcase classname=\"{folder}\" name=\"{name}\" time=\"{seconds:.3}\">{body}</testcase>\n"
            );
        }
        xml += "  </testsuite>\n";
    }
    xml + "</testsuites>\n"
}
