//! The prompt, through a real pseudo-terminal.

#[cfg(target_os = "linux")]
use std::fs;
use std::path::Path;
use std::process::Command;

use rexpect::session::{PtySession, spawn_command};

/// rustyline sends this, which turns bracketed paste on, each time it begins to read.
const READY: &str = "\x1b[?2004h";

struct Terminal(PtySession);

impl Terminal {
    fn open(state: &Path, arguments: &[&str]) -> Terminal {
        let mut command = Command::new(env!("CARGO_BIN_EXE_gravlex"));
        command
            .args(arguments)
            .env("XDG_STATE_HOME", state)
            // On macOS the history lies under the home folder, whatever XDG says.
            .env("HOME", state)
            .env("TERM", "xterm")
            .env_remove("NO_COLOR");
        Terminal(spawn_command(command, Some(30_000)).unwrap())
    }

    fn ready(mut self) -> Terminal {
        self.sees(READY);
        self
    }

    fn types(&mut self, keys: &str) -> &mut Self {
        self.0.send(keys).unwrap();
        self.0.flush().unwrap();
        self
    }

    /// Waits for `text`, and returns what came before it.
    fn sees(&mut self, text: &str) -> String {
        self.0.exp_string(text).unwrap()
    }

    /// Types an entry, and returns all that the terminal gets before the next prompt.
    fn enters(&mut self, keys: &str) -> String {
        self.types(keys).types("\r").sees(READY)
    }

    fn leaves(mut self) {
        self.types("\x04").0.exp_eof().unwrap();
    }
}

fn prompt(arguments: &[&str]) -> (Terminal, tempfile::TempDir) {
    let state = tempfile::tempdir().unwrap();
    (Terminal::open(state.path(), arguments).ready(), state)
}

#[test]
fn unfinished_and_pasted_input_arrives_whole() {
    let (mut terminal, _state) = prompt(&[]);
    terminal.enters("fun f() {\rreturn 6 *\r7; }");
    assert!(terminal.enters("f()").contains("42\r\n"));
    assert!(
        terminal
            .enters("\x1b[200~if (false) print 1;\nelse print 50 + 5;\x1b[201~")
            .contains("55\r\n")
    );
    terminal.types("var a = 30;\rvar b = 3;\ra + b\r").sees("33\r\n");
}

#[test]
fn ctrl_c_clears_the_line_or_stops_the_program() {
    let (mut terminal, _state) = prompt(&[]);
    terminal.enters("var kept = 70;");
    terminal.types("fun broken(\x03").sees(READY);
    terminal.types("print 100 + 1; while (true) {}\r").sees("101\r\n");
    terminal.types("\x03").sees("Interrupted.");
    terminal.sees(READY);
    assert!(terminal.enters("kept + 7").contains("77\r\n"));
    terminal.leaves();
}

#[test]
fn tab_completes_keywords_globals_and_fields() {
    let (mut terminal, _state) = prompt(&[]);
    terminal
        .enters("class A { volume() { return 80 + 8; } } var barrel = A(); barrel.inner = A();");
    let mut completes = |steps: &[(&str, &str)], rest: &str| {
        for (keys, completed) in steps {
            terminal.types(keys).sees(completed);
            // A key that followed at once would be taken for a paste.
            std::thread::sleep(std::time::Duration::from_millis(200));
        }
        terminal.enters(rest)
    };
    let steps = [("pri\t", "print"), (" bar\t", "barrel"), (".in\t", "inner"), (".vo\t", "volume")];
    assert!(completes(&steps, "()").contains("88\r\n"));
    assert!(completes(&[(":va\t", ":vars")], "").contains("barrel = A instance"));
}

#[test]
fn a_tab_in_an_unmarked_paste_stays_a_tab() {
    let (mut terminal, _state) = prompt(&["--color=never"]);
    terminal.enters("var\ta\t=\t60;\tvar c\t\t= 6;");
    assert!(terminal.enters("c\t+ a\t").contains("66\r\n"));
}

#[test]
fn code_is_coloured_unless_that_is_turned_off() {
    let (mut terminal, _state) = prompt(&["--lang=monkey"]);
    let screen = terminal.enters("let a = 1");
    assert!(screen.contains(">> ") && screen.contains("\x1b[35mlet"), "{screen:?}");
    let (mut terminal, _state) = prompt(&["--color=never"]);
    let screen = terminal.enters("print (1) +;");
    assert!(screen.contains("Missing a value.") && !screen.contains("[0m"), "{screen:?}");
}

#[cfg(target_os = "linux")]
#[test]
fn two_prompts_at_once_lose_no_history() {
    let (mut first, state) = prompt(&[]);
    let mut second = Terminal::open(state.path(), &[]).ready();
    first.enters("10 +\r1");
    second.enters("20 + 2");
    first.enters("30 + 3");
    second.leaves();
    first.leaves();
    let file = state.path().join("gravlex/history-1-lox.jsonl");
    assert_eq!(fs::read_to_string(file).unwrap(), "\"10 +\\n1\"\n\"20 + 2\"\n\"30 + 3\"\n");
}

#[cfg(target_os = "linux")]
#[test]
fn history_in_format_1_is_recalled_and_hinted_even_if_torn() {
    let state = tempfile::tempdir().unwrap();
    let file = state.path().join("gravlex/history-1-lox.jsonl");
    fs::create_dir(file.parent().unwrap()).unwrap();
    fs::write(&file, b"\"600 + 66\"\n\xFF\n\"40 +\\n4\"\n\"torn").unwrap();
    let mut terminal = Terminal::open(state.path(), &[]).ready();
    assert!(terminal.enters("\x1b[A").contains("44\r\n"));
    terminal.types("60").sees("\x1b[2m0 + 66");
    assert!(terminal.enters("\x1b[C").contains("666\r\n"));
    assert!(fs::read(file).unwrap().ends_with(b"\"torn\n\"600 + 66\"\n"));
}

#[cfg(target_os = "linux")]
#[test]
fn an_unwritable_history_is_only_a_warning() {
    let not_a_folder = tempfile::NamedTempFile::new().unwrap();
    let mut terminal = Terminal::open(not_a_folder.path(), &[]);
    assert!(terminal.sees(READY).contains("warning: history will not be saved"));
    assert!(terminal.enters("90 + 9").contains("99\r\n"));
}

#[test]
fn an_unfinished_entry_says_what_it_wants_even_without_colour() {
    let (mut terminal, _state) = prompt(&["--color=never"]);
    terminal.types("print (\"abc\r").sees("... waiting for a closing \"");
    // The note is no hint that the right arrow could accept.
    terminal.types("\x1b[Cdef\"\r").sees("... waiting for a closing )");
    terminal.types(") +\r").sees("... waiting for the rest");
    assert!(terminal.enters("\"!\"").contains("abc\r\ndef!\r\n"));
}

#[test]
fn typed_blocks_are_indented_and_pasted_ones_are_not() {
    let (mut terminal, _state) = prompt(&["--lang=monkey", "--color=never"]);
    for line in ["let typed = fn() {\r", "1\r"] {
        terminal.types(line).sees("waiting for a closing }");
        // A key that followed at once would be taken for a paste.
        std::thread::sleep(std::time::Duration::from_millis(200));
    }
    terminal.enters("}");
    assert!(terminal.enters("typed").contains("fn() {\r\n  1\r\n}\r\n"));
    terminal.enters("\x1b[200~let pasted = fn() {\n1\n   }\x1b[201~");
    assert!(terminal.enters("pasted").contains("fn() {\r\n1\r\n   }\r\n"));
}

#[test]
fn monkey_values_echo_as_they_are_typed() {
    let (mut terminal, _state) = prompt(&["--lang=monkey", "--color=never"]);
    terminal.enters("let twice = fn(s) { s+s }; let m = macro(x) { quote(fn() { unquote(x) }) }");
    let long = "a".repeat(100);
    for (entry, echo) in [
        ("twice(\"1\")", "\"11\""),
        ("[{twice(\"k\"): [\"\", 1]}, twice]", "[{\"kk\": [\"\", 1]}, fn(s) { s+s }]"),
        (&format!("twice(\"{long}\")"), &format!("\"{long}{long}\"")),
        ("m(7)", "fn() {\r\n7\r\n}"),
        ("puts(twice(\"1\"))", "11"),
    ] {
        let screen = terminal.enters(entry);
        assert!(screen.contains(&format!("\n{echo}\r\n")), "{screen:?}");
    }
}

#[test]
fn a_terminal_hears_that_trace_ignores_the_vm_and_gets_plain_help_on_request() {
    let state = tempfile::tempdir().unwrap();
    let screen = |arguments: &[&str]| Terminal::open(state.path(), arguments).0.exp_eof().unwrap();
    assert!(screen(&["trace", "--engine=vm", "-e", "1"]).contains("--engine vm is ignored"));
    assert!(!screen(&["trace", "-e", "1"]).contains("ignored"));
    assert!(screen(&["--help"]).contains('\x1b'));
    assert!(!screen(&["--color", "never", "--help"]).contains('\x1b'));
}
