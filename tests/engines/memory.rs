//! The limits on depth and memory, and going on after them.

use gravlex::{Code, Engine, Language, Options, Session};

use crate::{on_both_engines, outcome};

#[test]
fn both_engines_obey_the_limits_and_carry_on() {
    for engine in [Engine::Vm, Engine::Tree] {
        let mut options = Options::new(Language::Lox);
        (options.engine, options.max_depth, options.max_memory) = (engine, 50, 1 << 20);
        let mut session = Session::with_options(options);
        let mut outcome =
            |source| session.run(source, &mut Vec::new()).err().map(|it| it.diagnostics()[0].code);
        assert_eq!(outcome("fun down(n) { if (n > 1) down(n - 1); } down(50);"), None);
        assert_eq!(outcome("down(51);"), Some(Code::StackOverflow));
        assert_eq!(outcome("{ var s = \"s\"; while (true) s = s + s; }"), Some(Code::OutOfMemory));
        assert_eq!(
            outcome("class A { init(a) { this.a = a; } } { var a; while (true) a = A(a); }"),
            Some(Code::OutOfMemory)
        );
        assert_eq!(
            outcome("for (var i = 0; i < 200000; i = i + 1) { var a = A(nil); a.a = a; }"),
            None
        );
    }
}

#[test]
fn comparing_long_strings_stays_within_the_limit_on_memory() {
    let program = "
        class Link { init(text, next) { this.text = text; this.next = next; } }
        var big = \"x\"; for (var i = 0; i < 18; i = i + 1) big = big + big;
        var all; for (var i = 0; i < 50; i = i + 1) all = Link(big + \"a\", all);
        for (var link = all; link != nil; link = link.next) if (link.text == all.text) count = count + 1;";
    for engine in [Engine::Vm, Engine::Tree] {
        let mut options = Options::new(Language::Lox);
        (options.engine, options.max_memory) = (engine, 1 << 20);
        let mut session = Session::with_options(options);
        let error = session.run(format!("var count = 0; {program}"), &mut Vec::new()).unwrap_err();
        assert_eq!(error.diagnostics()[0].code, Code::OutOfMemory);
        assert_eq!(
            session.evaluate("count < 8", &mut Vec::new()).unwrap(),
            Some(gravlex::Value::Bool(true))
        );
    }
}

#[test]
fn literals_are_not_held_against_the_limit() {
    for mut session in on_both_engines(Language::Lox, |it| it.max_memory = 64 << 10) {
        for (letter, len) in [("a", 70_000), ("b", 40_000), ("c", 40_000)] {
            let literal = letter.repeat(len);
            assert_eq!(outcome(&mut session, &format!("print \"{literal}\";")), Ok(literal + "\n"));
        }
        let many: String = (0..10_000).map(|n| format!("\"{n}\"; {n};")).collect();
        assert_eq!(outcome(&mut session, &many), Ok(String::new()));
        let churn = "var s; for (var i = 0; i < 9999; i = i + 1) s = \"a\" + \"b\"; print s;";
        assert_eq!(outcome(&mut session, churn), Ok("ab\n".into()));
    }
}

#[test]
fn a_heap_that_a_global_fills_can_still_be_read_and_emptied() {
    for mut session in on_both_engines(Language::Lox, |it| it.max_memory = 64 << 10) {
        let fill = "class A { init(a) { this.a = a; } } var a; while (true) a = A(a);";
        assert_eq!(outcome(&mut session, fill), Err(Code::OutOfMemory));
        for _ in 0..3 {
            assert_eq!(outcome(&mut session, "print \"a\" + \"b\";"), Ok("ab\n".into()));
        }
        assert_eq!(outcome(&mut session, "while (true) a = A(a);"), Err(Code::OutOfMemory));
        assert_eq!(outcome(&mut session, "a = nil; print A(1).a;"), Ok("1\n".into()));
    }
}
