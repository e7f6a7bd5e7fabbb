//! A piece of advice, and how it goes into a report.

use crate::diagnostic::{Diagnostic, Edit, Entry, Fix, Setting, Topic};
use crate::source::Span;

/// What gravlex knows about an error, beyond its message.
#[derive(Default)]
pub(crate) struct Advice {
    /// The cause, if the message does not name it.
    pub title: Option<String>,
    /// What explains that cause, if the entry for the error's code does not.
    pub topic: Option<Topic>,
    pub help: String,
    /// A setting for the help to end with.
    pub setting: Option<Setting>,
    /// What to write in place of the name that the error points at.
    pub replacement: Option<String>,
    /// A change to more than that name.
    pub fix: Option<Fix>,
    /// Where the cause is, and what to say there.
    pub cause: Option<(Span, String)>,
}

impl Advice {
    pub(super) fn new(title: impl Into<String>, help: impl Into<String>) -> Advice {
        Advice { title: Some(title.into()), help: help.into(), ..Advice::default() }
    }

    pub(super) fn on(topic: Topic, title: impl Into<String>, help: impl Into<String>) -> Advice {
        Advice { topic: Some(topic), ..Advice::new(title, help) }
    }

    pub(super) fn pointing_to(self, setting: Setting) -> Advice {
        Advice { setting: Some(setting), ..self }
    }

    pub(super) fn add_to(self, mut report: Diagnostic) -> Diagnostic {
        let Advice { title, topic, help, setting, replacement, fix, cause } = self;
        report.title = title.unwrap_or(report.title);
        report.entry = topic.map(Entry::Topic);
        report = report.with_help(help).pointing_to(setting);
        report.fix = fix.or(replacement.map(|text| Advice::writing(report.label.span, &text)));
        match cause.filter(|it| report.labels().all(|old| old.span != it.0)) {
            Some((span, label)) => report.also(span, label),
            None => report,
        }
    }

    pub(super) fn replacing_at(self, span: Span, text: &str) -> Advice {
        Advice { fix: Some(Advice::writing(span, text)), ..self }
    }

    fn writing(span: Span, text: &str) -> Fix {
        Fix {
            description: format!("write `{text}`"),
            edits: vec![Edit::new(span, text)],
            is_safe: false,
        }
    }

    pub(super) fn showing(self, span: Span, label: impl Into<String>) -> Advice {
        Advice { cause: Some((span, label.into())), ..self }
    }

    pub(super) fn not_called() -> Advice {
        Advice::on(
            Topic::NOT_CALLED,
            "This function is used without being called.",
            "call it with parentheses, `()`, to get its result",
        )
    }

    pub(super) fn replacing(self, replacement: impl Into<String>) -> Advice {
        Advice { replacement: Some(replacement.into()), ..self }
    }

    pub(super) fn near_miss(near: &str) -> Advice {
        Advice::from(format!("did you mean `{near}`?")).replacing(near)
    }
}

impl From<String> for Advice {
    fn from(help: String) -> Advice {
        Advice { help, ..Advice::default() }
    }
}

impl From<&str> for Advice {
    fn from(help: &str) -> Advice {
        help.to_owned().into()
    }
}
