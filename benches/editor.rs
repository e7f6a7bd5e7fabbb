//! The language server and the formatter, on a Lox file and on ten copies of it.
//!
//!     SOURCE=lox.lox cargo bench --bench editor
//!
//! Without `SOURCE` the file is generated, and is about as large as LoxLox.

#[expect(dead_code, reason = "the other benchmarks use the rest")]
mod common;

use std::io::BufReader;
use std::process::{Child, ChildStdout, Command, Stdio};
use std::time::Instant;

use common::GRAVLEX;
use lsp_server::{Message, Notification, Request};
use serde_json::{Value, json};

const URI: &str = "file:///bench.lox";
const ROUNDS: usize = 31;

struct Editor {
    server: Child,
    replies: BufReader<ChildStdout>,
}

impl Editor {
    fn open(text: &str) -> Editor {
        let mut server = Command::new(GRAVLEX)
            .arg("lsp")
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let replies = BufReader::new(server.stdout.take().unwrap());
        let mut editor = Editor { server, replies };
        editor.ask(Request::new(1.into(), "initialize".into(), json!({"capabilities": {}})).into());
        editor.notify(
            "didOpen",
            json!({"textDocument": {"uri": URI, "languageId": "lox", "version": 1, "text": text}}),
        );
        editor
    }

    fn ask(&mut self, message: Message) {
        message.write(self.server.stdin.as_mut().unwrap()).unwrap();
        Message::read(&mut self.replies).unwrap().expect("the server should reply");
    }

    /// Returns when the diagnostics have come.
    fn notify(&mut self, method: &str, params: Value) {
        self.ask(Notification::new(format!("textDocument/{method}"), params).into());
    }

    /// Replaces the first `len` characters of `line`.
    fn edit(&mut self, line: usize, len: usize, text: &str) {
        let range = json!({"start": {"line": line, "character": 0}, "end": {"line": line, "character": len}});
        self.notify("didChange", json!({"textDocument": {"uri": URI, "version": 2}, "contentChanges": [{"range": range, "text": text}]}));
    }

    /// The median milliseconds from typing `text` at the start of a line to its diagnostics.
    fn time(&mut self, lines: &[usize], text: &str) -> f64 {
        median(lines.iter().map(|&line| {
            let started = Instant::now();
            self.edit(line, 0, text);
            let taken = started.elapsed();
            self.edit(line, text.len(), "");
            taken.as_secs_f64()
        }))
    }

    /// Only Linux tells.
    fn memory(&self) -> String {
        let status = std::fs::read_to_string(format!("/proc/{}/status", self.server.id()))
            .unwrap_or_default();
        status.lines().find_map(|it| it.strip_prefix("VmRSS:")).unwrap_or("unknown").trim().into()
    }
}

impl Drop for Editor {
    fn drop(&mut self) {
        self.server.stdin = None;
        self.server.wait().unwrap();
    }
}

fn median(seconds: impl Iterator<Item = f64>) -> f64 {
    let mut seconds: Vec<_> = seconds.collect();
    seconds.sort_by(f64::total_cmp);
    1000.0 * seconds[seconds.len() / 2]
}

fn format_time(text: &str) -> f64 {
    let file = tempfile::NamedTempFile::with_suffix(".lox").unwrap();
    std::fs::write(&file, text).unwrap();
    median((0..ROUNDS).map(|_| {
        let started = Instant::now();
        Command::new(GRAVLEX)
            .args(["fmt", "--check"])
            .arg(file.path())
            .stdout(Stdio::null())
            .status()
            .unwrap();
        started.elapsed().as_secs_f64()
    }))
}

/// Lines with a statement on them, spread over the text.
fn sample_lines(text: &str) -> Vec<usize> {
    let lines: Vec<_> = text
        .lines()
        .enumerate()
        .filter(|it| it.1.ends_with(';') && !it.1.contains("//"))
        .map(|it| it.0)
        .collect();
    lines.iter().copied().step_by(lines.len().div_ceil(ROUNDS)).collect()
}

fn main() {
    let chosen = std::env::var_os("SOURCE").map(|path| std::fs::read_to_string(path).unwrap());
    let text = chosen.unwrap_or_else(|| common::varied_lox(55_000));
    let [one, ten] = [text.clone(), text.repeat(10)].map(|text| {
        let (mut editor, lines) = (Editor::open(&text), sample_lines(&text));
        [editor.time(&lines, " "), editor.time(&lines, "if (a."), format_time(&text)]
    });
    for (index, what) in
        ["edit to diagnostics, valid", "edit to diagnostics, broken", "fmt --check"]
            .iter()
            .enumerate()
    {
        println!(
            "{what:<28} {:6.1} ms; ten times the file takes {:.1} times that",
            one[index],
            ten[index] / one[index]
        );
    }
    let (mut editor, lines) = (Editor::open(&text), sample_lines(&text));
    for (round, &line) in (1..=5000).zip(lines.iter().cycle()) {
        let typed = if round % 50 == 0 { "(".into() } else { format!("clock(name{round});") };
        editor.edit(line, 0, &typed);
        editor.edit(line, typed.len(), "");
        if round == 500 || round == 5000 {
            println!("memory after {:>6} edits    {}", 2 * round, editor.memory());
        }
    }
}
