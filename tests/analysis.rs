//! What an editor asks for, held against whole programs. `CORPUS=folder` takes those of another folder.

#[expect(dead_code, reason = "the other test programs use the rest")]
mod common;
mod length;

use std::fs;
use std::path::PathBuf;
use std::sync::mpsc;
use std::thread;
use std::time::Duration;

use gravlex::ide::analysis::{Analysis, Colour, Kind, Refusal};
use gravlex::{Code, Language, Options, Session};
use length::short_or_long;

fn programs(folders: &[&str]) -> Vec<(PathBuf, Language, String)> {
    let folders = std::env::var("CORPUS")
        .map_or(folders.iter().map(|it| it.to_string()).collect(), |it| vec![it]);
    let paths = folders.into_iter().flat_map(common::files);
    paths
        .filter_map(|path| {
            Some((path.clone(), Language::for_path(&path)?, fs::read_to_string(path).ok()?))
        })
        .collect()
}

fn analysis(language: Language, text: &str) -> Analysis {
    Analysis::new(Options::new(language), text.into())
}

/// What a program prints, and how it fails; `None` if it has not ended after `patience`.
fn outcome(language: Language, text: &str, patience: Duration) -> Option<String> {
    let (mut session, mut out) = (Session::new(language), Vec::new());
    let (interrupt, (_running, ended)) = (session.interrupt(), mpsc::channel::<()>());
    thread::spawn(move || {
        let _ = ended.recv_timeout(patience);
        interrupt.request();
    });
    let error = session.run(text, &mut out).err();
    let was_stopped =
        error.iter().flat_map(|it| it.diagnostics()).any(|it| it.code == Code::Interrupted);
    (!was_stopped)
        .then(|| format!("{}{:?}", String::from_utf8_lossy(&out), error.map(|it| it.to_string())))
}

#[test]
fn renaming_a_variable_leaves_the_output_as_it_was() {
    const FRESH: &str = "renamed_anew";
    let (mut renamed, mut refused) = (0, 0);
    for (path, language, text) in programs(&["grammar-tests"]) {
        if text.len() > 10_000
            || text.contains("clock")
            || Session::new(language).check(&*text).is_err()
        {
            continue;
        }
        // A program is run once for each of its names, so one that takes long is left out.
        let Some(expected) = outcome(language, &text, Duration::from_millis(20)) else { continue };
        let analysis = analysis(language, &text);
        let is_variable = |it| {
            matches!(
                it,
                Colour::Name(Kind::Variable | Kind::Parameter | Kind::Function | Kind::Class)
            )
        };
        let names =
            analysis.colours().into_iter().filter(|it| it.is_declaration && is_variable(it.colour));
        for name in names {
            let places = match analysis.rename(name.range.start, FRESH) {
                Ok(places) => places,
                Err(
                    Refusal::Unresolved(_)
                    | Refusal::Special(_)
                    | Refusal::MayBeBuiltin(_)
                    | Refusal::Macro(_),
                ) => {
                    refused += 1;
                    continue;
                }
                Err(other) => panic!("{}: {:?}: {other}", path.display(), name.range),
            };
            let mut new = analysis.text().to_owned();
            places.into_iter().rev().for_each(|it| new.replace_range(it, FRESH));
            // A function prints its name, and in Monkey its source.
            let old_name = &analysis.text()[name.range];
            assert_eq!(
                outcome(language, &new, Duration::from_secs(60)).unwrap().replace(FRESH, old_name),
                expected,
                "{}: {old_name}",
                path.display()
            );
            renamed += 1;
        }
    }
    println!("renamed={renamed} refused={refused}");
    assert!(renamed > 10 * refused);
}

const FEW_NAMES: [&str; 5] = ["a", "b", "m", "len", "first"];

/// Monkey that uses few names in many ways, so that they get in each other's way.
fn tangle(rng: &mut fastrand::Rng, depth: usize) -> String {
    let shapes = [
        "N",
        "N",
        "I",
        "N(E)",
        "N(E, E)",
        "len([I])",
        "fn(N) { E }",
        "fn(N) { E }(E)",
        "fn() { let N = E; E }()",
        "fn() { let b = E; let N = I; b() }()",
        "fn() { E; E }()",
        "if (true) { let N = E; E }",
        "if (false) { let N = I } else { E }",
        "m(E, E)",
    ];
    let shape = shapes[rng.usize(..if depth == 0 { 3 } else { shapes.len() })];
    let part = |c| match c {
        'N' => rng.choice(FEW_NAMES).unwrap().into(),
        'I' => rng.u8(..).to_string(),
        'E' => tangle(rng, depth - 1),
        c => c.to_string(),
    };
    shape.chars().map(part).collect()
}

#[test]
fn no_rename_among_macros_and_builtins_changes_a_result() {
    // Names are not compared: a function prints its source, and an error may name a variable.
    let result = |text: &str| {
        let mut options = Options::new(Language::Monkey);
        options.max_depth = 50;
        let mut out = Vec::new();
        let is_ok = Session::with_options(options).run(text, &mut out).is_ok();
        (out.into_iter().filter(u8::is_ascii_digit).collect::<Vec<_>>(), is_ok)
    };
    let bodies = [
        "x",
        "y",
        "quote(fn() { unquote(x) })",
        "quote([unquote(y), unquote(x)])",
        "quote(unquote(x)(unquote(y)))",
        "quote(fn(a) { unquote(x) }(7))",
        "first([y])",
    ];
    let programs =
        std::env::var("TANGLES").map_or(short_or_long(150, 400), |it| it.parse().unwrap());
    let (mut rng, mut renamed) = (fastrand::Rng::with_seed(1), 0);
    for _ in 0..programs {
        let mut text =
            format!("let m = macro(x, y) {{ {} }}; let a = 1;", rng.choice(bodies).unwrap());
        for _ in 0..2 {
            let name = rng.choice(FEW_NAMES).unwrap();
            text +=
                &format!("let {name} = {}; puts({});", tangle(&mut rng, 1), tangle(&mut rng, 3));
        }
        let (analysis, expected) = (analysis(Language::Monkey, &text), result(&text));
        if !expected.1 {
            continue;
        }
        for name in analysis.colours().into_iter().filter(|it| it.is_declaration) {
            for new_name in FEW_NAMES.into_iter().chain(["fresh"]) {
                let Ok(places) = analysis.rename(name.range.start, new_name) else { continue };
                let mut new = text.clone();
                places.into_iter().rev().for_each(|it| new.replace_range(it, new_name));
                assert_eq!(result(&new), expected, "\n{text}\n{new}");
                renamed += 1;
            }
        }
    }
    println!("renamed={renamed}");
    assert!(renamed > programs);
}

#[test]
fn every_question_has_an_answer_however_the_text_is_cut() {
    let mut rng = fastrand::Rng::with_seed(1);
    for (_, language, text) in programs(&["examples"]) {
        for _ in 0..short_or_long(2, 6) {
            let cut = text.floor_char_boundary(rng.usize(..=text.len()));
            let rest = text.floor_char_boundary(cut + rng.usize(..40));
            let mut broken =
                format!("{}{}", &text[..cut], rng.choice(["", ".", "(", "\"", "é", "}"]).unwrap());
            broken += if rng.bool() { &text[rest..] } else { "" };
            let analysis = analysis(language, &broken);
            let text = analysis.text();
            assert!(
                analysis
                    .diagnostics()
                    .iter()
                    .all(|it| text.get(analysis.range(it.label.span)).is_some())
            );
            assert!(analysis.colours().is_sorted_by(|a, b| a.range.end <= b.range.start));
            assert!(analysis.outline().iter().all(|it| text[it.name_range.clone()] == it.name));
            assert!(analysis.folds().iter().all(|it| it.last_line <= text.lines().count()));
            assert!(
                analysis.parameter_hints(0..text.len()).iter().all(|it| it.offset < text.len())
            );
            for offset in (cut.saturating_sub(12)..cut + 12).filter(|&it| text.is_char_boundary(it))
            {
                let references: Vec<_> =
                    analysis.references(offset).into_iter().map(|it| it.range).collect();
                let is_among = |it| references.is_empty() || references.contains(&it);
                assert!(analysis.definitions(offset).into_iter().all(is_among));
                assert!(analysis.hover(offset).is_none_or(|it| is_among(it.range)));
                assert!(analysis.completions(offset).iter().all(|it| !it.label.is_empty()));
                assert!(analysis.call_help(offset).is_none_or(|it| text.contains(&it.name)));
            }
        }
    }
}
