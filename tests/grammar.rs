//! Runs each file in `grammar-tests` and `examples` as a test of its own.
//!
//! With `BLESS=1` the golden files are rewritten instead of compared.

mod common;

use std::fs;
use std::path::Path;

use assert_cmd::cargo::cargo_bin_cmd;
use gravlex::Language;
use libtest_mimic::{Arguments, Failed, Trial};

/// Every program must behave the same in each of these.
const MODES: &[&[&str]] = &[
    &["--engine=vm"],
    &["--engine=vm", "--gc-stress", "--lexer=hand"],
    &["--engine=tree"],
    &["--engine=tree", "--gc-stress"],
];

fn main() {
    let mut trials = Vec::new();
    for path in ["grammar-tests", "examples"].into_iter().flat_map(common::files) {
        let check = match path.parent().and_then(|folder| folder.file_name()?.to_str()) {
            _ if cfg!(unix) && path.extension().is_some_and(|it| it == "sh") => script_reports,
            _ if Language::for_path(&path).is_none() => continue,
            Some("lexer") => scans,
            Some("ok") => parses,
            Some("err") => is_refused,
            Some("lint") => is_warned_of,
            Some("runtime-errors") => fails_at_runtime,
            _ => meets_expectations,
        };
        trials.push(Trial::test(path.display().to_string(), move || check(&path)));
    }
    libtest_mimic::run(&Arguments::from_args(), trials).exit();
}

/// Runs gravlex on the file, from its folder, and returns stdout followed by stderr.
fn gravlex(path: &Path, arguments: &[&str], exit_codes: &[i32]) -> Result<String, Failed> {
    let mut command = cargo_bin_cmd!("gravlex");
    command.current_dir(path.parent().unwrap()).args(arguments).arg(path.file_name().unwrap());
    let output = command.write_stdin("").output()?;
    let text = String::from_utf8([output.stdout, output.stderr].concat())?;
    match output.status.code() {
        Some(code) if exit_codes.contains(&code) => Ok(text),
        _ => Err(format!("{arguments:?}: {}\n{text}", output.status).into()),
    }
}

fn matches_golden(path: &Path, extension: &str, actual: &str) -> Result<(), Failed> {
    let golden = path.with_extension(extension);
    if common::is_blessing() {
        return Ok(fs::write(golden, actual)?);
    }
    let expected = fs::read_to_string(&golden).unwrap_or_default();
    if actual == expected {
        Ok(())
    } else {
        Err(format!("expected:\n{expected}\nactual:\n{actual}").into())
    }
}

fn scans(path: &Path) -> Result<(), Failed> {
    for lexer in ["--lexer=logos", "--lexer=hand"] {
        let table =
            gravlex(path, &["tokenize", lexer, "--format=table", "--error-format=book"], &[0, 65])?;
        matches_golden(path, "tokens", &table)?;
    }
    Ok(())
}

fn parses(path: &Path) -> Result<(), Failed> {
    let short = gravlex(path, &["parse"], &[0])?;
    let outline = gravlex(path, &["parse", "--format", "tree"], &[0])?;
    matches_golden(path, "tree", &format!("{short}\n{outline}"))
}

fn reports(path: &Path, arguments: &[&str], exit_code: i32) -> Result<(), Failed> {
    let pretty = gravlex(path, arguments, &[exit_code])?;
    let book = gravlex(path, &[arguments, &["--error-format", "book"]].concat(), &[exit_code])?;
    matches_golden(path, "report", &format!("{pretty}\n{book}"))
}

/// For errors whose input is too large to store, or is no source at all.
fn script_reports(path: &Path) -> Result<(), Failed> {
    matches_golden(path, "report", &common::shell(&fs::read_to_string(path)?))
}

fn is_refused(path: &Path) -> Result<(), Failed> {
    reports(path, &["check"], 65)
}

fn is_warned_of(path: &Path) -> Result<(), Failed> {
    reports(path, &["lint"], 1)
}

fn fails_at_runtime(path: &Path) -> Result<(), Failed> {
    MODES.iter().try_for_each(|mode| {
        reports(path, &[&["run", "--max-depth=1000", "--max-memory=1M"], *mode].concat(), 70)
    })
}

fn meets_expectations(path: &Path) -> Result<(), Failed> {
    MODES.iter().try_for_each(|mode| {
        gravlex(path, &[&["test", "--timeout=120"], *mode].concat(), &[0]).map(drop)
    })
}
