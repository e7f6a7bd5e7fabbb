//! The command line, as clap reads it.

use std::path::PathBuf;
use std::time::Duration;

use clap::{ColorChoice, Parser, Subcommand};

use crate::cli::fmt::FmtArguments;
use crate::cli::lab::{Compare, Tokenize};
use crate::cli::lint::LintArguments;
use crate::cli::lsp::LspArguments;
use crate::cli::parse::ParseArguments;
use crate::cli::test::TestArguments;
use crate::cli::trace::TraceArguments;
use crate::{Encoding, Engine, ErrorFormat, Language, Lexer};

/// Runs Lox, Lox+ and Monkey, and shows each stage of its work.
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
    /// The program to run. Without one: a prompt, or the program on standard input
    #[arg(conflicts_with = "code")]
    pub file: Option<PathBuf>,
    /// The program itself, in place of a file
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
    /// Report every static error, and run nothing
    #[command(after_help = "Examples:
  gravlex check examples
  gravlex check --error-format json *.lox
  gravlex check -e 'print 1 +;'")]
    Check {
        /// The files to check, or folders of them; - is standard input
        #[arg(required_unless_present = "code", value_name = "PATH")]
        paths: Vec<PathBuf>,
        /// The program itself, in place of a file
        #[arg(
            short = 'e',
            value_name = "CODE",
            allow_hyphen_values = true,
            conflicts_with = "paths"
        )]
        code: Option<String>,
    },
    /// Lay programs out as the books do
    #[command(after_help = "Examples:\n  gravlex fmt queens.lox\n  gravlex fmt --check examples")]
    Fmt(FmtArguments),
    /// Report errors, and warn of code that is probably not what was meant
    #[command(after_help = "Examples:\n  gravlex lint examples\n  gravlex lint --fix queens.lox")]
    Lint(LintArguments),
    /// Explain an error or a warning
    #[command(after_help = "Example:\n  gravlex explain E0203")]
    Explain {
        /// The identifier that a report begins with
        code: String,
    },
    /// Print the tokens of a source
    #[command(after_help = "Example:\n  gravlex tokenize --format table -e 'orchid or 123.foo'")]
    Tokenize(Tokenize),
    /// Print the syntax tree of a program, or of a lone expression
    #[command(
        after_help = "Examples:\n  gravlex parse --format tree -e '1 + 2 * 3'\n  gravlex parse --steps -e '1 + 2 * 3'"
    )]
    Parse(ParseArguments),
    /// Run a program or a lone expression, and print its last value
    #[command(after_help = "Example:\n  gravlex evaluate -e '(5 - 3) * 2'")]
    Evaluate(Input),
    /// Set the generated lexer beside the hand-written one, or beside yours
    #[command(after_help = "Examples:
  gravlex compare queens.lox
  gravlex compare -e 'orchid or 123.foo'
  gravlex compare queens.lox --html lexers.html
  gravlex compare --with 'python3 my_scanner.py' examples
  gravlex compare --automaton dot | dot -Tsvg > lox.svg")]
    Compare(Compare),
    /// Print each function's bytecode beside its source lines
    #[command(after_help = "Example:\n  gravlex disassemble -e 'fun double(n) { return n * 2; }'")]
    Disassemble(Input),
    /// Run a program on the tree evaluator, and show each step
    #[command(after_help = "Examples:
  gravlex trace -e 'var a = 2; print a * (a + 1);'
  gravlex trace --scopes -e 'var a = 1; { var a = 2; }'")]
    Trace(TraceArguments),
    /// Test your own interpreter: with our course, random programs, or files with `// expect` comments
    #[command(after_help = "Examples:
  gravlex test --course lox --with ./my-lox --upto functions
  gravlex test --course monkey --with ./my-monkey --profile monkey-repl
  gravlex test --random 500 --with ./my-lox
  gravlex test craftinginterpreters/test --with ./my-lox --upto functions")]
    Test(TestArguments),
    /// Start a prompt
    #[command(after_help = "Example:\n  gravlex repl --lang monkey")]
    Repl,
    /// Run the language server, for an editor
    #[command(after_help = "Example:\n  gravlex lsp --stdio")]
    Lsp(LspArguments),
    /// Print a script that completes gravlex's arguments
    #[command(
        after_help = "Example:\n  gravlex completions bash > ~/.local/share/bash-completion/completions/gravlex"
    )]
    Completions {
        /// The shell to complete in
        shell: clap_complete::Shell,
    },
}

#[derive(clap::Args)]
#[group(required = true, multiple = false)]
pub(super) struct Input {
    /// The file to read; - is standard input
    pub file: Option<PathBuf>,
    /// The program itself, in place of a file
    #[arg(short = 'e', value_name = "CODE", allow_hyphen_values = true)]
    pub code: Option<String>,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Common options")]
pub(super) struct Settings {
    /// The language [default: by the file's extension, or else lox]
    #[arg(long, global = true, value_enum)]
    pub lang: Option<Language>,
    /// What turns the source into tokens
    #[arg(long, global = true, value_enum, default_value_t)]
    pub lexer: Lexer,
    /// What runs the program [default: vm]
    #[arg(long, global = true, value_enum)]
    pub engine: Option<Engine>,
    /// How errors are written
    #[arg(long, global = true, value_enum, default_value_t, value_name = "FORMAT")]
    pub error_format: ErrorFormat,
    /// When to use colour; auto means on a terminal, unless NO_COLOR, CLICOLOR or CLICOLOR_FORCE says otherwise
    #[arg(long, global = true, value_enum, default_value_t, value_name = "WHEN")]
    pub color: ColorChoice,
    /// The encoding of files with no byte-order mark, such as gbk [default: utf-8]
    #[arg(long, global = true, value_name = "LABEL")]
    pub encoding: Option<Encoding>,
    /// How many errors to show; 0 shows all
    #[arg(long, global = true, default_value_t = 100, value_name = "N")]
    pub max_errors: usize,
    /// How deep calls may nest [default: 250000]
    #[arg(long, global = true, value_name = "N")]
    pub max_depth: Option<usize>,
    /// How much live data the heap may hold, such as 64M [default: 4G]
    #[arg(long, global = true, value_name = "SIZE", value_parser = byte_size)]
    pub max_memory: Option<usize>,
    /// Collect garbage at every chance, to test the collector
    #[arg(long, global = true)]
    pub gc_stress: bool,
}

pub(super) fn seconds(text: &str) -> Result<Duration, &'static str> {
    let duration = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration.filter(|it| !it.is_zero()).ok_or("expected a positive number of seconds, such as 2.5")
}

/// Reads `4096`, `64K`, `64 MB` or `4GiB`. Every unit is a power of 1024.
pub(super) fn byte_size(text: &str) -> Result<usize, &'static str> {
    const EXPECTED: &str = "expected a number of bytes, or a size such as 512K, 64M or 4G";
    let (digits, unit) =
        text.split_at(text.find(|c: char| !c.is_ascii_digit()).unwrap_or(text.len()));
    let shift = match unit.trim().to_ascii_lowercase().as_str() {
        "" | "b" => 0,
        "k" | "kb" | "kib" => 10,
        "m" | "mb" | "mib" => 20,
        "g" | "gb" | "gib" => 30,
        _ => return Err(EXPECTED),
    };
    digits.parse::<usize>().ok().and_then(|count| count.checked_mul(1 << shift)).ok_or(EXPECTED)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sizes_take_units() {
        assert_eq!(byte_size("4096"), Ok(4096));
        assert_eq!(byte_size("64M"), Ok(64 << 20));
        assert_eq!(byte_size("2 KiB"), Ok(2048));
        assert!(
            ["", "M", "1.5G", "9999999999999999999G"].iter().all(|bad| byte_size(bad).is_err())
        );
    }
}
