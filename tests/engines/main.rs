//! Both engines on seeded random programs: the same output, messages and traces.
//!
//! `PROGRAMS=100000 cargo test --release --test engines` looks harder.

mod interrupt;
mod memory;

use gravlex::course::random_session;
use gravlex::{Engine, ErrorFormat, Language, Options, Reporter, Session};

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
    // A small heap allows a class few shapes.
    options.max_memory = 256 << 10;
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

fn compare(language: Language) {
    let count = std::env::var("PROGRAMS").map_or(60, |count| count.parse().unwrap());
    let (mut entries_run, mut entries_failed) = (0, 0);
    for seed in 0..count {
        let entries = random_session(language, seed);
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
    compare(Language::Lox);
}

#[test]
fn lox_plus_runs_the_same() {
    compare(Language::LoxPlus);
}

#[test]
fn monkey_runs_the_same() {
    compare(Language::Monkey);
}

/// A session on each engine, with whatever `adjust` changes.
fn on_both_engines(language: Language, adjust: impl Fn(&mut Options)) -> [Session; 2] {
    [Engine::Vm, Engine::Tree].map(|engine| {
        let mut options = Options::new(language);
        options.engine = engine;
        adjust(&mut options);
        Session::with_options(options)
    })
}

/// What an entry prints, or the code of its first error.
fn outcome(session: &mut Session, entry: &str) -> Result<String, gravlex::Code> {
    let mut out = Vec::new();
    session.run(entry, &mut out).map_err(|error| error.diagnostics()[0].code)?;
    Ok(String::from_utf8(out).unwrap())
}
