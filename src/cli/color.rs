//! Whether output is coloured. anstream knows the conventions, and the consoles of Windows.

use std::ffi::OsString;
use std::io::{BufWriter, Write};

use anstream::AutoStream;
use anstream::stream::{AsLockedWrite, RawStream};
use clap::{ColorChoice, ValueEnum};
use either::Either::{Left, Right};

/// `auto` goes by `NO_COLOR`, `CLICOLOR_FORCE`, `CLICOLOR` and the terminal, as clap's help does.
pub(super) fn is_on(choice: ColorChoice, stream: &impl RawStream) -> bool {
    // ariadne paints with yansi, which would overrule the choice where Windows has no console.
    #[cfg(windows)]
    yansi::enable();
    match choice {
        ColorChoice::Auto => AutoStream::choice(stream) != anstream::ColorChoice::Never,
        ColorChoice::Always => true,
        ColorChoice::Never => false,
    }
}

/// `stream`, buffered and ready for colour: a Windows console does not obey escapes unasked.
pub(super) fn writer<S: RawStream + AsLockedWrite>(has_color: bool, stream: S) -> impl Write {
    // Plain text passes as it is: `never` would filter it.
    BufWriter::new(match has_color {
        true => Left(AutoStream::always(stream)),
        false => Right(stream),
    })
}

/// Finds `--color` before clap reads the line, since clap stops at `--help` or at a mistake.
pub(super) fn choice_in(words: &[OsString]) -> ColorChoice {
    let mut words = words.iter().map(|word| word.to_str().unwrap_or_default());
    let mut choice = ColorChoice::Auto;
    while let Some(word) = words.next() {
        let value = match word {
            "--" => break,
            "--color" => words.next(),
            "-e" => {
                // Code may look like an option.
                words.next();
                None
            }
            _ => word.strip_prefix("--color="),
        };
        choice = value.and_then(|it| ColorChoice::from_str(it, false).ok()).unwrap_or(choice);
    }
    choice
}
