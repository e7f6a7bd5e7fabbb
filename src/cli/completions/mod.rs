//! Completion scripts. clap_complete writes them, but does not expect a first word that may be
//! either a command or a file, so those for zsh and bash are mended here.

use std::io::{self, Write};

use clap::{Arg, Command, ValueHint};
use clap_complete::Shell;

use super::{Stop, usage};

pub(super) fn completions(shell: Shell) -> Result<(), Stop> {
    Ok(io::stdout().write_all(script(shell).as_bytes())?)
}

fn script(shell: Shell) -> String {
    let command = usage::command()
        .mut_args(without_file_names)
        .mut_subcommands(|command| command.mut_args(without_file_names));
    match shell {
        Shell::Zsh => zsh(&command),
        Shell::Bash => generate(shell, command) + include_str!("files.bash"),
        _ => generate(shell, command),
    }
}

/// Shells offer file names for any value that they know nothing of, even a number.
fn without_file_names(option: Arg) -> Arg {
    let is_unknown = option.get_value_hint() == ValueHint::Unknown
        && option.get_action().takes_values()
        && option.get_possible_values().is_empty();
    if is_unknown { option.value_hint(ValueHint::Other) } else { option }
}

/// The generated script would take the command for FILE. So it is generated without FILE, and
/// then taught that the first word may be a file too.
fn zsh(full: &Command) -> String {
    let without_file = Command::new("gravlex")
        .version(env!("CARGO_PKG_VERSION"))
        .args(full.get_arguments().filter(|it| !it.is_positional()))
        .subcommands(full.get_subcommands().cloned());
    let names: Vec<_> = full.get_subcommands().map(Command::get_name).chain(["help"]).collect();
    let command_or_file =
        "':: : _alternative commands:command:_gravlex_commands files:file:_files'";
    // After a file come the options of `run`.
    let command_or_run = format!("case ${{${{(M)line[1]:#({})}}:-run}} in", names.join("|"));
    generate(Shell::Zsh, without_file)
        .replacen("\":: :_gravlex_commands\"", command_or_file, 1)
        .replacen("case $line[1] in", &command_or_run, 1)
        // With two colons, zsh would offer no option after the first path.
        .replace("'*::", "'*:")
}

fn generate(shell: Shell, mut command: Command) -> String {
    // clap_complete panics if it cannot write, so it writes to memory.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut command, "gravlex", &mut script);
    String::from_utf8_lossy(&script).into_owned()
}
