//! Deciding which tests apply.

use std::path::{Path, PathBuf};

use super::expectation::{Expectation, Profile};
use crate::tools::course::{Chapter, chapter_needed};
use crate::{Encoding, Language, Source};

/// The book's tests of limits that only clox's bytecode has.
const CLOX_LIMITS: [&str; 5] = [
    "loop_too_large",
    "no_reuse_constants",
    "too_many_constants",
    "too_many_locals",
    "too_many_upvalues",
];

pub(crate) struct Selection<'a> {
    pub profile: Option<Profile>,
    pub upto: Option<Chapter>,
    /// Only paths that contain this.
    pub filter: &'a str,
    pub language: Option<Language>,
    pub encoding: Option<Encoding>,
}

pub(crate) struct Test {
    pub path: PathBuf,
    pub(super) plan: Plan,
}

pub(super) enum Plan {
    /// `subcommand` is how gravlex itself runs it.
    Run {
        expectation: Expectation,
        subcommand: &'static str,
    },
    Skip(&'static str),
    Broken(String),
}

impl Selection<'_> {
    /// The tests among `files`, each with what to do about it.
    pub fn among(&self, files: Vec<PathBuf>) -> Vec<Test> {
        let chosen = files.into_iter().filter(|path| path.to_string_lossy().contains(self.filter));
        chosen.map(|path| Test { plan: self.plan(&path), path }).collect()
    }

    fn plan(&self, path: &Path) -> Plan {
        let source = match Source::read(path, self.encoding) {
            Ok(source) => source,
            Err(error) => return Plan::Broken(format!("cannot read the test: {error}")),
        };
        let Some(expectation) = Expectation::parse(source.text(), self.profile) else {
            return Plan::Skip("marked nontest");
        };
        if expectation.runtime_error.is_some() && !expectation.static_errors.is_empty() {
            return Plan::Broken("the test expects both a static and a runtime error".into());
        }
        let Some(dialect) =
            self.language.or(Language::for_path(path)).unwrap_or_default().dialect()
        else {
            return Plan::Run { expectation, subcommand: "run" };
        };

        let absolute = std::path::absolute(path).unwrap_or(path.into());
        let folder = absolute
            .parent()
            .and_then(Path::file_name)
            .and_then(|name| name.to_str())
            .unwrap_or_default();
        let name = path.file_stem().and_then(|name| name.to_str()).unwrap_or_default();
        // Three early chapters have tests of their own, which no later interpreter passes.
        let lists_tokens = expectation.output.last().is_some_and(|line| line.starts_with("EOF"));
        let (early, subcommand) = match (folder, name) {
            ("scanning", _) if lists_tokens => (Some(Chapter::Scanning), "tokenize"),
            ("expressions", "parse") => (Some(Chapter::Parsing), "parse"),
            ("expressions", "evaluate") => (Some(Chapter::Expressions), "evaluate"),
            _ => (None, "run"),
        };
        let is_later = |upto| upto < Chapter::Statements || chapter_needed(&source, dialect) > upto;
        Plan::Skip(match (folder, name, self.profile) {
            ("benchmark", ..) if expectation == Expectation::default() => "a benchmark",
            _ if early.is_some() && early != self.upto => {
                "only for --upto scanning, parsing or expressions"
            }
            _ if early.is_none() && self.upto.is_some_and(is_later) => "needs a later chapter",
            ("limit", _, None | Some(Profile::Jlox)) if CLOX_LIMITS.contains(&name) => {
                "a limit of clox"
            }
            // jlox leaves the first to the JVM, and compares NaN as Java's `equals` does.
            ("limit", "stack_overflow", Some(Profile::Jlox))
            | ("number", "nan_equality", Some(Profile::Jlox)) => "not for jlox",
            ("limit", "stack_overflow", _) | ("number", "nan_equality", _)
                if self.upto.is_some() =>
            {
                "not for jlox"
            }
            _ => return Plan::Run { expectation, subcommand },
        })
    }
}
