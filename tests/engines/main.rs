//! Both engines on seeded random programs: the same output, messages and traces.
//!
//! `PROGRAMS=100000 cargo test --release --test engines` looks harder.

mod lox;
mod monkey;

use fastrand::Rng;
use gravlex::{Code, Engine, ErrorFormat, Language, Options, Reporter, Session};

/// A program is several entries in one session, so that it goes on after a runtime error.
/// Returns everything observable, and how many entries failed.
fn transcript(
    language: Language,
    engine: Engine,
    gc_stress: bool,
    entries: &[String],
) -> (String, usize) {
    let mut options = Options::new(language);
    (options.engine, options.gc_stress, options.max_depth) = (engine, gc_stress, 9);
    let mut session = Session::with_options(options);
    let (mut out, mut failures) = (Vec::new(), 0);
    for entry in entries {
        let result = match session.evaluate(entry.as_str(), &mut out) {
            Ok(value) => format!("{value:?}\n"),
            Err(error) => {
                assert!(error.diagnostics()[0].code.is_runtime(), "{error} in {entry}");
                failures += 1;
                Reporter::new(ErrorFormat::Json).render(error.diagnostics(), session.sources())
            }
        };
        out.extend(result.bytes());
    }
    (String::from_utf8(out).unwrap(), failures)
}

fn compare(language: Language, generate: impl Fn(&mut Rng) -> Vec<String>) {
    let count = std::env::var("PROGRAMS").map_or(60, |count| count.parse().unwrap());
    let (mut entries_run, mut entries_failed) = (0, 0);
    for seed in 0..count {
        let entries = generate(&mut Rng::with_seed(seed));
        let (expected, failures) = transcript(language, Engine::Tree, seed % 8 == 1, &entries);
        let (actual, _) = transcript(language, Engine::Vm, seed % 4 == 0, &entries);
        let difference = expected.lines().zip(actual.lines()).find(|(tree, vm)| tree != vm);
        assert!(
            expected == actual,
            "seed {seed}: (tree, vm) = {difference:#?}\n{}",
            entries.join("\n// next entry\n")
        );
        entries_run += entries.len();
        entries_failed += failures;
    }
    println!(
        "{language:?}: {count} programs, {entries_run} entries, {entries_failed} ended in an error"
    );
    assert!(
        (entries_run / 20..entries_run * 2 / 3).contains(&entries_failed),
        "the generator has drifted"
    );
}

#[test]
fn lox_runs_the_same() {
    compare(Language::Lox, |rng| lox::program(rng, false));
}

#[test]
fn lox_plus_runs_the_same() {
    compare(Language::LoxPlus, |rng| lox::program(rng, true));
}

#[test]
fn monkey_runs_the_same() {
    compare(Language::Monkey, monkey::program);
}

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
fn both_engines_can_be_interrupted_in_loops_and_in_calls() {
    for engine in [Engine::Vm, Engine::Tree] {
        let mut options = Options::new(Language::Lox);
        options.engine = engine;
        let mut session = Session::with_options(options);
        session
            .run(
                "var kept = 1; fun busy(n) { if (n > 0) busy(n - 1) + busy(n - 1); return 0; }",
                &mut Vec::new(),
            )
            .unwrap();
        for endless in ["while (true) {}", "for (var i = 0; i >= 0; i = i + 1) {}", "busy(100);"] {
            let interrupt = session.interrupt();
            let other = std::thread::spawn(move || interrupt.request());
            let error = session.run(endless, &mut Vec::new()).unwrap_err();
            other.join().unwrap();
            assert_eq!(error.diagnostics()[0].code, Code::Interrupted);
        }
        assert_eq!(
            session.evaluate("kept", &mut Vec::new()).unwrap(),
            Some(gravlex::Value::Number(1.0))
        );
    }
}

/// A random item of a fixed list.
fn pick(rng: &mut Rng, items: &[&'static str]) -> &'static str {
    items[rng.usize(..items.len())]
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
