//! The formatter. `CORPUS=folder` runs the property test on other programs than ours, and `SEED=n`
//! with other choices.

mod length;

use std::path::{Path, PathBuf};
use std::{env, fs};

use gravlex::Language::{self, Lox, LoxPlus, Monkey};
use gravlex::ide::format::{FormatError, format};
use gravlex::{Code, Session, Source};
use length::short_or_long;

fn try_format(language: Language, text: &str) -> Result<String, FormatError> {
    format(&mut Session::new(language), text.into())
}

/// Formats twice, and insists that the second time changes nothing.
#[track_caller]
fn formatted(language: Language, text: &str) -> String {
    let once = try_format(language, text).unwrap_or_else(|error| panic!("{error}:\n{text}"));
    let twice = try_format(language, &once).unwrap();
    let difference = once.lines().zip(twice.lines()).find(|(once, twice)| once != twice);
    assert!(once == twice, "not stable at {difference:#?}, from:\n{text}");
    once
}

#[track_caller]
fn stays(language: Language, text: &str) {
    let text = text.trim_start_matches('\n');
    let result = formatted(language, text);
    assert!(result == text, "became:\n{result}");
}

#[test]
fn statements_look_as_in_the_book() {
    stays(
        Lox,
        r#"
#!/usr/bin/env gravlex
class Empty {}

class Square < Shape {
  init(side) {
    super.init(side, -side);
    this.area = (side * side) / 1.50;
  }
}

fun count(n) {
  for (var i = 0; i < n; i = i + 1) print i;
  for (;;) {}
  while (!done) {
    return;
  }
  if (n == 1) print "one";
  else if (n == 2) print "two";
  else {
    print "two
  lines";
  }
}
"#,
    );
}

#[test]
fn spacing_is_mended() {
    let tidy = "fun f(a, b) {\n  print a + b;\n\n  return -a;\n}\n";
    assert_eq!(formatted(Lox, "\n\nfun f ( a,b )\n{\n\n\tprint a+b ;\n\n\nreturn - a;\n\n}"), tidy);
    assert_eq!(formatted(Lox, " \n\n"), "");
}

#[test]
fn long_lines_wrap() {
    stays(
        LoxPlus,
        r#"
fun describe(
  theFirstOfTheParameters,
  theSecondOfTheParameters,
  theThirdOfTheParameters
) {
  if (theFirstOfTheParameters == nil and theSecondOfTheParameters == nil and
      theThirdOfTheParameters == nil) {
    return theFirstOfTheParameters > theSecondOfTheParameters
        ? "the first is the greater"
        : "the second is the greater";
  }
  return builder
      .add(theFirstOfTheParameters)
      .add(theSecondOfTheParameters)
      .add(theThirdOfTheParameters);
}
var primes = [
  2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59, 61, 67, 71,
  73, 79, 83
];
each(primes, fun (prime) {
  print prime;
});
"#,
    );
}

#[test]
fn lox_plus_keeps_its_spellings() {
    stays(
        LoxPlus,
        r#"
class Circle {
  class unit() {
    return self(1);
  }
  area {
    return "${ self.r*self.r /* kept */ } and ${"${1}"}";
  }
}
var twice = fn (n) { return n % 2 == 0 ? [n][0] : f(/* none */); };
var open = [
  1,
];
/* A comment
     /* within */ a comment. */
while (true) break; /* after */
"#,
    );
}

#[test]
fn comments_stay_where_they_were() {
    stays(
        Lox,
        "
// Before.

fun f( // After a bracket.
  a, // After a comma.
  // Above.
  b
) { // After a brace.
  print a + // After an operator.
      b; // A remark that goes on for a good deal more than the width of a line does.

  // Last.
}
// Between.
if (a) {
  // Alone.
} // Before `else`.
else {}
// The end.
",
    );
}

#[test]
fn a_line_with_an_expectation_stays_one_line() {
    stays(Lox, "fun f() { return -nil; } // expect runtime error: Operand must be a number.\n");
    stays(Lox, "if (a) print 1; else print \"\"; // expect: \n");
    stays(Lox, &format!("print f({0}, {0}) + {0}; // expect: 1\n", "long".repeat(12)));
}

#[test]
fn monkey_looks_as_in_the_book() {
    stays(
        Monkey,
        r#"
let max = fn(a, b) { if (a > b) { a } else { b } };
let people = [
  {"name": "Alice", "age": 024, "languages": ["Monkey", "Lox"]},
  {"name": "Anna", "age": (((28)))}
];
let total = reduce(people, 0, fn(sum, person) {
  (sum + person["age"]) * -(1 - 2)
});
(total);
let difference = theFirstOfTheOperands - theSecondOfTheOperands -
    theThirdOfTheOperands;
let never = macro() { puts("run") };
never()
"#,
    );
}

#[test]
fn monkey_shows_where_its_statements_end() {
    assert_eq!(formatted(Monkey, "let a = f\n (1)\n  [2]\n   -3"), "let a = f(1)[2] - 3;\n");
    assert_eq!(
        formatted(Monkey, "a; -b; row 2 return 1 // c"),
        "a;\n-b;\nrow\n2\nreturn 1; // c\n"
    );
}

#[test]
fn a_wrapped_monkey_operand_never_looks_like_a_statement() {
    let result = formatted(Monkey, &format!("{}1", "first - (second - [third][0]) - ".repeat(20)));
    assert!(result.lines().count() > 5);
    assert!(result.lines().all(|line| !line.trim_start().starts_with(['(', '[', '-'])), "{result}");
}

#[test]
fn only_a_syntax_error_stops_it() {
    stays(Lox, "return this;\n");
    let Err(FormatError::Syntax(error)) = try_format(Lox, "print 1\nprint 2;") else { panic!() };
    assert_eq!(error.diagnostics()[0].code, Code::ExpectedSemicolon);
}

#[test]
fn the_limits_of_the_languages_are_no_trouble() {
    let nest = |open: &str, close: &str| format!("{}a{};", open.repeat(1990), close.repeat(1990));
    let links = short_or_long(10_000, 100_000);
    let chain = |link: &str| format!("a{};", link.repeat(links));
    for (language, text) in [
        (LoxPlus, nest("f(", ")")),
        (LoxPlus, nest("-", "")),
        (LoxPlus, nest("{", ";}").replace("};", "}")),
        (LoxPlus, chain(" + a")),
        (LoxPlus, chain(" = a")),
        (LoxPlus, chain(".b()")),
        (LoxPlus, chain(" ? a : a")),
        (Lox, format!("{}a;", "if (a) a; else ".repeat(links))),
        (Monkey, nest("f([", "])").replacen("f([", "", 1000).replacen("])", "", 1000)),
        (Monkey, nest("(", ")")),
        (Monkey, chain("(a)")),
    ] {
        let result = try_format(language, &text).unwrap();
        assert!(result.len() < 200 * text.len());
    }
}

/// Every program under `path` that has no syntax error.
fn programs(path: &Path) -> Vec<(PathBuf, Language, String)> {
    if let Ok(entries) = fs::read_dir(path) {
        let mut paths: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
        paths.sort();
        return paths.iter().flat_map(|path| programs(path)).collect();
    }
    let Some(language) = Language::for_path(path) else { return Vec::new() };
    let source = Source::read(path, None).unwrap();
    let text = source.text().to_owned();
    match format(&mut Session::new(language), source) {
        Err(FormatError::Syntax(_)) => Vec::new(),
        _ => vec![(path.to_owned(), language, text)],
    }
}

#[test]
fn the_examples_are_formatted() {
    for (path, language, text) in programs(Path::new("examples")) {
        let is_odd_on_purpose = path.file_stem().is_some_and(|stem| stem == "tricky_tokens");
        assert!(is_odd_on_purpose || formatted(language, &text) == text, "{}", path.display());
    }
}

/// Places between tokens, and some inside strings and comments, where an insertion is harmless.
fn boundaries(text: &str) -> impl Iterator<Item = usize> {
    let is_in_word = |it: u8| it.is_ascii_alphanumeric() || it == b'_' || !it.is_ascii();
    let joins = move |[left, right]: [u8; 2]| match [left, right] {
        [b'=' | b'!' | b'<' | b'>', b'='] | [b'$', b'{'] | [b'#', b'!'] => true,
        [b'/', _] | [b'*', b'/'] | [b'0'..=b'9', b'.'] | [b'.', b'0'..=b'9'] => true,
        _ => is_in_word(left) && is_in_word(right),
    };
    let mut is_in_comment = false;
    (1..text.len()).filter(move |&at| {
        let pair = [text.as_bytes()[at - 1], text.as_bytes()[at]];
        is_in_comment = matches!(&pair, b"//" | b"#!") || (is_in_comment && pair[0] != b'\n');
        !is_in_comment && !joins(pair)
    })
}

#[test]
fn a_comment_may_stand_between_any_two_tokens() {
    let setting = |name| env::var(name).ok();
    let mut random = fastrand::Rng::with_seed(setting("SEED").map_or(1, |it| it.parse().unwrap()));
    let folders =
        setting("CORPUS").map_or(vec!["examples".into(), "grammar-tests".into()], |it| vec![it]);
    let anywhere = ["// @\n", "\n// @\n", "\n\n// @\n\n", "// expect: @\n", "\n", "\n\n"];
    let in_plus = ["/* @ */", "\n/* @ */", "/* @ */\n", "/* @\n */", "/* @ */ // @\n"];
    for (_, language, text) in folders.iter().flat_map(|it| programs(Path::new(it))) {
        formatted(language, &text);
        let fillers = [&anywhere[..], if language == LoxPlus { &in_plus } else { &[] }].concat();
        for one_in in [1, 4, 20, 50] {
            let (mut commented, mut copied) = (String::new(), 0);
            for at in boundaries(&text) {
                if random.usize(..one_in) == 0 {
                    commented += &text[copied..at];
                    // Without the space, a `*` and a `/` could close a comment around them.
                    commented += " ";
                    commented += fillers[random.usize(..fillers.len())];
                    copied = at;
                }
            }
            commented += &text[copied..];
            let result = formatted(language, &commented);
            assert_eq!(result.matches('@').count(), commented.matches('@').count());
        }
    }
}

#[test]
fn a_string_of_several_lines_does_not_change_the_indentation_of_its_line() {
    let result = formatted(Monkey, "if (a) {\n  t[\"\nk\n\"]\n  [1]\n}\n");
    assert!(result.contains("\"]\n") && !result.contains("][1]"), "{result}");
}
