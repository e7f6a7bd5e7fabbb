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
        assert_eq!(
            outcome(
                "class T { m() { return 1; } } fun last(n) { if (n > 1) last(n - 1); T().m(); } last(49);"
            ),
            None
        );
        assert_eq!(outcome("last(50);"), Some(Code::StackOverflow));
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
fn looking_at_a_growing_string_does_not_copy_it() {
    let lox = |look: &str| {
        format!(
            "var s = \"a\"; var t = \"b\"; var all = [];
            for (var i = 0; i < 4000; i = i + 1) {{
              s = s + \"0123456789\"; t = t + \"0123456789\"; {look}; push(all, [s, t]); }}"
        )
    };
    let looks =
        ["s[0]", "s[i]", "s[len(s) - 1]", "(s + \"!\")[0]", "s < \"b\"", "s == t", "number(s)"];
    let monkey =
        "let grow = fn(s, n) { {\"a\": 1}[s]; if (n > 0) { grow(s + \"0123456789\", n - 1) }; s };
        grow(\"\", 4000);";
    let programs = looks.map(|look| (Language::LoxPlus, lox(look))).into_iter();
    // Every string is kept, so a copy of each would take 80 MB.
    for (language, program) in programs.chain([(Language::Monkey, monkey.into())]) {
        for mut session in on_both_engines(language, |options| options.max_memory = 12 << 20) {
            assert_eq!(outcome(&mut session, &program).err(), None, "{program}");
        }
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
        let churn = "for (var i = 0; i < 9999; i = i + 1) A(nil);";
        assert_eq!(outcome(&mut session, churn), Ok(String::new()));
        assert_eq!(outcome(&mut session, "while (true) a = A(a);"), Err(Code::OutOfMemory));
        assert_eq!(outcome(&mut session, "a = nil; print A(1).a;"), Ok("1\n".into()));
    }
}

fn lines(template: &str, count: usize) -> String {
    (0..count).map(|index| template.replace('#', &index.to_string()) + "\n").collect()
}

#[test]
fn optional_fields_need_no_more_memory_than_the_instances_alive() {
    let sets: String = (0..13)
        .rev()
        .map(|bit| format!("if (n >= {0}) {{ n = n - {0}; row.f{bit} = {0}; }}", 1 << bit))
        .collect();
    let program = format!(
        "class Row {{ f0() {{}} last() {{ return this.f12; }} }} var row;
        for (var i = 0; i < 8192; i = i + 1) {{ row = Row(); var n = i; {sets} }}
        print row.f0 + row.f7 + row.last();"
    );
    for mut session in on_both_engines(Language::Lox, |it| it.max_memory = 256 << 10) {
        assert_eq!(outcome(&mut session, &program), Ok("4225\n".into()));
        assert_eq!(outcome(&mut session, "row.f13;"), Err(Code::UndefinedProperty));
    }
}

#[test]
fn dictionaries_keep_their_own_fields_at_one_site() {
    let program = format!(
        "class O {{ m() {{ return \"method\"; }} }} var a = O(); var b = O();
        fun show(o) {{ o.x = o.x + 1; print o.x; print o.m(); }} fun field() {{ return \"field\"; }}
        a.x = 10; {} {} b.x = 20; b.m = field;
        show(a); show(b); show(a); print a.f0 + a.f599 + b.g299;",
        lines("a.f# = #;", 600),
        lines("b.g# = #;", 300),
    );
    for mut session in
        on_both_engines(Language::Lox, |it| (it.gc_stress, it.max_memory) = (true, 256 << 10))
    {
        assert_eq!(
            outcome(&mut session, &program),
            Ok("11\nmethod\n21\nfield\n12\nmethod\n898\n".into())
        );
    }
}

#[test]
fn a_long_chain_of_subclasses_takes_memory_by_its_length() {
    let chain = lines(
        "class B < A { m#() { return #; } top() { return #; } } A = B;\nclass C < A {} A = C;",
        1500,
    );
    let program = format!(
        "class A {{ init(x) {{ this.x = x; }} base() {{ return this.top(); }} }} {chain}
        class Last < A {{ m3() {{ return super.m3() + this.x; }} }}
        A = nil; B = nil; C = nil; var last = Last(4);
        for (var i = 0; i < 99999; i = i + 1) Last(i);
        print last.m3(); print last.m1499(); print last.base();"
    );
    let program = program.replace("A = B;", "A = B; all = Link(B, all);");
    for mut session in on_both_engines(Language::Lox, |it| it.max_memory = 8 << 20) {
        let link = "class Link { init(a, b) { this.a = a; this.b = b; } } var all;";
        assert_eq!(
            outcome(&mut session, &format!("{link} {program}")),
            Ok("7\n1499\n1499\n".into())
        );
    }
}

#[test]
fn instances_of_one_width_get_just_that_room() {
    for (fields, instances) in [(4, 60_000), (32, 11_000), (300, 600)] {
        let program = format!(
            "class O {{}} var last; for (var i = 0; i < {instances}; i = i + 1) {{ var o = O(); {} o.next = last; last = o; }}",
            lines("o.f# = #;", fields)
        );
        for mut session in on_both_engines(Language::Lox, |it| it.max_memory = 4 << 20) {
            assert_eq!(outcome(&mut session, &program), Ok(String::new()), "{fields}");
        }
    }
}
