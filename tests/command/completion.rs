//! The completion scripts, in the real shells.

use std::fs;
use std::process::Command;

use rexpect::session::spawn_command;

/// What is typed before Tab, and the arguments that the line then holds.
const CASES: &[(&str, &str)] = &[
    ("q", "queens.lox"),
    ("tr_", "tr_ee.lox"),
    ("disas", "disassemble"),
    ("run q", "run queens.lox"),
    ("run sub/", "run sub/inner.lox"),
    ("--lang monkey run q", "--lang monkey run queens.lox"),
    ("check queens.lox tr", "check queens.lox tr_ee.lox"),
    ("--lang mo", "--lang monkey"),
    ("run --lang=mo", "run --lang=monkey"),
    ("queens.lox --engi", "queens.lox --engine"),
    ("parse --format d", "parse --format dot"),
    ("test --upto fu", "test --upto functions"),
    ("test sub --upto fu", "test sub --upto functions"),
    ("check queens.lox sub/i", "check queens.lox sub/inner.lox"),
    ("completions z", "completions zsh"),
];

fn completes_in(shell: &str, flags: &[&str], setup: &str) {
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir(folder.path().join("sub")).unwrap();
    for name in ["queens.lox", "tr_ee.lox", "sub/inner.lox"] {
        fs::write(folder.path().join(name), "").unwrap();
    }
    fs::write(folder.path().join("_gravlex"), crate::gravlex(&["completions", shell]).out).unwrap();
    let mut command = Command::new(shell);
    command.args(flags).current_dir(&folder).env("HOME", folder.path()).env("TERM", "xterm");
    let mut terminal = spawn_command(command, Some(30_000)).unwrap();
    // A stand-in prints its arguments, between marks that the echo of this line does not hold.
    let stand_in = r#"gravlex() { printf '<%s>%s<%s>\n' line "$*" end; }"#;
    terminal.send_line(&format!("{setup}; {stand_in}; gravlex")).unwrap();
    terminal.exp_string("<end>").unwrap();
    for (typed, expected) in CASES {
        terminal.send_line(&format!("gravlex {typed}\t")).unwrap();
        terminal.exp_string("<line>").unwrap();
        // zsh ends an option that takes a value with `=`.
        let line = terminal.exp_string("<end>").unwrap();
        assert_eq!(line.trim_end_matches('='), *expected, "{typed}");
    }
    // An interactive shell ignores the signal that would end it otherwise.
    terminal.send_line("exit").unwrap();
    terminal.exp_eof().unwrap();
}

#[test]
#[ignore = "needs zsh"]
fn zsh_completes_commands_files_options_and_values() {
    completes_in("zsh", &["-f"], "fpath=($PWD $fpath); autoload -U compinit; compinit -u -D");
}

#[cfg(target_os = "linux")]
#[test]
fn bash_completes_commands_files_options_and_values() {
    completes_in("bash", &["--norc"], "source ./_gravlex");
}
