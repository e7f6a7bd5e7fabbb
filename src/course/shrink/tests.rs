use super::*;
use crate::Language::{Lox, Monkey};
use crate::course::random_program;

#[test]
fn lox_is_laid_out_a_statement_a_line() {
    let text =
        "class B<A{m(a,b){return-a- -b;}n(){}} // gone\nfor(;!a;a=a.b()){if(a){b;}else{c;d;}}";
    let tidy = "\
class B < A {
  m(a, b) { return -a - -b; }
  n() {}
}
for (; !a; a = a.b()) {
  if (a) {
    b;
  } else {
    c;
    d;
  }
}
";
    assert_eq!(lay_out(text, Lox), tidy);
}

#[test]
fn a_monkey_hash_is_not_laid_out_as_a_block() {
    let text = "let f=fn(x){let h={1:[x,2]};h[1]}(3);if(a){1}else{2}puts(a)";
    let tidy = "let f = fn(x) {\n  let h = {1: [x, 2]};\n  h[1]\n}(3);\nif (a) { 1 } else { 2 }\nputs(a)\n";
    assert_eq!(lay_out(text, Monkey), tidy);
}

#[test]
fn declarations_and_blocks_give_way_to_what_matters() {
    let source = "var a = 6; var b = 7; print a; fun f(x) { return a * b; }
                  { if (a < b) { print f(2); } else print 0; } print b;";
    let shrunk = shrink(source, Lox, Chapter::Closures, 200, &mut |it| it.contains("expect: 42"));
    assert_eq!(shrunk, "print 6 * 7; // expect: 42\n");

    let source = "let a = 6; let f = fn(x) { puts(x); a * 7 }; puts([1, f(2)][1], 3);";
    let shrunk = shrink(source, Monkey, Chapter::Macros, 200, &mut |it| it.contains("expect: 42"));
    assert_eq!(shrunk, "puts(6 * 7); // expect: 42\n");
}

#[test]
fn tokens_and_broken_programs_shrink_too() {
    let shrunk = shrink("a b\n1 <= 2\n;", Lox, Chapter::Scanning, 50, &mut |it| it.contains("<="));
    assert_eq!(shrunk.trim_start(), "<= // expect: LESS_EQUAL <= null\n// expect: EOF  null\n");
    let mut is_refused = |it: &str| it.contains("Error");
    let shrunk = shrink("print 1;\n{ return 2; }", Lox, Chapter::Garbage, 50, &mut is_refused);
    assert_eq!(shrunk, "return; // Error at 'return': Can't return from top-level code.\n");
}

#[test]
fn a_failure_that_depends_on_the_layout_keeps_it() {
    let shrunk =
        shrink("print 0;\nprint\t1;", Lox, Chapter::Globals, 50, &mut |it| it.contains('\t'));
    assert_eq!(shrunk, "print\t1; // expect: 1\n");
}

#[test]
fn every_try_is_in_reach_and_the_tries_are_limited() {
    for (language, reach) in
        [(Lox, Chapter::Expressions), (Lox, Chapter::Functions), (Monkey, Chapter::Evaluation)]
    {
        let mut tries = 0;
        shrink(&random_program(language, reach, 0), language, reach, 12, &mut |test| {
            assert!(is_in_reach(test, language, reach), "{test}");
            tries += 1;
            false
        });
        assert_eq!(tries, 12);
    }
}
