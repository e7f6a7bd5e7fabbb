//! The options that every command takes, and the kinds of value that several do.

use std::time::Duration;

use clap::ColorChoice;

use crate::diagnostic::text::nearest;
use crate::{Encoding, Engine, ErrorFormat, Language, Lexer, Options};

#[derive(clap::Args)]
#[command(next_help_heading = "Common options")]
pub(super) struct Settings {
    /// The language of the program [default: chosen by the file's extension, otherwise lox]
    #[arg(long, global = true, value_enum)]
    pub lang: Option<Language>,
    /// Which lexer turns the source into tokens
    #[arg(long, global = true, value_enum, default_value_t)]
    pub lexer: Lexer,
    /// Which engine runs the program [default: vm]
    #[arg(long, global = true, value_enum)]
    pub engine: Option<Engine>,
    /// How to print errors
    #[arg(long, global = true, value_enum, default_value_t, value_name = "FORMAT")]
    pub error_format: ErrorFormat,
    /// When to use colour. auto uses it on a terminal, and follows the environment variables NO_COLOR, CLICOLOR and CLICOLOR_FORCE
    #[arg(long, global = true, value_enum, default_value_t, value_name = "WHEN")]
    pub color: ColorChoice,
    /// The text encoding of your files, such as gbk. A byte-order mark in a file overrides it [default: utf-8]
    #[arg(long, global = true, value_name = "LABEL")]
    pub encoding: Option<Encoding>,
    /// How many errors to show. 0 shows all
    #[arg(long, global = true, default_value_t = 100, value_name = "N")]
    pub max_errors: usize,
    /// How many function calls may be in progress at once [default: 250000]
    #[arg(long, global = true, value_name = "N")]
    pub max_depth: Option<usize>,
    /// How much memory the program's objects may use, such as 64M [default: 4G]
    #[arg(long, global = true, value_name = "SIZE", value_parser = byte_size)]
    pub max_memory: Option<usize>,
    /// Run the garbage collector as often as possible, to test it
    #[arg(long, global = true)]
    pub gc_stress: bool,
    /// What the user may have meant by a file that does not exist.
    #[arg(skip)]
    pub commands: CommandNames,
}

impl Settings {
    pub fn options(&self, language: Language) -> Options {
        let defaults = Options::new(language);
        Options {
            lexer: self.lexer,
            engine: self.engine.unwrap_or_default(),
            max_depth: self.max_depth.unwrap_or(defaults.max_depth),
            max_memory: self.max_memory.unwrap_or(defaults.max_memory),
            gc_stress: self.gc_stress,
            ..defaults
        }
    }
}

#[derive(Default)]
pub(super) struct CommandNames(pub Vec<String>);

impl CommandNames {
    /// The command that `word` is nearly the name of.
    pub fn near(&self, word: &str) -> Option<&str> {
        let near = nearest(word, self.0.iter().map(String::as_str));
        near.filter(|_| self.0.iter().all(|name| name != word))
    }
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
