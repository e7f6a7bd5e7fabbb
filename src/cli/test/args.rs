//! The arguments of `test`.

use std::num::{NonZeroU32, NonZeroUsize};
use std::path::PathBuf;
use std::time::Duration;

use clap::ValueHint;

use crate::Language;
use crate::cli::process::CommandLine;
use crate::cli::settings::{Settings, byte_size, seconds};
use crate::cli::{Exit, Stop};
use crate::course::{Chapter, Profile, Reader};

#[derive(clap::Args)]
pub(crate) struct TestArguments {
    /// Test files, or folders of them
    #[arg(required_unless_present_any = ["course", "random"], value_name = "PATH")]
    pub paths: Vec<PathBuf>,
    /// Run the course tests: the built-in tests for each chapter of a book
    #[arg(long, value_enum, value_name = "LANGUAGE", conflicts_with = "paths")]
    pub course: Option<Course>,
    /// Write the course tests to this folder, instead of running them
    #[arg(long, value_name = "DIR", requires = "course", conflicts_with_all = ["random", "with", "junit"], value_hint = ValueHint::DirPath)]
    pub export: Option<PathBuf>,
    /// Run this many random programs. One that fails is shrunk: cut down to a small program that still fails
    #[arg(long, value_name = "N", conflicts_with = "paths")]
    pub random: Option<NonZeroU32>,
    /// The seed of the first random program. The same seed gives the same programs [default: random]
    #[arg(long, value_name = "S", requires = "random")]
    pub seed: Option<u64>,
    /// Expect the same result as gravlex gives for each file, and ignore its `// expect` comments
    #[arg(long, requires = "with", conflicts_with_all = ["course", "random"])]
    pub reference: bool,
    /// The folder for failing programs, after they are shrunk
    #[arg(long, value_name = "DIR", default_value = "gravlex-failures", value_hint = ValueHint::DirPath)]
    pub save: PathBuf,
    /// The command that starts your interpreter. The name of each test file is added at the end, or replaces {}. Without this option, gravlex tests itself
    #[arg(long, value_name = "COMMAND", value_hint = ValueHint::CommandString)]
    pub with: Option<CommandLine>,
    /// The kind of interpreter that you have. This decides its chapters, the errors to expect, and how to run it
    #[arg(long, value_enum)]
    pub profile: Option<Profile>,
    /// The last chapter that you have finished. Tests that need later chapters are not run
    #[arg(long, value_enum, value_name = "CHAPTER")]
    pub upto: Option<Chapter>,
    /// Run only the tests whose path contains this text
    #[arg(long, value_name = "TEXT")]
    pub filter: Option<String>,
    /// Run only the files in this language
    #[arg(long, value_enum, value_name = "LANGUAGE", conflicts_with_all = ["course", "random"])]
    pub only: Option<Language>,
    /// Stop at the first failure
    #[arg(long)]
    pub fail_fast: bool,
    /// How many failures to show in full. 0 shows all
    #[arg(long, value_name = "N", default_value_t = 3)]
    pub max_failures: usize,
    /// How many tests to run at once [default: one for each processor]
    #[arg(long, short, value_name = "N")]
    pub jobs: Option<NonZeroUsize>,
    /// How long a test may take
    #[arg(long, value_name = "SECONDS", default_value = "10", value_parser = seconds)]
    pub timeout: Duration,
    /// How much a test may print
    #[arg(long, value_name = "SIZE", default_value = "1M", value_parser = byte_size)]
    pub max_output: usize,
    /// Also write the results as JUnit XML
    #[arg(long, value_name = "FILE")]
    pub junit: Option<PathBuf>,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Course {
    /// For Crafting Interpreters
    Lox,
    /// For Writing an Interpreter in Go
    Monkey,
}

impl TestArguments {
    pub(super) fn reader(&self) -> Reader {
        let implied = self.upto.is_some_and(Chapter::is_only_in_clox).then_some(Profile::Clox);
        let is_gravlex = self.with.is_none() && self.export.is_none();
        Reader { profile: self.profile.or(implied), upto: self.upto, is_gravlex }
    }

    /// The language of the tests that gravlex brings. The profile and the chapter must fit it.
    pub(super) fn language(&self, settings: &Settings) -> Result<Language, Stop> {
        let suggests_monkey = self.profile == Some(Profile::MonkeyRepl)
            || self.upto.is_some_and(|it| {
                Chapter::all(Language::Monkey, None).contains(&it) && it != Chapter::Parsing
            });
        let language = match (self.course, settings.lang) {
            (Some(Course::Lox), _) => Language::Lox,
            (Some(Course::Monkey), _) => Language::Monkey,
            (None, Some(language)) => language,
            (None, None) if suggests_monkey => Language::Monkey,
            (None, None) => Language::Lox,
        };
        let (reader, name) = (self.reader(), language.name());
        let chapters = Chapter::all(language, reader.profile);
        let has_chapter = |upto: Chapter| match upto.in_book_of(language) {
            Some(Chapter::Parsing) => chapters.contains(&Chapter::Parsing),
            found => found.is_some(),
        };
        let problem = if self
            .profile
            .is_some_and(|it| (it == Profile::MonkeyRepl) != (language == Language::Monkey))
        {
            format!("that --profile cannot be used with {name}")
        } else if !self.upto.is_none_or(has_chapter) {
            let names: Vec<_> = chapters.iter().map(|chapter| chapter.name()).collect();
            format!("--upto accepts one of these chapters here: {}", names.join(", "))
        } else {
            return Ok(language);
        };
        Err(Stop::Message(Exit::Usage, problem))
    }
}
