//! Plants one-token slips in valid programs, and counts the errors that come back.
//!
//! `SLIPS=2000 SEED=7 CORPUS=folder cargo test --release --test recovery -- --nocapture` measures
//! more widely, and prints each miss.

mod length;

use std::fs;
use std::ops::Range;
use std::path::{Path, PathBuf};

use fastrand::Rng;
use gravlex::{Language, Session};
use length::short_or_long;

struct Slip {
    bytes: Range<usize>,
    text: String,
    /// `None` for a brace: where one belongs cannot always be known.
    line: Option<usize>,
}

fn setting(name: &str, default: u64) -> u64 {
    std::env::var(name).map_or(default, |value| value.parse().unwrap())
}

fn slip_count() -> u64 {
    setting("SLIPS", short_or_long(40, 300))
}

fn error_lines(language: Language, source: &str) -> Vec<usize> {
    let mut session = Session::new(language);
    let Err(error) = session.check(source) else { return Vec::new() };
    error.diagnostics().iter().map(|it| session.sources().locate(it.label.span).line).collect()
}

fn corpus(folder: &Path, language: Language) -> Vec<String> {
    let mut paths: Vec<PathBuf> =
        fs::read_dir(folder).unwrap().map(|it| it.unwrap().path()).collect();
    paths.sort();
    let mut sources = Vec::new();
    for path in paths {
        if path.is_dir() {
            sources.extend(corpus(&path, language));
        } else if Language::for_path(&path) == Some(language) && !folder.ends_with("err") {
            sources.extend(fs::read_to_string(path).ok());
        }
    }
    // A slip in a macro rightly fails at each of its calls.
    sources.retain(|it| {
        (150..10_000).contains(&it.len())
            && !it.contains("macro")
            && !it.starts_with(['#', '\u{FEFF}'])
            && !it.contains('\r')
            && error_lines(language, it).is_empty()
    });
    sources
}

fn tokens(source: &str) -> Vec<Range<usize>> {
    let (mut tokens, mut at) = (Vec::new(), 0);
    while let Some(first) = source[at..].chars().next() {
        let rest = &source[at..];
        let run = |belongs: fn(char) -> bool| rest.find(|c| !belongs(c)).unwrap_or(rest.len());
        let len = match first {
            '"' => rest[1..].find('"').unwrap() + 2,
            '/' if rest.starts_with("//") => run(|c| c != '\n'),
            '0'..='9' => run(|c| c.is_ascii_digit() || c == '.'),
            'a'..='z' | 'A'..='Z' | '_' => run(|c| c.is_ascii_alphanumeric() || c == '_'),
            '!' | '=' | '<' | '>' if rest[1..].starts_with('=') => 2,
            _ => first.len_utf8(),
        };
        if !first.is_whitespace() && !rest.starts_with("//") {
            tokens.push(at..at + len);
        }
        at += len;
    }
    tokens
}

fn apply(source: &str, slips: &[Slip]) -> String {
    let mut source = source.to_string();
    for Slip { bytes, text, .. } in slips.iter().rev() {
        let breaks = "\n".repeat(source[bytes.clone()].matches('\n').count());
        source.replace_range(bytes.clone(), &format!("{text}{breaks}"));
    }
    source
}

/// A dropped, added or swapped token that makes `source` invalid, and the lines of its errors.
fn invalid_slip(source: &str, language: Language, rng: &mut Rng) -> (Slip, Vec<usize>) {
    let strays = if language == Language::Monkey {
        "( ) { } [ ] ; , : = + x 1 let"
    } else {
        "( ) { } ; , . = + x 1 var"
    };
    let (strays, tokens): (Vec<_>, _) = (strays.split(' ').collect(), tokens(source));
    loop {
        let (token, stray) = (rng.choice(&tokens).unwrap().clone(), rng.choice(&strays).unwrap());
        let (bytes, text) = match rng.u8(..4) {
            0 => (token.start..token.start, format!(" {stray} ")),
            1 => (token, format!(" {stray} ")),
            _ => (token, " ".into()),
        };
        let is_brace =
            [text.trim(), &source[bytes.clone()]].iter().any(|it| matches!(*it, "{" | "}"));
        let line = (!is_brace).then(|| source[..bytes.start].matches('\n').count() + 1);
        let slips = [Slip { bytes, text, line }];
        let lines = error_lines(language, &apply(source, &slips));
        if !lines.is_empty() {
            let [slip] = slips;
            return (slip, lines);
        }
    }
}

fn measure(language: Language) {
    let folders = std::env::var("CORPUS")
        .map_or(vec!["examples".into(), "grammar-tests".into()], |it| vec![it]);
    let sources: Vec<_> =
        folders.iter().flat_map(|folder| corpus(Path::new(folder), language)).collect();
    let (mut rng, cases) = (Rng::with_seed(setting("SEED", 1)), slip_count());
    let (mut one, mut line, mut three) = (Vec::new(), Vec::new(), Vec::new());
    let note =
        |figure: &mut Vec<bool>, passed: bool, source: &str, slips: &[Slip], lines: &[usize]| {
            figure.push(passed);
            if !passed {
                let broken = apply(source, slips);
                println!("--- errors on lines {lines:?}");
                for number in
                    slips.iter().map(|slip| source[..slip.bytes.start].matches('\n').count())
                {
                    println!("{:4} {}", number + 1, broken.split('\n').nth(number).unwrap());
                }
            }
        };
    for _ in 0..cases {
        let source = rng.choice(&sources).unwrap();
        let (slip, lines) = invalid_slip(source, language, &mut rng);
        let (expected, slips) = (slip.line, [slip]);
        note(&mut one, lines.len() == 1, source, &slips, &lines);
        if let Some(expected) = expected {
            note(&mut line, lines[0] == expected, source, &slips, &lines);
        }
    }
    let long: Vec<_> = sources.iter().filter(|source| source.lines().count() >= 20).collect();
    while !long.is_empty() && (three.len() as u64) < cases / 10 {
        let source = rng.choice(&long).unwrap();
        let mut slips = [(); 3].map(|()| invalid_slip(source, language, &mut rng).0);
        slips.sort_by_key(|slip| slip.bytes.start);
        let places: Vec<usize> = slips.iter().filter_map(|slip| slip.line).collect();
        if places.len() == 3 && places.windows(2).all(|pair| pair[1] - pair[0] >= 4) {
            let lines = error_lines(language, &apply(source, &slips));
            let passed =
                lines.len() == 3 && lines.iter().zip(&places).all(|(a, b)| a.abs_diff(*b) <= 2);
            note(&mut three, passed, source, &slips, &lines);
        }
    }
    let percent = |figure: &[bool]| {
        100.0 * figure.iter().filter(|it| **it).count() as f64 / figure.len() as f64
    };
    let (one, line, three) = (percent(&one), percent(&line), percent(&three));
    println!("{language:?}: one={one:.1} line={line:.1} three={three:.1}");
    // In a small sample, a single miss is several points.
    let least = if cases < 300 { [90.0, 85.0, 50.0] } else { [97.0, 96.0, 92.0] };
    assert!(one >= least[0] && line >= least[1] && (long.is_empty() || three >= least[2]));
}

#[test]
fn one_slip_is_one_error_in_lox() {
    measure(Language::Lox);
}

#[test]
fn one_slip_is_one_error_in_monkey() {
    measure(Language::Monkey);
}

#[test]
fn slips_on_neighbouring_lines_are_all_reported() {
    let lox = [
        "print 1",
        "print;",
        "var a = b",
        "var = 2;",
        "f(1;",
        "g 2);",
        "x = 1 +;",
        "a.b.;",
        "f()",
        "print 1 2;",
    ];
    let monkey = [
        "let a 1;",
        "let = 2;",
        "f(1;",
        "puts(1 2);",
        "let b = ;",
        "[1, 2;",
        "let c = 1 +;",
        "x = 3;",
    ];
    for (language, broken) in [(Language::Lox, &lox[..]), (Language::Monkey, &monkey[..])] {
        for (first, second) in
            broken.iter().flat_map(|first| broken.iter().map(move |second| (first, second)))
        {
            for ending in ["ok(0);\n", ""] {
                let source = format!("{first}\n{second}\n{ending}");
                assert_eq!(error_lines(language, &source), [1, 2], "{source}");
            }
        }
    }
}

#[test]
fn a_common_mistake_is_one_error_with_the_right_help() {
    use Language::{Lox, Monkey};
    for (language, mistake, help) in [
        (Lox, "fun f(a) return a;", ""),
        (Lox, "fun f {\n  return 1;\n}", "fun f() {"),
        (Lox, "f(a, b) {\n  return a;\n}", "fun f(a, b) {"),
        (Lox, "fun f(a, b,) {}", "fun f(a, b) {}"),
        (Lox, r#"print "say \"hi\"";"#, "chr(34)"),
        (Lox, "print 1 =< 2;", "1 <= 2"),
        (Lox, "print 1 > = 2;", "1 >= 2"),
        (Lox, "k = 5 * (f - 32) + 273.15);", "+ 273.15;"),
        (Lox, "f(x;)", "f(x);"),
        (Lox, "f(x):", "f(x);"),
        (Lox, "if (a + b = c) f();", "if (a + b == c) f();"),
        (Lox, "var total = 0; print to tal;", "print total;"),
        (Lox, "pritn \"a\";", "print \"a\";"),
        (Lox, "class A { match(c) { this.c c; } }", "this.c = c;"),
        (Monkey, "let f = (v) { if (v) { 1 } else { 2 } };", "fn (v)"),
        (Monkey, "let a = [1, 2,];", "[1, 2];"),
        (Monkey, "let h = {\"a\" 1};", "{\"a\": 1}"),
    ] {
        // What follows must make no difference, whether a trial sees its end or not.
        for lines_after in [0, 1, 30] {
            let source = format!("{mistake}\n{}", "f(1 + 2);\n".repeat(lines_after));
            assert_eq!(error_lines(language, &source), [1], "{source}");
            let error = Session::new(language).check(source).unwrap_err();
            let given = error.diagnostics()[0].help.clone().unwrap_or_default();
            assert!(given.contains(help), "{mistake}: {given}");
        }
    }
}

#[test]
fn nothing_is_offered_where_no_repair_stands_out() {
    for mistake in ["n = (a + 1) b;", "if (a and) f();", "x = return (1);"] {
        let error = Session::new(Language::Lox).check(mistake).unwrap_err();
        let [only] = error.diagnostics() else { panic!("{mistake}: {error}") };
        assert!(only.fix.is_none() && only.title.starts_with("Expected "), "{only:?}");
    }
}

#[test]
fn no_safe_fix_leaves_its_error_in_place() {
    let (mut rng, mut applied) = (Rng::with_seed(setting("SEED", 1)), 0);
    for language in [Language::Lox, Language::Monkey] {
        let sources = corpus(Path::new("examples"), language);
        // Few slips have a safe fix, so a shorter search would meet none.
        for _ in 0..setting("SLIPS", 300) / 3 {
            let source = rng.choice(&sources).unwrap();
            let broken = apply(source, &[invalid_slip(source, language, &mut rng).0]);
            let mut session = Session::new(language);
            let error = session.check(&*broken).unwrap_err();
            for fix in
                error.diagnostics().iter().filter_map(|it| it.fix.as_ref()).filter(|it| it.is_safe)
            {
                let left = error_lines(language, &fix.apply(session.sources()));
                assert!(left.len() < error.diagnostics().len(), "{fix:?}\n{broken}");
                applied += 1;
            }
        }
    }
    assert!(applied > 0);
}

#[test]
fn a_body_that_is_not_indented_stays_inside_its_block() {
    use Language::{Lox, Monkey};
    for (language, source, line) in [
        (Monkey, "let add = fn(a, b) {\na + b\n", 2),
        (Lox, "fun one() {\nreturn 1;\n", 2),
        (Lox, "var i = 0;\nwhile (i < 3) {\nprint i;\ni = i + 1;\n", 4),
        (Lox, "fun nothing(a) {\nprint nothing;\n", 1),
    ] {
        assert_eq!(error_lines(language, source), [line], "{source}");
    }
}

#[test]
fn a_fix_that_needs_another_beside_it_is_not_safe() {
    let error = Session::new(Language::Lox).check("fun f() { return 123. ) x; }").unwrap_err();
    assert!(!error.diagnostics()[0].fix.as_ref().unwrap().is_safe);
}

#[test]
fn an_odd_style_does_not_multiply_errors() {
    let crowded = "1; 2; 3; 4; 5; 6; 7; 8;\n".repeat(5);
    assert_eq!(error_lines(Language::Lox, &format!("{crowded}1; 2\n{crowded}")), [6]);
}

fn assert_edits_are_in_order(language: Language, source: &str) {
    let mut session = Session::new(language);
    let error = session.check(source).err();
    for fix in error.iter().flat_map(|it| it.diagnostics()).filter_map(|it| it.fix.as_ref()) {
        let places = fix.edits.iter().map(|it| session.sources().locate(it.span));
        assert!(
            places.flat_map(|it| [(it.line, it.column), (it.end_line, it.end_column)]).is_sorted(),
            "{source}"
        );
    }
}

#[test]
fn two_insertions_in_one_gap_keep_their_order() {
    assert_edits_are_in_order(Language::Lox, "a.b = ( ;\nf();");
}

#[test]
fn many_slips_at_once_still_get_an_answer() {
    let mut rng = Rng::with_seed(setting("SEED", 1));
    for language in [Language::Lox, Language::Monkey] {
        let sources = corpus(Path::new("examples"), language);
        for _ in 0..slip_count() / 20 {
            let mut source = rng.choice(&sources).unwrap().clone();
            // Near each other, so that repairs overlap.
            let around = rng.usize(..tokens(&source).len());
            for _ in 0..rng.u8(2..6) {
                let places = tokens(&source);
                let target = places[(around + rng.usize(..8)) % places.len()].clone();
                let other = format!(" {} ", &source[rng.choice(&places).unwrap().clone()]);
                source.replace_range(target, if rng.bool() { " " } else { &other });
            }
            let lines = error_lines(language, &source);
            assert!(lines.is_sorted(), "{source}");
            assert_edits_are_in_order(language, &source);
        }
    }
}
