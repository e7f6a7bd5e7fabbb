//! What a program uses, so that failures which need the same things can be told to be one bug.

use std::collections::BTreeSet;
use std::fmt;

use super::trial::Trial;
use crate::Language;
use crate::course::reference::{Node, Tree, captures, takes_more_steps};
use crate::syntax::{Lexer, Role, Trivia};
use Feature::*;

const MONKEY_BUILTINS: &[&str] = &["len", "first", "last", "rest", "push", "quote", "unquote"];
/// More steps than any test needs that is not about memory.
const STEPS_OF_A_LONG_RUN: usize = 3_000;

pub(super) type Features = BTreeSet<Feature>;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Feature {
    /// An operator, a keyword or a built-in function.
    Word(String),
    Prefix(String),
    Comment,
    Fraction,
    Text,
    TextOfSeveralLines,
    Global,
    Local,
    Assignment,
    Block,
    Group,
    /// An operator whose operand has an operator too.
    Chain,
    /// A condition whose value some languages take as true, and others as false.
    OddCondition,
    Function,
    InnerFunction,
    Capture,
    Parameter,
    Call,
    Class,
    Method,
    Superclass,
    Get,
    Set,
    Array,
    Hash,
    Index,
    LongRun,
    Large,
    // Each of these stands for several words that one piece of an interpreter tends to handle.
    Equality,
    Order,
    Arithmetic,
    Logic,
    Operator,
    Scope,
    Loop,
}

impl Feature {
    /// What else a program has, if it has this.
    pub fn implies(&self) -> Option<Feature> {
        match self {
            Word(word) => match word.as_str() {
                "==" | "!=" => Some(Equality),
                "<" | "<=" | ">" | ">=" => Some(Order),
                "+" | "-" | "*" | "/" => Some(Arithmetic),
                "and" | "or" => Some(Logic),
                "while" | "for" => Some(Loop),
                "init" => Some(Method),
                // A method finds its superclass as a closure finds a variable.
                "super" => Some(Capture),
                _ => None,
            },
            Equality | Order | Arithmetic | Logic => Some(Operator),
            Block | Local => Some(Scope),
            TextOfSeveralLines => Some(Text),
            Method | InnerFunction => Some(Function),
            _ => None,
        }
    }
}

impl fmt::Display for Feature {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Word(word) => return write!(f, "`{word}`"),
            Prefix(operator) => return write!(f, "`{operator}` before a value"),
            Comment => "a comment",
            Fraction => "a fraction",
            Text => "a string",
            TextOfSeveralLines => "a string of several lines",
            Global => "a global variable",
            Local => "a local variable",
            Assignment => "an assignment",
            Block => "a block",
            Group => "parentheses",
            OddCondition => "a condition that is neither true nor false",
            Chain => "several operators",
            Function => "a function",
            InnerFunction => "an inner function",
            Capture => "a captured variable",
            Parameter => "a parameter",
            Call => "a call",
            Class => "a class",
            Method => "a method",
            Superclass => "a superclass",
            Get => "a property that is read",
            Set => "a field that is set",
            Array => "an array",
            Hash => "a hash",
            Index => "an index",
            LongRun => "a long run",
            Large => "very many parts",
            Equality => "a test for equality",
            Order => "a comparison",
            Arithmetic => "arithmetic",
            Logic => "a logical operator",
            Operator => "an operator between two values",
            Scope => "a local scope",
            Loop => "a loop",
        })
    }
}

pub(super) fn features(trial: &Trial) -> Features {
    let (source, language) = (trial.code.as_str().into(), trial.test.language);
    let tree = Tree::parse(&source, language);
    let mut tokens = language.tokens(&source, Lexer::Logos, Trivia::Keep);
    let is_operator =
        |it: &Node| matches!(it.kind, "Unary" | "Prefix" | "Binary" | "Logical" | "Infix");
    // Monkey's tree leaves out parentheses.
    let is_grouped = |it: &Node| {
        trial.code[..it.bytes.start].ends_with('(') && trial.code[it.bytes.end..].starts_with(')')
    };
    let is_chained = |it: &Node| {
        is_operator(it)
            && tree.children(it).into_iter().any(|it| is_operator(it) && !is_grouped(it))
    };
    let of_the_whole = [
        (OddCondition, tree.nodes.iter().any(|it| has_odd_condition(it, &tree))),
        (Chain, tree.nodes.iter().any(is_chained)),
        (Comment, tokens.any(|it| it.kind.info().role == Role::Comment)),
        (Capture, language.dialect().is_some_and(|it| captures(&source, it))),
        (LongRun, takes_more_steps(&trial.test, STEPS_OF_A_LONG_RUN)),
        (Large, trial.is_large()),
    ];
    let own = tree.nodes.iter().filter_map(|node| feature(node, &tree, language));
    let own = own.chain(of_the_whole.into_iter().filter(|it| it.1).map(|it| it.0));
    own.flat_map(|it| std::iter::successors(Some(it), Feature::implies)).collect()
}

fn has_odd_condition(node: &Node, tree: &Tree) -> bool {
    let has_condition = matches!(node.kind, "If" | "While" | "Logical") || node.text == "!";
    let is_odd =
        |it: &Node| matches!(&*it.text, "0" | "0.0" | "\"\"") || matches!(it.kind, "If" | "Index");
    has_condition && tree.below(node).first().is_some_and(is_odd)
}

fn feature(node: &Node, tree: &Tree, language: Language) -> Option<Feature> {
    let is_inside = |kinds: &[&str]| tree.above(node).any(|it| kinds.contains(&it.kind));
    let is_member = tree.above(node).next().is_some_and(|it| it.kind == "Class");
    Some(match (node.kind, node.text.as_str()) {
        ("Unary" | "Prefix", operator) => Prefix(operator.into()),
        ("Binary" | "Logical" | "Infix", word)
        | ("Literal" | "Boolean", word @ ("true" | "false" | "nil")) => Word(word.into()),
        ("Variable", name @ "clock") => Word(name.into()),
        ("Identifier", name) if MONKEY_BUILTINS.contains(&name) => Word(name.into()),
        ("If" | "While" | "For" | "Return" | "This" | "Super" | "Macro", _) => {
            Word(node.kind.to_lowercase())
        }
        ("Literal", number) if !number.ends_with(".0") => Fraction,
        ("String", text) if text.contains('\n') => TextOfSeveralLines,
        ("String", _) => Text,
        ("Var" | "Let", _) if is_inside(&["Block", "Function", "For"]) => Local,
        ("Var" | "Let", _) => Global,
        ("Assign", _) => Assignment,
        // In Monkey, every `if` and function has one.
        ("Block", _) if language != Language::Monkey => Block,
        ("Group", _) => Group,
        ("Function", "init") if is_member => Word("init".into()),
        ("Function", _) if is_member => Method,
        ("Function", _) if is_inside(&["Function", "Block"]) => InnerFunction,
        ("Function", _) => Function,
        ("Parameter", _) => Parameter,
        ("Call", _) if tree.callee(node) != Some("puts") => Call,
        ("Class", _) => Class,
        ("Superclass", _) => Superclass,
        ("Get", _) => Get,
        ("Set", _) => Set,
        ("Array", _) => Array,
        ("Hash", _) => Hash,
        ("Index", _) => Index,
        _ => return None,
    })
}
