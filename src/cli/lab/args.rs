//! The arguments of `tokenize` and `compare`.

use std::path::PathBuf;
use std::time::Duration;

use clap::ValueHint;

use crate::cli::args::{Input, seconds};
use crate::cli::process::CommandLine;
use crate::course::Profile;
use crate::lab::{GraphFormat, TokenFormat};

#[derive(clap::Args)]
pub(in crate::cli) struct Tokenize {
    #[command(flatten)]
    pub input: Input,
    /// How to print the tokens
    #[arg(long, value_enum, default_value_t)]
    pub format: TokenFormat,
    /// Keep white space and comments, so that the lexemes add up to the source
    #[arg(long)]
    pub trivia: bool,
    /// Scan by your own rules: the Rust source of a logos enum
    #[arg(long, value_name = "FILE")]
    pub rules: Option<PathBuf>,
}

#[derive(clap::Args)]
pub(in crate::cli) struct Compare {
    /// The files to scan, or folders of them; - is standard input
    #[arg(required_unless_present_any = ["automaton", "code", "rules"], value_name = "PATH")]
    pub paths: Vec<PathBuf>,
    /// The source itself, in place of a file
    #[arg(short = 'e', value_name = "CODE", allow_hyphen_values = true, conflicts_with = "paths")]
    pub code: Option<String>,
    /// Use your own rules: the Rust source of a logos enum. Alone, shows how they become an automaton
    #[arg(long, value_name = "FILE")]
    pub rules: Option<PathBuf>,
    /// Check this scanner, which prints what `gravlex tokenize` prints. The file comes last, or replaces {}
    #[arg(long, value_name = "COMMAND", value_hint = ValueHint::CommandString, group = "mode")]
    pub with: Option<CommandLine>,
    /// How to drive that scanner: monkey-repl types at its prompt, and codecrafters adds `tokenize`
    #[arg(long, requires = "with", value_enum)]
    pub profile: Option<Profile>,
    /// How long that command may take for a file
    #[arg(long, value_name = "SECONDS", default_value = "10", value_parser = seconds)]
    pub timeout: Duration,
    /// Write a page that steps through both lexers
    #[arg(long, value_name = "OUT", group = "mode")]
    pub html: Option<PathBuf>,
    /// Print the whole automaton that logos generates
    #[arg(long, value_enum, value_name = "FORMAT", group = "mode")]
    pub automaton: Option<GraphFormat>,
    /// Print only the summary, as a line of JSON for each file
    #[arg(long, group = "mode")]
    pub json: bool,
    /// How many tokens to list; 0 lists all
    #[arg(long, value_name = "N", default_value_t = 200)]
    pub max_tokens: usize,
}
