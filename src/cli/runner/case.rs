//! A test under a name, and what is to be done about it.

use std::path::{Path, PathBuf};

use crate::Language;
use crate::course::{Chapter, Expectation, Form, Lesson, Reader, Test};

/// The word before a test's extension that says what it is to be made into.
const FORM_MARKS: [(Form, &str); 3] =
    [(Form::Tokens, "tokens"), (Form::Tree, "tree"), (Form::Value, "value")];

#[derive(Clone)]
pub(crate) struct Case {
    pub path: PathBuf,
    /// The chapter from which a reader can pass it, where that is known.
    pub chapter: Option<Chapter>,
    /// False for a test that is built in or generated.
    pub is_file: bool,
    pub plan: Plan,
}

#[derive(Clone)]
pub(crate) enum Plan {
    Run(Test, Box<Expectation>),
    Skip(String),
    Broken(String),
}

impl Plan {
    /// Runs a test by its own comments.
    pub fn by_comments(test: Test, reader: Reader) -> Plan {
        match Expectation::parse(test.source.text(), reader.profile) {
            None => Plan::Skip("marked nontest".into()),
            Some(it) if it.contradicts_itself() => {
                Plan::Broken("the test expects both a static and a runtime error".into())
            }
            Some(expectation) => Plan::Run(test, Box::new(expectation)),
        }
    }
}

impl Case {
    pub fn of_lesson(Lesson { name, chapter, test }: Lesson, reader: Reader) -> Case {
        let test = test.suited_to(reader);
        let path = Path::new(&chapter.name()).join(file_name(&name, &test));
        Case { path, chapter: Some(chapter), is_file: false, plan: Plan::by_comments(test, reader) }
    }
}

/// A name that tells a test's language and form, as in `sum.value.lox`.
pub(crate) fn file_name(stem: &str, test: &Test) -> String {
    let mark = FORM_MARKS.iter().find(|it| it.0 == test.form).map(|it| it.1);
    Vec::from_iter([stem].into_iter().chain(mark).chain([extension(test.language)])).join(".")
}

pub(crate) fn extension(language: Language) -> &'static str {
    match language {
        Language::Lox => "lox",
        Language::LoxPlus => "loxp",
        Language::Monkey => "monkey",
    }
}

/// The form that a file's name tells.
pub(crate) fn marked_form(path: &Path) -> Option<Form> {
    let mark = Path::new(path.file_stem()?).extension()?;
    FORM_MARKS.iter().find(|it| it.1 == mark).map(|it| it.0)
}
