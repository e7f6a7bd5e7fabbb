//! `gravlex diagnose`. Each stand-in is gravlex behind a shell script that gives it a bug or a habit.

use serde_json::Value;

use crate::length::short_or_long;
use crate::{Run, Scratch, gravlex};

const GRAVLEX: &str = env!("CARGO_BIN_EXE_gravlex");

/// In `script`, `lox` runs the Lox on its standard input.
fn diagnose(script: &str, options: &[&str]) -> (Run, usize) {
    // A command that is slow to start is given more tests in each run, and so far fewer runs.
    let pause = short_or_long("sleep 0.015", "");
    let script =
        format!("{pause}\nlox() {{ '{GRAVLEX}' --lang lox --error-format book; }}\n{script}\n");
    let (script, saved) = (Scratch::new(".sh", script), tempfile::tempdir().unwrap());
    let with = format!("--with=sh {}", script.path());
    let common = ["diagnose", &with, "--timeout=120", "--save", saved.path().to_str().unwrap()];
    let run = gravlex(&[&common, options].concat());
    (run, saved.path().read_dir().unwrap().count())
}

fn report(script: &str) -> (i32, Value, usize) {
    let (run, saved) = diagnose(script, &["--json", "--upto=statements"]);
    let document = serde_json::from_str(&run.out).unwrap_or_else(|_| panic!("{run:?}"));
    (run.code, document, saved)
}

#[test]
fn other_words_streams_colours_and_exit_codes_are_no_bug() {
    let script = r#"echo "Welcome to my Lox"
lox < "$1" 2>&1 | sed -e 's/^true$/True/' -e 's/\[line/[Line/' -e "s/^/$(printf '\033')[1m/""#;
    let (code, report, saved) = report(script);
    assert_eq!((code, &report["causes"], saved), (0, &Value::Array(Vec::new()), 0));
    assert_eq!(report["language"], "lox");
    assert!(report["form"].to_string().contains("True"), "{report}");
}

#[test]
fn one_bug_is_one_finding_with_a_small_program_that_is_saved() {
    let (code, report, saved) = report(r#"sed 's/<=/</' "$1" | lox"#);
    let causes = report["causes"].as_array().unwrap();
    assert_eq!((code, causes.len(), saved), (1, 1, 1), "{report}");
    let program = causes[0]["program"].as_str().unwrap();
    assert!(program.contains("<=") && program.len() < 30, "{program}");
    assert!(causes[0]["expected"].as_str().unwrap().contains("`true`"));
    assert!(causes[0]["actual"].as_str().unwrap().contains("`false`"));
}

#[test]
fn a_crash_of_the_host_language_comes_first() {
    let script = r#"if grep -q '!=' "$1"; then echo 'panic: index out of range' >&2; exit 2; fi
sed 's/<=/</' "$1" | lox"#;
    let (_, report, _) = report(script);
    let causes = report["causes"].as_array().unwrap();
    assert!(causes[0]["title"].as_str().unwrap().starts_with("It crashes"), "{report}");
    assert!(causes.iter().any(|it| it["program"].as_str().unwrap().contains("<=")), "{report}");
}

#[test]
fn a_command_that_prints_no_value_gets_one_message() {
    let (run, saved) = diagnose("echo 'usage: my-lox'; exit 3", &[]);
    assert_eq!((run.code, run.out.as_str(), saved), (69, "", 0));
    assert!(run.err.contains("print 70707;") && run.err.contains("usage: my-lox"), "{}", run.err);
}

#[test]
fn a_monkey_prompt_that_passes_over_unknown_names_is_not_taken_for_lox() {
    let script = format!(
        r#"echo 'Hello!'
while printf '>> ' && read -r entry; do
  echo "${{entry#print }}" | sed 's/puts/absent/g' | '{GRAVLEX}' evaluate --lang monkey --error-format book - 2>&1
done"#
    );
    let (run, _) = diagnose(&script, &["--json"]);
    let report: Value = serde_json::from_str(&run.out).unwrap_or_else(|_| panic!("{run:?}"));
    assert_eq!(report["language"], "monkey");
    let causes = report["causes"].as_array().unwrap();
    assert!(causes.iter().all(|it| it["program"].as_str().unwrap().trim() != "1"), "{report}");
}

#[test]
fn a_prompt_that_never_stops_is_stopped_after_its_last_answer() {
    let script = "[ $# = 0 ] || exit 64\nwhile read -r entry; do printf %s \"$entry\" | lox 2>&1; done\nyes '> '";
    let (run, _) = diagnose(script, &["--json", "--upto=expressions"]);
    let report: Value = serde_json::from_str(&run.out).unwrap_or_else(|_| panic!("{run:?}"));
    assert_eq!((run.code, report["tests"].as_u64().unwrap() > 50), (0, true), "{report}");
}

#[test]
fn a_scanner_is_seen_to_be_one_and_its_language_is_found() {
    let script =
        format!("sed 's/!=/! =/' \"$1\" | '{GRAVLEX}' tokenize --lang monkey --format table -");
    let (run, saved) = diagnose(&script, &["--json"]);
    let report: Value = serde_json::from_str(&run.out).unwrap_or_else(|_| panic!("{run:?}"));
    assert_eq!((run.code, saved, &report["chapter"]), (1, 0, &Value::from("lexing")), "{report}");
    assert_eq!(report["causes"].as_array().unwrap().len(), 1, "{report}");
    assert_eq!(report["causes"][0]["program"], "!=\n");
}

#[test]
fn a_script_is_told_why_a_command_could_not_be_driven() {
    let (run, _) = diagnose("exit 3", &["--json"]);
    let report: Value = serde_json::from_str(&run.out).unwrap();
    assert!(run.code == 69 && report["error"].as_str().unwrap().contains("code 3"), "{run:?}");
}
