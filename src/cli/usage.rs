//! Reading the command line, and the help that each command gives.

use std::ffi::OsString;
use std::io::{self, Write};

use clap::{Arg, CommandFactory, FromArgMatches};

use super::args::Arguments;
use super::settings::CommandNames;
use super::{Exit, Stop, color};

/// Reads the arguments, or prints help or a usage error.
pub(super) fn parse() -> Result<Arguments, Stop> {
    let words: Vec<OsString> = std::env::args_os().collect();
    let command = command().color(color::choice_in(&words));
    let names = CommandNames(command.get_subcommands().map(|it| it.get_name().into()).collect());
    let matches = command.try_get_matches_from(&words);
    let mut arguments =
        matches.and_then(|it| Arguments::from_arg_matches(&it)).map_err(|error| {
            let _ = error.print();
            if !error.use_stderr() {
                return Exit::Success;
            }
            // clap takes a misspelled command for the file, and complains of what follows it.
            if let Some(near) = words.get(1).and_then(|first| names.near(&first.to_string_lossy()))
            {
                let _ = writeln!(io::stderr(), "\nDid you mean the command '{near}'?");
            }
            Exit::Usage
        })?;
    arguments.settings.commands = names;
    Ok(arguments)
}

/// The grammar of the command line. Every command accepts all the common options, so that one
/// alias serves for all, but its help lists only those that affect it.
pub(super) fn command() -> clap::Command {
    let root = Arguments::command();
    let common: Vec<Arg> = root.get_arguments().filter(|it| it.is_global_set()).cloned().collect();
    root.mut_subcommands(|command| {
        let name = command.get_name().to_owned();
        let idle = common.iter().filter(|it| !affects(it.get_long().unwrap_or_default(), &name));
        // A command's own copy of an option wins over the one that it would inherit.
        command.args(idle.map(|option| option.clone().hide(true)))
    })
}

fn affects(option: &str, command: &str) -> bool {
    match command {
        // Monkey's macros run here, so the limits on a run apply.
        "check" | "lint" | "parse" | "disassemble" => !matches!(option, "engine" | "gc-stress"),
        "tokenize" | "fmt" => {
            !matches!(option, "engine" | "gc-stress" | "max-depth" | "max-memory")
        }
        "compare" => matches!(option, "lang" | "encoding" | "error-format" | "color"),
        "lsp" => option == "lang",
        "trace" => option != "engine",
        "test" => !matches!(option, "error-format" | "color" | "max-errors"),
        "completions" | "explain" => false,
        _ => true,
    }
}
