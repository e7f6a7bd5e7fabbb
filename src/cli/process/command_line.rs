//! The text of `--with`, and the program and arguments that it stands for.

use std::io;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::str::FromStr;

/// A command, split into words as a shell would split it.
#[derive(Clone, Debug)]
pub(crate) struct CommandLine {
    program: PathBuf,
    arguments: Vec<String>,
    /// Whether backslashes were read as escapes, which spoils a path copied from Windows.
    had_escapes: bool,
}

impl FromStr for CommandLine {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let words = if cfg!(windows) { split_on_windows(text) } else { split_on_unix(text) };
        let mut words = words?.into_iter();
        let program = words.next().ok_or("the command is empty")?.into();
        let had_escapes = !cfg!(windows) && text.contains('\\');
        Ok(CommandLine { program, arguments: words.collect(), had_escapes })
    }
}

fn split_on_unix(text: &str) -> Result<Vec<String>, String> {
    shell_words::split(text).map_err(|error| error.to_string())
}

/// Quotes group words, and nothing is an escape: a backslash there separates folders.
fn split_on_windows(text: &str) -> Result<Vec<String>, String> {
    let (mut words, mut word, mut open_quote) = (Vec::new(), None::<String>, None);
    for character in text.chars() {
        match open_quote {
            Some(quote) if character == quote => open_quote = None,
            None if character.is_ascii_whitespace() => words.extend(word.take()),
            // Inside a word, as in C:\Users\O'Brien, a single quote is an apostrophe.
            None if character == '"' || (character == '\'' && word.is_none()) => {
                open_quote = Some(character);
                word.get_or_insert_default();
            }
            _ => word.get_or_insert_default().push(character),
        }
    }
    words.extend(word);
    if open_quote.is_some() { Err("missing closing quote".into()) } else { Ok(words) }
}

impl CommandLine {
    pub fn new(program: PathBuf) -> CommandLine {
        CommandLine { program, arguments: Vec::new(), had_escapes: false }
    }

    pub fn with_argument(mut self, argument: &str) -> CommandLine {
        self.arguments.push(argument.into());
        self
    }

    /// The same command, with a word just before the file.
    pub fn with_subcommand(&self, word: Option<&str>) -> CommandLine {
        let mut command = self.clone();
        let at = self.arguments.iter().position(|it| it == "{}").unwrap_or(self.arguments.len());
        command.arguments.splice(at..at, word.map(String::from));
        command
    }

    /// The command with no file.
    pub(super) fn bare_command(&self) -> Command {
        let mut command = Command::new(locate(&self.program));
        command.args(&self.arguments);
        command
    }

    /// The command for `file`, which replaces each word `{}`, or else comes last.
    pub(super) fn command_for(&self, file: &Path) -> Command {
        let mut command = Command::new(locate(&self.program));
        // A name that starts with a dash must not be taken for an option.
        let file = if file.to_string_lossy().starts_with('-') {
            Path::new(".").join(file)
        } else {
            file.into()
        };
        command.args(
            self.arguments.iter().map(|word| if word == "{}" { &file } else { Path::new(word) }),
        );
        if self.arguments.iter().all(|word| word != "{}") {
            command.arg(&file);
        }
        command
    }

    /// Says why the command did not start.
    pub(super) fn explain(&self, error: &io::Error) -> String {
        let reason = match error.kind() {
            io::ErrorKind::NotFound if self.had_escapes => {
                "no such command (a backslash is an escape here: write / between folders)".into()
            }
            io::ErrorKind::NotFound => "no such command".into(),
            io::ErrorKind::PermissionDenied => {
                "it is not executable; a script needs `chmod +x`".into()
            }
            _ => error.to_string(),
        };
        format!("cannot run '{}': {reason}", self.program.display())
    }
}

/// `Command` adds only `.exe` to a name, but many launchers are `.bat` or `.cmd` files.
#[cfg(windows)]
fn locate(program: &Path) -> PathBuf {
    // PATHEXT also lists scripts, such as `.js`, that only a shell can start.
    let can_start = |path: &PathBuf| {
        let extension = path.extension().unwrap_or_default();
        ["exe", "com", "bat", "cmd"].iter().any(|known| extension.eq_ignore_ascii_case(known))
    };
    which::which_all(program).into_iter().flatten().find(can_start).unwrap_or(program.into())
}

#[cfg(unix)]
fn locate(program: &Path) -> &Path {
    program
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn on_windows_backslashes_are_literal_and_quotes_group() {
        for (text, words) in [
            (r".\build\clox.exe", &[r".\build\clox.exe"][..]),
            (r"  \\server\share\lox   {} ", &[r"\\server\share\lox", "{}"]),
            (r#""C:\Program Files\lox.exe" -q"#, &[r"C:\Program Files\lox.exe", "-q"]),
            (r#"java -cp "my classes\" Lox"#, &["java", "-cp", r"my classes\", "Lox"]),
            (r#"py 'my lox\main.py' --in="a b""#, &["py", r"my lox\main.py", "--in=a b"]),
            (r"C:\Users\O'Brien\lox #1", &[r"C:\Users\O'Brien\lox", "#1"]),
            (r#"lox "" '"' "'""#, &["lox", "", "\"", "'"]),
            (" ", &[]),
        ] {
            assert_eq!(split_on_windows(text).unwrap(), words, "{text}");
        }
    }

    #[test]
    fn on_unix_a_backslash_is_an_escape() {
        assert_eq!(split_on_unix(r"my\ lox 'a\b'").unwrap(), ["my lox", r"a\b"]);
    }

    #[test]
    fn an_open_quote_is_refused_alike_everywhere() {
        for text in ["lox \"a", "lox 'a"] {
            assert_eq!(split_on_windows(text).unwrap_err(), split_on_unix(text).unwrap_err());
        }
    }
}
