//! What the front-end benchmarks share.

use std::path::Path;
use std::process::Command;

use fastrand::Rng;

pub const GRAVLEX: &str = env!("CARGO_BIN_EXE_gravlex");

/// The speeds of logos and of the hand-written scanner on a file, in MB/s.
pub fn lexer_speeds(file: &Path) -> [f64; 2] {
    let output = Command::new(GRAVLEX).args(["compare", "--json"]).arg(file).output().unwrap();
    let summary: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap();
    ["logos", "hand"].map(|lexer| summary[lexer]["megabytes_per_second"].as_f64().unwrap())
}

/// Valid Lox of at least `bytes`, random enough that a branch predictor cannot learn it.
pub fn varied_lox(bytes: usize) -> String {
    let (mut rng, mut text) = (Rng::with_seed(1), String::new());
    while text.len() < bytes {
        let rng = &mut rng;
        text += &match rng.u8(..3) {
            0 => format!(
                "class Node{} {{\n  {}(self_) {{\n{}  }}\n}}\n\n",
                rng.u16(..),
                name(rng),
                body(rng, 2)
            ),
            _ => format!("fun {}(first, second) {{\n{}}}\n\n", name(rng), body(rng, 1)),
        };
    }
    text
}

fn name(rng: &mut Rng) -> String {
    let words = [
        "i", "x", "count", "index", "total", "value", "node", "result", "format", "token",
        "scanner", "other",
    ];
    let suffixes = ["", "", "", "", "s", "Left", "OfParent", "_2"];
    words[rng.usize(..words.len())].to_string() + suffixes[rng.usize(..suffixes.len())]
}

fn words(rng: &mut Rng, most: usize) -> String {
    (0..rng.usize(1..most)).map(|_| name(rng)).collect::<Vec<_>>().join(" ")
}

fn expression(rng: &mut Rng, depth: u8) -> String {
    let operators = ["+", "-", "*", "/", "<", "<=", "==", "!=", "and", "or"];
    match rng.u8(..if depth == 0 { 6 } else { 11 }) {
        0..=2 => name(rng),
        3 => (f64::from(rng.u16(..400)) / 2.0).to_string(),
        4 => format!("\"{}\"", words(rng, 4)),
        5 => ["true", "false", "nil"][rng.usize(..3)].into(),
        6 => format!("{}.{}", name(rng), name(rng)),
        7 => format!("{}({}, {})", name(rng), expression(rng, depth - 1), expression(rng, 0)),
        8 => format!("!({})", expression(rng, depth - 1)),
        _ => {
            let operator = operators[rng.usize(..operators.len())];
            format!("{} {operator} {}", expression(rng, depth - 1), expression(rng, depth - 1))
        }
    }
}

fn body(rng: &mut Rng, depth: usize) -> String {
    let indent = "  ".repeat(depth);
    let lines = (0..rng.u8(1..6)).map(|line| {
        let value = expression(rng, 2);
        let statement = match rng.u8(..if depth > 3 { 6 } else { 8 }) {
            0 => format!("// {}", words(rng, 9)),
            1 => format!("var local{line} = {value};"),
            2 => format!("print {value};"),
            3 => format!("return {value};"),
            4 | 5 => format!("{} = {value};", name(rng)),
            6 => format!("if ({value}) {{\n{}{indent}}}", body(rng, depth + 1)),
            _ => format!("while ({value}) {{\n{}{indent}}}", body(rng, depth + 1)),
        };
        format!("{indent}{statement}\n")
    });
    lines.collect()
}
