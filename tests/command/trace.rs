//! `trace`. Its text form is shown, and so tested, in `docs/reference/tools.md` and `docs/lessons/scopes.md`.

use serde_json::{Value, json};

use crate::{gravlex, piped};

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
        format!("declare text = \"start{digits}01234…\""),
        format!("declare both = [start{digits}0123…"),
        "declare items = [150, 149, 148, 147, 146, 145, 144, 143, 142, 141, 140, 139,…".into(),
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

#[test]
fn a_binding_says_what_it_is_and_whose() {
    let program =
        "var g; { var b; fun f(p) { fun r() { p = r; b = 1; } g = 2; p = 3; r(); } f(0); }";
    let events = events(&["-e", program]);
    let binds = events.iter().filter(|it| it["event"] == "bind");
    let told: Vec<_> = binds
        .map(|it| json!([it["name"], it["kind"], it["owner"]["kind"], it["owner"]["captured"]]))
        .collect();
    let expected = json!([
        ["g", "declaration", "global", false],
        ["b", "declaration", "block", false],
        ["f", "declaration", "block", false],
        ["r", "declaration", "call", false],
        ["g", "assignment", "global", false],
        ["p", "assignment", "call", false],
        ["p", "assignment", "call", true],
        ["b", "assignment", "block", true],
    ]);
    assert_eq!(Value::from(told), expected);
}

fn pictures(language: &str, program: &str) -> Vec<Value> {
    let mut events = events(&["--scopes", "--gc-stress", "--lang", language, "-e", program]);
    events.retain(|it| it["event"] == "scopes");
    events
}

/// One field of each environment or object in a list.
fn each(list: &Value, field: &str) -> Value {
    list.as_array().unwrap().iter().map(|it| it[field].clone()).collect()
}

#[test]
fn closures_share_an_environment_only_if_one_call_made_them() {
    let program = "let make = fn(unused) { [fn() { 1 }, fn() { 2 }] };
        let a = make([7]); let b = make(0);";
    let last = pictures("monkey", program).pop().unwrap();
    let objects = last["objects"].as_array().unwrap();
    let closures = objects.iter().filter(|it| it["name"] == "fn");
    assert_eq!(closures.map(|it| it["holds"].clone()).collect::<Value>(), json!([1, 1, 2, 2]));
    // No closure mentions it, so only the tracer has kept it.
    assert!(objects.iter().any(|it| it["parts"] == json!([{"name": "0", "value": "7"}])));
}

#[test]
fn every_block_is_a_link_and_a_call_follows_its_closure() {
    let program = "{ { fun f() { { var x; } } { var y; f(); } } }";
    let pictures = pictures("lox", program);
    let deepest = &pictures.iter().rfind(|it| it["cause"] == "bind").unwrap()["environments"];
    assert_eq!(
        each(deepest, "kind"),
        json!(["block", "call", "block", "block", "global", "block"])
    );
    assert_eq!(each(deepest, "enclosing"), json!([4, 2, 1, 0, null, 2]));
    assert_eq!(deepest[5]["role"], "waiting");
    let source = &deepest[0]["source"];
    let [start, end] = ["start", "end"].map(|it| source[it].as_u64().unwrap() as usize);
    assert_eq!(&program[start..end], "{ var x; }");
}

#[test]
fn a_jump_ends_the_blocks_that_it_leaves() {
    let program = "fun f() { while (true) { var a; { var b; break; } } { var c; return; } } f();";
    let pictures = Value::from(pictures("lox-plus", program));
    let causes = ["bind", "call", "bind", "bind", "block_end", "block_end", "bind", "return"];
    assert_eq!(each(&pictures, "cause"), json!(causes));
    assert_eq!(each(&pictures[7]["environments"], "kind"), json!(["global"]));
}

#[test]
fn a_new_object_never_has_the_number_of_a_dead_one() {
    let pictures = pictures("lox-plus", &"var a = [];".repeat(50));
    let ids = pictures.iter().map(|it| it["objects"][0]["id"].as_u64().unwrap());
    assert!(ids.eq(1..=50));
}

#[test]
fn a_list_may_hold_itself() {
    let last = pictures("lox-plus", "var a = []; var b = a; push(b, a);").pop().unwrap();
    assert_eq!(last["cause"], "mutation");
    assert_eq!(each(&last["environments"][0]["variables"], "object"), json!([1, 1]));
    assert_eq!(last["objects"][0]["parts"], json!([{"name": "0", "object": 1}]));
}

#[test]
fn a_picture_stays_small() {
    let variables: String = (0..100).map(|index| format!("var v{index};")).collect();
    let blocks = format!("{}var a;{}", "{".repeat(100), "}".repeat(100));
    let program = format!(
        "{variables} {blocks} var xs = []; var chain;
        fun f(n) {{ push(xs, n); chain = [chain]; if (n > 0) f(n - 1); }} f(100); v0 = \"\x1b[2J\";"
    );
    let run = piped(&["trace", "--scopes", "--lang=lox-plus", "-"], program);
    let lines: Vec<_> = run.out.lines().collect();
    let pictures = lines.split(|line| !line.starts_with("     "));
    assert!(run.code == 0 && pictures.map(<[_]>::len).max() < Some(50), "{}", run.err);
    assert!(run.out.contains("globals: v0 = \"") && !run.out.contains('\x1b'));
}

#[test]
fn a_call_that_has_returned_is_held_and_not_waiting() {
    let program = "fun g() {} fun make() { fun f() { { var x; g(); } } return f; } make()();";
    let pictures = pictures("lox", program);
    let in_g = &pictures.iter().rfind(|it| it["cause"] == "call").unwrap()["environments"];
    assert_eq!(each(in_g, "kind"), json!(["call", "global", "block", "call", "call"]));
    assert_eq!(each(in_g, "role"), json!(["chain", "chain", "waiting", "waiting", "held"]));
}
