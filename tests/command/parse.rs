//! `gravlex parse --steps`.

use serde_json::Value;

use crate::gravlex;

fn events(code: &str, event: &str) -> Vec<Value> {
    let run = gravlex(&["parse", "--steps", "--format=json", "-e", code]);
    let steps = run.out.lines().map(|line| serde_json::from_str::<Value>(line).unwrap());
    steps.filter(|it| it["event"] == event).collect()
}

#[test]
fn a_tie_goes_to_the_earlier_operator() {
    let decisions = events("1 - 2 - 3", "pratt");
    assert_eq!(Vec::from_iter(decisions.iter().map(|it| it["taken"] == true)), [true, false, true]);
    assert_eq!([&decisions[1]["operator"]["power"], &decisions[1]["waiting"]["power"]], [5, 5]);
}

#[test]
fn an_error_shows_its_repairs_or_its_habit_and_is_still_reported() {
    let [repairs] = &events("f(a b);", "repairs")[..] else { panic!() };
    assert_eq!(repairs["best"][0]["description"], "insert `,` at 1:4");
    assert!(repairs["best"].as_array().unwrap().is_sorted_by_key(|it| it["penalty"].as_i64()));
    assert_eq!(events("let a = 1;", "habit")[0]["title"], "Lox has no `let`.");
    let run = gravlex(&["parse", "--steps", "-e", "f(a b);"]);
    assert!(run.code == 65 && run.err.contains("[E0205]"), "{run:?}");
}

#[test]
fn the_errors_in_the_steps_are_those_that_parse_reports() {
    let messages =
        |code| Vec::from_iter(events(code, "error").iter().map(|it| it["message"].to_string()));
    assert_eq!(messages("print \"abc"), ["\"Unterminated string.\""]);
    assert_eq!(messages("print 1 @;"), ["\"Unexpected character.\""]);
    assert!(messages("1 = 2;")[0].contains("Invalid assignment target."));
}

#[test]
fn deep_and_long_sources_give_short_lines() {
    let code = format!("{}\"{}\x1b\"{}", "(".repeat(1500), "a".repeat(5000), ")".repeat(1500));
    let run = gravlex(&["parse", "--steps", "--max-steps=0", "-e", &code]);
    assert!(run.code == 0 && run.out.lines().all(|it| it.len() < 200 && !it.contains('\x1b')));
    assert_eq!(gravlex(&["parse", "--steps", "--format=dot", "-e", "1"]).code, 64);
}
