//! Deciding which of the tests in files apply.

use std::path::{Path, PathBuf};

use super::case::{Case, Plan, marked_form};
use crate::course::{self, Chapter, Expectation, Form, Profile, Reader, Test};
use crate::{Encoding, Language, Source};

/// The book's tests of limits that only clox's bytecode has.
const CLOX_LIMITS: [&str; 5] = [
    "loop_too_large",
    "no_reuse_constants",
    "too_many_constants",
    "too_many_locals",
    "too_many_upvalues",
];

pub(crate) struct Selection {
    pub reader: Reader,
    /// The language of every file, whatever its extension.
    pub language: Option<Language>,
    pub encoding: Option<Encoding>,
    /// Whether to expect what gravlex does, instead of what the comments say.
    pub is_by_reference: bool,
}

impl Selection {
    pub fn language_of(&self, path: &Path) -> Language {
        self.language.or(Language::for_named_file(path)).unwrap_or_default()
    }

    pub fn case(&self, path: PathBuf) -> Case {
        let (language, profile) = (self.language_of(&path), self.reader.profile);
        let (plan, topic) = match Source::read(&path, self.encoding) {
            Err(error) => (Plan::Broken(format!("cannot read the test: {error}")), None),
            Ok(source) => {
                let test =
                    Test { source, language, form: marked_form(&path).unwrap_or(Form::Program) };
                let topic = course::topic_needed(&test, profile);
                (self.plan(&path, test, topic), Some(topic))
            }
        };
        Case { chapter: topic.map(|it| it.covering(language, profile)), path, is_file: true, plan }
    }

    fn plan(&self, path: &Path, mut test: Test, topic: Chapter) -> Plan {
        let (reader, language) = (self.reader, test.language);
        let (reach, is_marked) = (reader.reach(language), test.form != Form::Program);
        if path.with_file_name("nontest").is_file() {
            return Plan::Skip("its folder is marked nontest".into());
        } else if !reader.speaks(language) || self.is_by_reference && !reader.is_meant_for(language)
        {
            return Plan::Skip(format!("it is {}", language.name()));
        } else if self.is_by_reference {
            test.form = if is_marked { test.form } else { reach.form() };
            return if test.form == Form::Program && topic > reach {
                Plan::Skip(LATER.into())
            } else {
                self.by_reference(test)
            };
        }
        let (mut test, expectation) = match Plan::by_comments(test, reader) {
            Plan::Run(test, expectation) => (test, expectation),
            other => return other,
        };
        let absolute = std::path::absolute(path).unwrap_or(path.into());
        let folder = absolute
            .parent()
            .and_then(Path::file_name)
            .and_then(|name| name.to_str())
            .unwrap_or_default();
        let name = path.file_stem().and_then(|name| name.to_str()).unwrap_or_default();
        // Three early chapters have tests of their own in the book's suite.
        let early = match (folder, name) {
            _ if language == Language::Monkey || is_marked => None,
            ("scanning", _) if expectation.lists_tokens() => Some(Form::Tokens),
            ("expressions", "parse") => Some(Form::Tree),
            ("expressions", "evaluate") => Some(Form::Value),
            _ => None,
        };
        test.form = early.unwrap_or(test.form);
        let is_clox = reader.profile == Some(Profile::Clox);
        // `--upto scanning` and `parsing` have always left Monkey's programs alone.
        let names_lox_chapter = language == Language::Monkey
            && !is_marked
            && reader.profile != Some(Profile::MonkeyRepl)
            && matches!(reader.upto, Some(Chapter::Scanning | Chapter::Parsing));
        let reason = match (folder, name) {
            _ if names_lox_chapter => return Plan::Run(test, expectation),
            _ if early.is_some_and(|form| form != reach.form()) => EARLIER,
            _ if test.form > reach.form() || (test.form == Form::Program && topic > reach) => LATER,
            _ if !reader.takes(test.form, language) => EARLIER,
            _ if language == Language::Monkey => return Plan::Run(test, expectation),
            ("benchmark", _) if expectation.is_empty() => "a benchmark",
            ("limit", _) if !is_clox && CLOX_LIMITS.contains(&name) => "it tests a limit of clox",
            // jlox leaves the first to the JVM, and compares NaN as Java's `equals` does.
            ("limit", "stack_overflow") | ("number", "nan_equality")
                if !is_clox
                    && (!reader.is_gravlex
                        || reader.profile.is_some()
                        || reader.upto.is_some()) =>
            {
                "not for jlox"
            }
            _ => return Plan::Run(test, expectation),
        };
        Plan::Skip(reason.into())
    }

    fn by_reference(&self, test: Test) -> Plan {
        match course::as_test(test.source.text(), test.language, test.form) {
            _ if test.source.defect().is_some() => {
                Plan::Broken("it cannot be decoded; `gravlex check` says why".into())
            }
            Err(unfit) => Plan::Skip(unfit.to_string()),
            Ok(annotated) => match Expectation::parse(&annotated, self.reader.profile) {
                Some(it) => {
                    // The file itself may have another encoding, or end on another line.
                    let source = Source::new(test.source.name(), annotated);
                    Plan::Run(Test { source, ..test }, Box::new(it.allowing_more_errors()))
                }
                None => Plan::Skip("marked nontest".into()),
            },
        }
    }
}

const EARLIER: &str = "only for --upto scanning, parsing or expressions";
const LATER: &str = "needs a later chapter";
