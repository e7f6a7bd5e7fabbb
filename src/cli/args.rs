//! The command line, as clap reads it.

use std::path::PathBuf;

use clap::{Parser, Subcommand};

use super::check::CheckArguments;
use super::compare::CompareArguments;
use super::diagnose::DiagnoseArguments;
use super::fmt::FmtArguments;
use super::grammar::GrammarArguments;
use super::input::Input;
use super::lint::LintArguments;
use super::lsp::LspArguments;
use super::parse::ParseArguments;
use super::settings::Settings;
use super::test::TestArguments;
use super::tokenize::TokenizeArguments;
use super::trace::TraceArguments;

/// Runs programs in Lox, Lox+ and Monkey, shows each stage, and tests your own interpreter.
#[derive(Parser)]
#[command(
    version,
    max_term_width = 100,
    override_usage = "gravlex [OPTIONS] [FILE]\n       gravlex [OPTIONS] <COMMAND>"
)]
#[command(after_help = "Examples:
  gravlex                   Start a prompt
  gravlex queens.lox        Run a program
  gravlex run -e 'print 1 + 2;'")]
pub(super) struct Arguments {
    /// The program to run. With no file, gravlex starts a prompt, or runs piped input
    #[arg(conflicts_with = "code")]
    pub file: Option<PathBuf>,
    /// Use this text as the program, instead of a file
    #[arg(short = 'e', value_name = "CODE", allow_hyphen_values = true)]
    pub code: Option<String>,
    #[command(subcommand)]
    pub command: Option<Command>,
    #[command(flatten)]
    pub settings: Settings,
}

#[derive(Subcommand)]
pub(super) enum Command {
    /// Run a program
    #[command(after_help = "Example:\n  gravlex run -e 'print \"hello\";'")]
    Run(Input),
    /// Report the errors that can be found without running the program
    #[command(after_help = "Examples:
  gravlex check examples
  gravlex check --error-format json *.lox
  gravlex check -e 'print 1 +;'")]
    Check(CheckArguments),
    /// Format programs in the style of the books
    #[command(after_help = "Examples:\n  gravlex fmt queens.lox\n  gravlex fmt --check examples")]
    Fmt(FmtArguments),
    /// Report errors, and warn about code that is probably a mistake
    #[command(after_help = "Examples:\n  gravlex lint examples\n  gravlex lint --fix queens.lox")]
    Lint(LintArguments),
    /// Explain an error or a warning
    #[command(after_help = "Example:\n  gravlex explain E0203")]
    Explain {
        /// The code at the start of a report, such as E0203
        code: String,
    },
    /// Print the tokens of a program: its words, numbers, strings and symbols
    #[command(after_help = "Example:\n  gravlex tokenize --format table -e 'orchid or 123.foo'")]
    Tokenize(TokenizeArguments),
    /// Print the syntax tree of a program, or of a single expression
    #[command(
        after_help = "Examples:\n  gravlex parse --format tree -e '1 + 2 * 3'\n  gravlex parse --steps -e '1 + 2 * 3'\n  gravlex parse --grammar examples/grammars/arithmetic.ebnf -e '1 + 2 * 3'"
    )]
    Parse(ParseArguments),
    /// Check your own grammar, and show its FIRST and FOLLOW sets and LL(1) table
    #[command(after_help = "Examples:
  gravlex grammar examples/grammars/arithmetic.ebnf
  gravlex grammar examples/grammars/json.ebnf --export my-json")]
    Grammar(GrammarArguments),
    /// Run a program or a single expression, and print its last value
    #[command(after_help = "Example:\n  gravlex evaluate -e '(5 - 3) * 2'")]
    Evaluate(Input),
    /// Compare the generated lexer with the hand-written scanner, or with yours
    #[command(after_help = "Examples:
  gravlex compare queens.lox
  gravlex compare -e 'orchid or 123.foo'
  gravlex compare queens.lox --html lexers.html
  gravlex compare --with 'python3 my_scanner.py' examples
  gravlex compare --automaton dot | dot -Tsvg > lox.svg")]
    Compare(CompareArguments),
    /// Print each function's bytecode beside its source lines
    #[command(after_help = "Example:\n  gravlex disassemble -e 'fun double(n) { return n * 2; }'")]
    Disassemble(Input),
    /// Run a program on the tree evaluator, and show each step
    #[command(after_help = "Examples:
  gravlex trace -e 'var a = 2; print a * (a + 1);'
  gravlex trace --scopes -e 'var a = 1; { var a = 2; }'")]
    Trace(TraceArguments),
    /// Test your own interpreter with the course tests, random programs, or files that have `// expect` comments
    #[command(after_help = "Examples:
  gravlex test --course lox --with ./my-lox --upto functions
  gravlex test --course monkey --with ./my-monkey --profile monkey-repl
  gravlex test --random 500 --with ./my-lox
  gravlex test craftinginterpreters/test --with ./my-lox --upto functions")]
    Test(TestArguments),
    /// Find the bugs in your own interpreter, scanner or parser
    #[command(after_help = "Examples:
  gravlex diagnose --with ./my-lox
  gravlex diagnose --with 'python3 monkey.py' --json
  gravlex diagnose --grammar my.ebnf --with ./my-parser")]
    Diagnose(DiagnoseArguments),
    /// Start a prompt (a REPL), which runs code as you type it
    #[command(after_help = "Example:\n  gravlex repl --lang monkey")]
    Repl,
    /// Run the language server, for an editor
    #[command(after_help = "Example:\n  gravlex lsp --stdio")]
    Lsp(LspArguments),
    /// Print a script that lets your shell complete gravlex commands with Tab
    #[command(
        after_help = "Example:\n  gravlex completions bash > ~/.local/share/bash-completion/completions/gravlex"
    )]
    Completions {
        /// The shell that you use
        shell: clap_complete::Shell,
    },
}
