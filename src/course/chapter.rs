//! The chapters of the books, and what an interpreter prints at each.

use super::Profile;
use crate::Language;

/// A chapter of any of the books. Those of one book are in its order.
///
/// jlox takes in one chapter what clox takes in several. So a test is filed under a *topic*, which
/// is the finer of the two, and a reader's chapter says which topics are in [reach](Self::reach).
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
pub enum Chapter {
    /// jlox chapter 4, clox chapter 16
    Scanning,
    /// Monkey chapter 1
    Lexing,
    /// jlox chapter 6, Monkey chapter 2
    Parsing,
    /// jlox chapter 7, clox chapter 17
    Expressions,
    /// clox chapter 18
    Types,
    /// clox chapter 19
    Strings,
    /// clox chapter 20
    HashTables,
    /// clox chapter 21
    Globals,
    /// clox chapter 22
    Locals,
    /// jlox chapter 8
    Statements,
    /// jlox chapter 9, clox chapter 23
    ControlFlow,
    /// jlox chapter 10, clox chapter 24
    Functions,
    /// clox chapter 25
    Closures,
    /// jlox chapter 11
    Resolving,
    /// clox chapter 26
    Garbage,
    /// jlox chapter 12, clox chapter 27
    Classes,
    /// clox chapter 28
    Methods,
    /// jlox chapter 13, clox chapter 29
    Inheritance,
    /// Monkey chapter 3
    Evaluation,
    /// Monkey chapter 4
    Extensions,
    /// Monkey's extra chapter, "The Lost Chapter"
    Macros,
}

/// What an interpreter makes of a source, in the order in which a reader builds them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Form {
    Tokens,
    Tree,
    /// The value of a lone Lox expression, or the last value of a Monkey program.
    Value,
    /// Only what the program prints.
    Program,
}

use Chapter::*;

const JLOX: &[Chapter] = &[
    Scanning,
    Parsing,
    Expressions,
    Statements,
    ControlFlow,
    Functions,
    Resolving,
    Classes,
    Inheritance,
];
#[rustfmt::skip]
const CLOX: &[Chapter] = &[
    Scanning, Expressions, Types, Strings, HashTables, Globals, Locals, ControlFlow, Functions,
    Closures, Garbage, Classes, Methods, Inheritance,
];
const MONKEY: &[Chapter] = &[Lexing, Parsing, Evaluation, Extensions, Macros];

impl Chapter {
    /// The chapters that a reader goes through.
    pub fn all(language: Language, profile: Option<Profile>) -> &'static [Chapter] {
        match (language, profile) {
            (Language::Monkey, _) => MONKEY,
            (_, Some(Profile::Clox)) => CLOX,
            _ => JLOX,
        }
    }

    /// This chapter, if the book on `language` has it under either name.
    pub fn in_book_of(self, language: Language) -> Option<Chapter> {
        match (self, language == Language::Monkey) {
            (Scanning | Lexing, true) => Some(Lexing),
            (Scanning | Lexing, false) => Some(Scanning),
            (Parsing, _) => Some(Parsing),
            (_, is_monkey) => (MONKEY.contains(&self) == is_monkey).then_some(self),
        }
    }

    /// Whether only clox's half of the book has a chapter of this name.
    pub fn is_only_in_clox(self) -> bool {
        CLOX.contains(&self) && !JLOX.contains(&self)
    }

    /// The last topic that a reader has covered by the end of this chapter.
    pub fn reach(self, profile: Option<Profile>) -> Chapter {
        match (self, profile == Some(Profile::Clox)) {
            (Closures, _) => Resolving,
            (Expressions, false) => HashTables,
            (Functions, false) => Closures,
            (Resolving, false) => Garbage,
            (Classes, false) => Methods,
            _ => self,
        }
    }

    /// The chapter in which a reader covers this topic.
    pub fn covering(self, language: Language, profile: Option<Profile>) -> Chapter {
        let mut chapters = Chapter::all(language, profile).iter().copied();
        chapters.find(|chapter| chapter.reach(profile) >= self).unwrap_or(self)
    }

    pub fn form(self) -> Form {
        match self {
            Scanning | Lexing => Form::Tokens,
            Parsing => Form::Tree,
            Expressions | Types | Strings | HashTables | Evaluation => Form::Value,
            _ => Form::Program,
        }
    }

    /// Where the books take up this topic.
    pub fn section(self, language: Language) -> &'static str {
        match self {
            Scanning => "Scanning (jlox chapter 4, clox 16)",
            Parsing if language != Language::Monkey => "Parsing Expressions (jlox chapter 6)",
            Expressions | Types | Strings | HashTables => {
                "Evaluating Expressions (jlox chapter 7, clox 17 to 20)"
            }
            Globals => "Statements and State (jlox chapter 8, clox 21)",
            Locals | Statements => "Statements and State (jlox chapter 8, clox 22)",
            ControlFlow => "Control Flow (jlox chapter 9, clox 23)",
            Functions => "Functions (jlox chapter 10, clox 24)",
            Closures => "Functions and Closures (jlox chapter 10, clox 25)",
            Resolving | Garbage => "Resolving and Binding (jlox chapter 11, clox 25)",
            Classes => "Classes (jlox chapter 12, clox 27)",
            Methods => "Classes and Methods (jlox chapter 12, clox 28)",
            Inheritance => "Inheritance (jlox chapter 13, clox 29)",
            Lexing => "Lexing (chapter 1)",
            Parsing => "Parsing (chapter 2)",
            Evaluation => "Evaluation (chapter 3)",
            Extensions => "Extending the Interpreter (chapter 4)",
            Macros => "the lost chapter, on macros",
        }
    }

    /// As `--upto` spells it.
    pub fn name(self) -> String {
        match self {
            HashTables => "hash-tables".into(),
            ControlFlow => "control-flow".into(),
            _ => format!("{self:?}").to_lowercase(),
        }
    }
}
