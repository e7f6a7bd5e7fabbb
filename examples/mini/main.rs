//! A small Lox, with functions and closures but no classes. Read `lexer.rs` first, then
//! `scanner.rs`, `tree.rs`, `parser.rs`, `eval.rs` and this file.
//!
//! To make it your own, copy the six files into the `src` folder of a `cargo new`, and run:
//! ```sh
//! cargo add logos@0.16 chumsky@0.14 ariadne@0.6 rustyline@19 \
//!     -F logos@0.16/state_machine_codegen,chumsky@0.14/pratt
//! ```

mod eval;
mod lexer;
mod parser;
mod scanner;
mod tree;

use std::io::{self, IsTerminal};
use std::{env, fs, process, thread};

use ariadne::{Color, Config, IndexType, Label, Report, ReportKind, Source};
use rustyline::error::ReadlineError;

use crate::{eval::Interpreter, lexer::Token, tree::Error};

fn main() -> io::Result<()> {
    // A call in Lox is several calls in Rust, so the usual stack is too small.
    let worker = thread::Builder::new().stack_size(256 << 20).spawn(start)?;
    process::exit(worker.join().unwrap_or(1))
}

/// Returns the exit code, which is the one that the book uses.
fn start() -> i32 {
    let mut arguments: Vec<_> = env::args_os().skip(1).collect();
    let by_hand = arguments.iter().any(|it| it == "--hand");
    arguments.retain(|it| it != "--hand");
    let (code, complaint) = match &arguments[..] {
        [] => match prompt(by_hand) {
            Ok(()) => return 0,
            Err(error) => (74, format!("Can't read from the terminal: {error}")),
        },
        [path] if path != "--help" => match (path.to_string_lossy(), fs::read_to_string(path)) {
            (name, Ok(source)) => return run(&mut Interpreter::new(), &name, &source, 0, by_hand),
            (name, Err(error)) => (74, format!("Can't read {name}: {error}")),
        },
        _ => (64, "Usage: mini [--hand] [FILE]".into()),
    };
    eprintln!("{complaint}");
    code
}

fn prompt(by_hand: bool) -> rustyline::Result<()> {
    let mut editor = rustyline::DefaultEditor::new()?;
    let mut interpreter = Interpreter::new();
    // We keep every line, because an error may be in a function that was typed long ago.
    let mut source = String::new();
    loop {
        let line = match editor.readline("> ") {
            Err(ReadlineError::Interrupted) => continue, // Ctrl-C
            Err(ReadlineError::Eof) => return Ok(()),    // Ctrl-D
            line => line?,
        };
        editor.add_history_entry(&line)?;
        let from = source.len();
        source += &(line + "\n");
        run(&mut interpreter, "prompt", &source, from, by_hand);
    }
}

/// Takes `source[from..]` through every stage, and returns the exit code.
fn run(interpreter: &mut Interpreter, name: &str, source: &str, from: usize, by_hand: bool) -> i32 {
    let lex = if by_hand { scanner::scan } else { lexer::lex };
    let (mut tokens, mut errors) = (Vec::new(), Vec::new());
    for (token, range) in lex(&source[from..]) {
        let span = (from + range.start..from + range.end).into();
        match token {
            Token::Unexpected => errors.push(Error(span, "Unexpected character.".into())),
            Token::UnclosedText => errors.push(Error(span, "Unterminated string.".into())),
            Token::ForClasses => errors.push(Error(span, "This Lox has no classes.".into())),
            _ => {}
        }
        tokens.push((token, span));
    }
    let program = parser::parse(&tokens, &mut errors);
    // A tree with holes in it would make these checks complain about the wrong things.
    if errors.is_empty() {
        program.iter().for_each(|statement| tree::check(statement, false, &mut errors));
    }
    let code = if errors.is_empty() { 70 } else { 65 };
    if errors.is_empty() {
        let Err(error) = interpreter.run(&program) else { return 0 };
        errors.push(error);
    }
    report(name, source, errors);
    code
}

fn report(name: &str, source: &str, mut errors: Vec<Error>) {
    // The parser also trips over a bad token. One error for each place is enough.
    errors.sort_by_key(|Error(span, _)| span.start);
    errors.dedup_by_key(|Error(span, _)| span.start);
    // A control character in the source must not reach the terminal.
    let source = source.replace(|c: char| c.is_ascii_control() && !c.is_ascii_whitespace(), "?");
    let mut file = (name, Source::from(source));
    // Our spans count bytes, and ariadne counts characters unless it is told.
    let config = Config::new().with_index_type(IndexType::Byte);
    let hidden = errors.len().saturating_sub(20);
    for Error(span, message) in errors.into_iter().take(20) {
        let place = (name, span.into_range());
        let report = Report::build(ReportKind::Error, place.clone())
            .with_config(config.with_color(io::stderr().is_terminal()))
            .with_message(message)
            .with_label(Label::new(place).with_message("here").with_color(Color::Red));
        // If stderr is closed, there is nowhere left to complain.
        _ = report.finish().eprint(&mut file);
    }
    if hidden > 0 {
        eprintln!("Errors not shown: {hidden}.");
    }
}
