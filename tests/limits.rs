//! Huge and hostile input, on an ordinary thread: an answer every time, and of a bounded size.

mod length;

use gravlex::{Code, Engine, ErrorFormat, Language, Options, Reporter, Session, TreeFormat};
use length::short_or_long;

use Language::{Lox, LoxPlus, Monkey};

fn output(language: Language, source: String) -> String {
    let [vm, tree] = [Engine::Vm, Engine::Tree].map(|engine| {
        let (mut options, mut out) = (Options::new(language), Vec::new());
        options.engine = engine;
        Session::with_options(options).run(source.as_str(), &mut out).unwrap();
        String::from_utf8(out).unwrap()
    });
    assert!(vm == tree);
    vm
}

fn refusal(language: Language, source: String) -> Vec<Code> {
    let mut session = Session::new(language);
    let error = session.check(source).unwrap_err();
    let report = Reporter::new(ErrorFormat::Pretty).render(error.diagnostics(), session.sources());
    assert!(report.len() < 100_000, "{} bytes of report", report.len());
    error.diagnostics().iter().map(|it| it.code).collect()
}

/// An eighth is still past the limit on nesting, and more frames than a thread has room for.
fn many(count: usize) -> usize {
    short_or_long(count / 8, count)
}

fn nest(open: &str, core: &str, close: &str, depth: usize) -> String {
    format!("{}{core}{}", open.repeat(depth), close.repeat(depth))
}

#[test]
fn nesting_runs_up_to_the_limit_and_is_one_error_past_it() {
    for (language, before, open, core, close, after) in [
        (Lox, "print ", "(", "1", ")", ";"),
        (Lox, "print ", "-", "1", "", ";"),
        (Lox, "", "{", "print 1;", "}", ""),
        (Lox, "", "if (true) {", "print 1;", "}", ""),
        (Lox, "", "if (true) ", "print 1;", "", ""),
        (Lox, "", "fun f() {", "", "}", "print 1;"),
        (LoxPlus, "print ", "\"${", "1", "}\"", ";"),
        (LoxPlus, "print ", "[", "1", "][0]", ";"),
        (LoxPlus, "print ", "true ? ", "1", " : 0", ";"),
        (LoxPlus, "print ", "fun () { return ", "1", "; }()", ";"),
        (Monkey, "let a = ", "[", "1", "][0]", "; puts(a)"),
        (Monkey, "let a = ", "fn() {", "1", "}()", "; puts(a)"),
        (Monkey, "let a = ", "{1: ", "1", "}[1]", "; puts(a)"),
    ] {
        let program = |depth| format!("{before}{}{after}", nest(open, core, close, depth));
        assert_eq!(output(language, program(2000)), "1\n", "{open}");
        assert_eq!(refusal(language, program(2001)), [Code::NestedTooDeeply], "{open}");
    }
}

#[test]
fn a_flood_of_brackets_is_one_error() {
    for (language, bracket) in
        [(Lox, "("), (Lox, "{"), (Monkey, "["), (Monkey, "{"), (Monkey, "if (")]
    {
        assert_eq!(refusal(language, bracket.repeat(many(200_000))), [Code::NestedTooDeeply]);
    }
}

#[test]
fn many_unclosed_functions_are_few_errors() {
    assert!(refusal(Lox, "fun f() {\n".repeat(500)).len() <= 3);
    assert!(refusal(Monkey, "let f = g(fn() {\n".repeat(500)).len() <= 3);
}

#[test]
fn every_one_of_many_broken_lines_is_counted() {
    let lines = many(50_000);
    assert_eq!(refusal(Lox, "print (1;\n".repeat(lines)).len(), lines);
    assert_eq!(refusal(Monkey, "let a = [1;\n".repeat(lines)).len(), lines);
}

#[test]
fn a_stray_character_ends_a_very_long_line() {
    let line = format!("{}@", "print \"some text here\"; ".repeat(many(42_000)));
    assert_eq!(refusal(Lox, line), [Code::UnexpectedCharacter]);
}

#[test]
fn long_chains_run() {
    let (links, last) = (many(100_000), many(20_000) - 1);
    assert_eq!(output(Lox, format!("print 0{};", " + 1".repeat(links))), format!("{links}\n"));
    assert_eq!(output(Monkey, format!("puts(0{})", " + 1".repeat(links))), format!("{links}\n"));
    let branches: String = (0..=last).map(|n| format!("if (x == {n}) print {n}; else ")).collect();
    assert_eq!(output(Lox, format!("var x = {last}; {branches} print nil;")), format!("{last}\n"));
    assert_eq!(output(Lox, format!("var a; {} 7; print a;", "a = ".repeat(links))), "7\n");
    assert_eq!(output(Lox, format!("print nil{};", " or nil".repeat(links))), "nil\n");
    let (gets, calls) = (".a".repeat(links), "()".repeat(links));
    let program = format!(
        "class A {{}} var a = A(); a.a = a; fun f() {{ return f; }} print a{gets}; print f{calls};"
    );
    assert_eq!(output(Lox, program), "A instance\n<fn f>\n");
}

#[test]
fn a_long_chain_prints_in_linear_space() {
    for (language, format) in [
        (Lox, TreeFormat::Sexpr),
        (Lox, TreeFormat::Tree),
        (Monkey, TreeFormat::Sexpr),
        (Monkey, TreeFormat::Json),
    ] {
        let mut out = Vec::new();
        Session::new(language).write_tree("1 + ".repeat(30_000) + "1", format, &mut out).unwrap();
        assert!((100_000..20_000_000).contains(&out.len()));
    }
}

#[test]
fn deep_recursion_and_deep_data_need_no_deep_stack() {
    let wrap = "let wrap = fn(n) { if (n == 0) { 0 } else { [wrap(n - 1)] } };";
    let depth = many(200_000);
    let nested = output(Monkey, format!("{wrap} puts(wrap({depth}))"));
    assert_eq!(nested, nest("[", "0", "]", depth) + "\n");
}

#[test]
fn huge_literals_run() {
    let items: Vec<String> = (0..70_000).map(|n| n.to_string()).collect();
    let pairs: Vec<String> = items.iter().map(|n| format!("{n}: -{n}")).collect();
    let program = format!("puts([{}][69999], {{{}}}[69998])", items.join(","), pairs.join(","));
    assert_eq!(output(Monkey, program), "69999\n-69998\n");
}

#[test]
fn a_long_string_counts_towards_the_size_of_an_expansion() {
    let program = "let m = macro() {
        let double = fn(x, n, join) { if (n == 0) { x } else { double(join(x), n - 1, join) } };
        quote(unquote(double(double(\"x\", 22, fn(x) { x + x }), 18, fn(x) { [x, x] })))
    }; m()";
    assert_eq!(refusal(Monkey, program.into()), [Code::RunawayMacro]);
}

#[test]
fn a_macro_that_never_ends_is_one_error_where_nothing_was_to_run() {
    let tools = "let f = fn(n) { if (n < 2) { n } else { f(n - 1) + f(n - 2) } };
        let double = fn(x, n, join) { if (n == 0) { x } else { double(join(x), n - 1, join) } };";
    for endless in [
        "f(60)",
        "puts(double(\"x\", 60, fn(x) { [x, x] }))",
        "let s = double(\"x\", 31, fn(x) { x + x }); s + \"a\" == s + \"b\"",
    ] {
        let program = format!("let m = macro() {{ {tools} {endless}; quote(1) }}; m(); m()");
        assert_eq!(refusal(Monkey, program), [Code::RunawayMacro], "{endless}");
    }
}

#[test]
fn a_macro_that_doubles_its_argument_shares_it() {
    let endless = "let m = macro(x) { quote(m(unquote(x) + unquote(x))) }; m(1)";
    let counted = allocation_counter::measure(|| {
        let error = Session::new(Monkey).run(endless, &mut Vec::new()).unwrap_err();
        assert!(error.to_string().contains("more than 10 million nodes"), "{error}");
    });
    assert!(counted.bytes_max < 10 << 20, "{counted:?}");

    let twice = "let twice = macro(x) { quote(unquote(x) + unquote(x)) };";
    let nested = nest("twice(", "fn(a) { let b = a; b }(1)", ")", 10);
    assert_eq!(output(Monkey, format!("{twice} puts({nested})")), "1024\n");
}

#[test]
fn a_list_nested_very_deeply_prints_and_is_collected() {
    let program = "var xs = []; for (var i = 1; i < 200000; i = i + 1) xs = [xs]; print xs;";
    assert!(output(LoxPlus, program.into()) == nest("[", "", "]", 200_000) + "\n");
}

#[test]
fn conditionals_and_indices_chain_without_nesting() {
    let program = format!("print {}1;", "false ? 0 : ".repeat(many(100_000)));
    assert_eq!(output(LoxPlus, program), "1\n");
    let program =
        format!("var xs = [0]; xs[0] = xs; print len(xs{});", "[0]".repeat(many(100_000)));
    assert_eq!(output(LoxPlus, program), "1\n");
}

#[test]
fn lookahead_is_not_blamed_wherever_recovery_cuts_a_long_source() {
    for padding in 0..16 {
        let lines = "var f = fun () {}; class A { class m() {} }\n".repeat(20);
        let source = format!("print {}1;\n{lines}print 1", "-".repeat(padding));
        assert_eq!(refusal(LoxPlus, source), [Code::ExpectedSemicolon], "{padding}");
    }
}
