//! `trace`. Its text form is shown, and so tested, in `docs/tools.md`.

use serde_json::Value;

use crate::gravlex;

fn events(arguments: &[&str]) -> Vec<Value> {
    let run = gravlex(&[&["trace", "--format=json"], arguments].concat());
    run.out.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

#[test]
fn values_come_in_the_order_evaluated() {
    let events = events(&[
        "--lang=monkey",
        "-e",
        "let f = fn(n) { if (n) { let m = n * 2; }; m }; puts(f(1 + 2))",
    ]);
    let of_kind = |kind| events.iter().filter(move |event| event["event"] == kind);
    let values: Vec<_> =
        of_kind("value").map(|event| event["text"].as_str().unwrap()).skip(1).collect();
    let expected =
        "puts|f|1|2|1 + 2|n|n|2|n * 2|if (n) { let m = n * 2; }|m|f(1 + 2)|puts(f(1 + 2))";
    assert_eq!(values.join("|"), expected);
    assert_eq!(of_kind("call").next().unwrap()["arguments"][0], "n = 3");
    assert_eq!(of_kind("bind").next_back().unwrap()["value"], "6");
    assert_eq!(of_kind("output").next().unwrap()["text"], "6");
}

#[test]
fn an_endless_program_stops_at_the_limit() {
    for program in ["while (true) {}", "for (;;) {}", "fun f() { f(); } f();"] {
        let events = events(&["--max-steps=50", "-e", program]);
        assert_eq!((events.len(), &events[50]["event"]), (51, &"stopped".into()));
    }
}

#[test]
fn an_error_follows_the_steps_that_led_to_it() {
    let run = gravlex(&["trace", "-e", "print 1; -\"a\";"]);
    assert!(
        run.code == 70 && run.out.ends_with("\"a\" → \"a\"\n") && run.err.contains("E0501"),
        "{run:?}"
    );
}

#[test]
fn a_long_value_shows_its_start() {
    let program = "let go = fn(s, xs, n) { if (n == 0) { [s, xs] } else { go(s + \"0123456789\", push(xs, n), n - 1) } };
        let both = go(\"start\", [], 150); let text = both[0]; let items = both[1];";
    let run = gravlex(&["trace", "--lang=monkey", "--gc-stress", "-e", program]);
    let digits = "0123456789".repeat(5);
    for shown in [
        format!("bind text = \"start{digits}01234…\""),
        format!("bind both = [start{digits}0123…"),
        "bind items = [150, 149, 148, 147, 146, 145, 144, 143, 142, 141, 140, 139,…".into(),
    ] {
        assert!(run.out.contains(&shown), "{shown}");
    }
}

#[test]
fn lox_plus_shows_its_jumps_and_the_value_of_a_conditional() {
    let program = "while (true) { var a = nil ? 1 : [2][0]; break; }";
    let run = gravlex(&["trace", "--lang=lox-plus", "-e", program]);
    for shown in ["nil ? 1 : [2][0] → 2", "[2] → [2]", "│ break;"] {
        assert!(run.out.contains(shown), "{}", run.out);
    }
}
