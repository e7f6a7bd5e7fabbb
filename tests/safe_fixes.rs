//! What `lint --fix` writes. `SLIPS=5000 SEED=7 cargo test --release --test safe_fixes` tries more.

mod length;

use std::fs;

use fastrand::Rng;
use gravlex::ide::analysis::{Analysis, apply_safe_fixes};
use gravlex::{Language, Options, Session};
use length::short_or_long;

use Language::{Lox, LoxPlus, Monkey};

fn fixed(language: Language, text: &str) -> String {
    apply_safe_fixes(Analysis::new(Options::new(language), text.into())).analysis.text().into()
}

fn setting(name: &str, default: u64) -> u64 {
    std::env::var(name).map_or(default, |value| value.parse().unwrap())
}

/// Drops or doubles one mark, or types it with a Chinese input method.
fn with_slip(text: &str, rng: &mut Rng) -> String {
    let marks = [
        "(（",
        ")）",
        "{",
        "}",
        "[【",
        "]】",
        ";；。，",
        ",，、",
        ".。",
        "\"“”",
        "!！",
        "<《",
        ">》",
        "/、",
        "=＝",
        ":：",
    ];
    let present: Vec<_> = marks.iter().filter(|it| text.contains(&it[..1])).collect();
    let (mark, look_alikes) = rng.choice(present).unwrap().split_at(1);
    let at = rng.choice(text.match_indices(mark).collect::<Vec<_>>()).unwrap().0;
    let slips =
        [String::new(), mark.repeat(2)].into_iter().chain(look_alikes.chars().map(String::from));
    format!("{}{}{}", &text[..at], rng.choice(slips.collect::<Vec<_>>()).unwrap(), &text[at + 1..])
}

#[test]
fn a_program_with_one_slip_is_restored_or_left_alone() {
    let mut paths: Vec<_> =
        fs::read_dir("examples").unwrap().map(|it| it.unwrap().path()).collect();
    paths.sort();
    let programs: Vec<_> = paths
        .iter()
        .filter_map(|path| Some((Language::for_path(path)?, fs::read_to_string(path).ok()?)))
        .filter(|(language, text)| {
            Session::new(*language).check(&**text).is_ok() && fixed(*language, text) == *text
        })
        .collect();
    let (mut rng, cases, mut restored) =
        (Rng::with_seed(setting("SEED", 1)), setting("SLIPS", short_or_long(40, 300)), 0);
    for _ in 0..cases {
        let (language, original) = rng.choice(&programs).unwrap();
        let broken = with_slip(original, &mut rng);
        if Session::new(*language).check(&*broken).is_ok() {
            continue;
        }
        let result = fixed(*language, &broken);
        // Monkey's `;` is optional, and the spaces at the seams are free.
        let tokens =
            |text: &str| text.replace(|c: char| c == ' ' || (c == ';' && *language == Monkey), "");
        assert!(
            result == broken || tokens(&result) == tokens(original),
            "{broken}\nbecame\n{result}"
        );
        restored += u64::from(result != broken);
    }
    assert!(restored > cases / 6, "only {restored} were restored");
}

#[test]
fn what_is_in_doubt_is_left_alone() {
    for (language, text) in [
        // A lost quote turns the strings after it inside out.
        (Lox, "print \"a + \"b && 'c'\";"),
        (Lox, "print \"one;\nprint \"a\"&&\"b\";\nprint \"two;"),
        (Lox, "print \"write \"&&\" here\";"),
        (Lox, "var url = http://example.com\";\nprint url;"),
        // The file would still not parse.
        (Lox, "let a = 1;\nprint (a;"),
        // These are not programs.
        (Lox, "# Notes\nTea or coffee\n"),
        (Lox, "# Notes\n"),
        (Monkey, "# Notes\nTea time\n"),
        // These have two meanings.
        (Lox, "fun f() {\n  return\n  g()\n}"),
        (Lox, "print a\n(b)()\n"),
        (Lox, "print f(6、2);"),
        (Lox, "var a = 3;\nprint a——1;"),
        (Lox, "var a = 7 、、 2；\nprint a;"),
        (Lox, "var a = 1;\nprint\u{200B}a;"),
        (Lox, "var a = 1;\nprint 2，\na;"),
        (Lox, "var lucky number = 7;"),
        (Monkey, "if (a)\n  puts(1);\n  puts(2);\n"),
    ] {
        assert_eq!(fixed(language, text), text);
        let Err(error) = Session::new(language).check(text) else { panic!("{text}") };
        assert!(
            error.diagnostics().iter().filter_map(|it| it.fix.as_ref()).all(|it| !it.is_safe),
            "{text}"
        );
    }
}

#[test]
fn the_text_of_a_comment_stays_as_it_is() {
    assert_eq!(fixed(LoxPlus, "、*\nf（‘a’）；\n＊／\nprint 1；"), "/*\nf（‘a’）；\n*/\nprint 1;");
    assert_eq!(fixed(Lox, "/* a && b\n   * c */\nprint 1;"), "// a && b\n// c\nprint 1;");
}

#[test]
fn every_safe_fix_is_made_however_many_there_are() {
    for (language, broken, right) in [
        (Lox, "print 1\n", "print 1;\n"),
        (Lox, "let a = b && c\n", "var a = b and c;\n"),
        (LoxPlus, "f（1 =< 2）；\n", "f(1 <= 2);\n"),
    ] {
        let in_function = |line: &str| {
            format!(
                "{}fun f() {{\n{}}}\n",
                line.repeat(1200),
                format!("{{\n{line}}}\n").repeat(300)
            )
        };
        assert!(fixed(language, &in_function(broken)) == in_function(right), "{broken}");
    }
    let chain = format!("if (a) {{ 1 }}{} else {{ 3 }}", " else if (b) { 2 }".repeat(30));
    assert!(Session::new(Monkey).check(fixed(Monkey, &chain)).is_ok());
}
