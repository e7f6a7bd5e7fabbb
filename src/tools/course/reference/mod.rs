//! A program as a test of what gravlex makes of it.

use std::fmt;

use super::Form;
use crate::lox::Ending;
use crate::syntax::Trivia;
use crate::tools::lab::{TokenFormat, tokenize};
use crate::{Language, Session, TreeFormat};

/// Why a program has no one right result.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Unfit {
    Fails,
}

impl fmt::Display for Unfit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("it ends in an error")
    }
}

/// `source` as an ordinary test, with gravlex's result as its `// expect` comments.
pub fn as_test(source: &str, language: Language, form: Form) -> Result<String, Unfit> {
    let lines = source.lines().filter(|line| !line.starts_with("// expect"));
    let code: String = lines.map(|line| format!("{line}\n")).collect();
    let (mut session, mut out, source) = (Session::new(language), Vec::new(), code.as_str().into());
    match form {
        Form::Tokens => tokenize(&mut session, source, Trivia::Skip, TokenFormat::Book, &mut out),
        Form::Tree => session.write_tree(source, TreeFormat::Sexpr, &mut out),
        Form::Value => session.run_and_echo(source, Ending::LoneExpression, &mut out),
        Form::Program => session.run(source, &mut out),
    }
    .map_err(|_| Unfit::Fails)?;
    let out = String::from_utf8_lossy(&out);
    Ok(out.lines().fold(code, |test, line| test + "// expect: " + line.trim_end() + "\n"))
}
