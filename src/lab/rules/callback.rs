//! A callback cannot be run here, so its source is read to see what it may do to the tokens.

use std::cell::RefCell;

use rustc_hash::FxHashMap;

use super::rust::{Kind, Tree, blocks, items};

/// What a callback may do to the lexer. A later case is the stronger claim.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Motion {
    #[default]
    Stays,
    /// The lexer is given to code that is not in the file.
    Unknown,
    ReadsOn,
    Switches,
}

/// What a callback makes of the match. A later case says less.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Outcome {
    #[default]
    Token,
    Skip,
    /// The callback by which our own lexers skip white space and comments.
    Trivia,
    TokenOrError,
    /// It chooses whether to skip, or which token to make.
    Chooses,
}

/// The default is what happens without a callback.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Callback {
    pub motion: Motion,
    pub outcome: Outcome,
}

const UNKNOWN: Callback = Callback { motion: Motion::Unknown, outcome: Outcome::Token };

/// The members of `logos::Lexer` that leave it where it is.
const HARMLESS: [&str; 7] = ["slice", "span", "range", "source", "remainder", "extras", "clone"];
/// Methods that give a plain value, and never `None`, `Err` or `false`.
const INFALLIBLE: [&str; 12] = [
    "slice",
    "span",
    "to_string",
    "to_owned",
    "into",
    "from",
    "unwrap",
    "expect",
    "len",
    "trim",
    "replace",
    "bump",
];
/// How far calls are followed.
const MOST_DEPTH: usize = 8;

struct Function<'t> {
    parameters: Tree<'t>,
    result: Vec<Tree<'t>>,
    body: Tree<'t>,
}

/// Reads the callbacks of one enum.
pub(super) struct Callbacks<'t> {
    enum_name: &'t str,
    functions: FxHashMap<&'t str, Vec<Function<'t>>>,
    /// By the name of a function, and the position of the lexer among its arguments.
    known: RefCell<FxHashMap<(&'t str, usize), Callback>>,
}

impl<'t> Callbacks<'t> {
    pub fn new(file: &[Tree<'t>], enum_name: &'t str) -> Self {
        let mut functions: FxHashMap<_, Vec<_>> = FxHashMap::default();
        for block in blocks(file) {
            let in_block = block.split_inclusive(|it| matches!(it.text, ";" | "{"));
            for (name, function) in in_block.filter_map(function) {
                functions.entry(name).or_default().push(function);
            }
        }
        Callbacks { enum_name, functions, known: RefCell::default() }
    }

    /// `written` is a closure, or the path of a function.
    pub fn read(&self, written: &[Tree<'t>]) -> Callback {
        match written {
            [bar, lexer, _, body @ ..] if bar.text == "|" => Callback {
                motion: self.motion(lexer.text, body, 0),
                outcome: self.outcome_of_closure(lexer.text, body),
            },
            path => self.call(path, 0, 0),
        }
    }

    /// What the function at the end of `path` does, if its argument at `position` is the lexer.
    fn call(&self, path: &[Tree<'t>], position: usize, depth: usize) -> Callback {
        let (name, is_of_logos) = match path {
            [.., module, _, _, name] if module.text == "logos" => (name.text, true),
            [.., name] => (name.text, false),
            [] => return UNKNOWN,
        };
        let Some(functions) = self.functions.get(name).filter(|_| !is_of_logos) else {
            return match name {
                "skip" => Callback { outcome: Outcome::Skip, ..Callback::default() },
                "trivia" => Callback { outcome: Outcome::Trivia, ..Callback::default() },
                _ => UNKNOWN,
            };
        };
        if let Some(&known) = self.known.borrow().get(&(name, position)) {
            return known;
        }
        // This is also the answer to a function that calls itself.
        self.known.borrow_mut().insert((name, position), UNKNOWN);
        let mut each = functions.iter().map(|function| Callback {
            motion: match function.parameter(position).filter(|_| depth < MOST_DEPTH) {
                Some(lexer) => self.motion(lexer, &[function.body], depth + 1),
                None => Motion::Unknown,
            },
            outcome: self.outcome_of_function(function),
        });
        // Modules may have functions of one name. If they differ, it is not known which is meant.
        let callback = each.next().filter(|&first| each.all(|it| it == first)).unwrap_or(UNKNOWN);
        self.known.borrow_mut().insert((name, position), callback);
        callback
    }

    /// Looks at each use that `body` makes of the variable `lexer`.
    fn motion(&self, lexer: &str, body: &[Tree<'t>], depth: usize) -> Motion {
        let (mut motion, mut pending) = (Motion::Stays, vec![body.to_vec()]);
        while let Some(block) = pending.pop().filter(|_| lexer != "_") {
            for (at, tree) in block.iter().enumerate() {
                let is_member = at > 0 && block[at - 1].text == "." && !ends_range(&block[..at]);
                if tree.text == lexer && !is_member {
                    motion = motion.max(motion_of_use(&block[at + 1..]));
                } else if tree.text == "(" {
                    for (position, argument) in items(&tree.children()).enumerate() {
                        if is_just(lexer, argument) {
                            motion = motion.max(self.call(&block[..at], position, depth).motion);
                        } else {
                            pending.push(argument.to_vec());
                        }
                    }
                } else if tree.kind == Kind::Open {
                    pending.push(tree.children());
                }
            }
        }
        motion
    }

    fn outcome_of_function(&self, function: &Function<'t>) -> Outcome {
        let gives = |name| function.result.iter().any(|it| it.text == name);
        let body = Words::of(&[function.body]);
        if gives("Skip") && !gives("Result") {
            Outcome::Skip
        } else if gives("Skip") || gives(self.enum_name) {
            Outcome::Chooses
        } else if gives("Filter") || gives("FilterResult") {
            match (body.has("Skip"), body.has("Emit") || body.has("Error")) {
                (true, false) => Outcome::Skip,
                (false, true) => Outcome::TokenOrError,
                _ => Outcome::Chooses,
            }
        } else if function.result.iter().any(|it| is_fallible_type(it.text)) {
            Outcome::TokenOrError
        } else {
            Outcome::Token
        }
    }

    /// A closure does not say its type, so this goes by its last expression.
    fn outcome_of_closure(&self, lexer: &str, body: &[Tree<'t>]) -> Outcome {
        let words = Words::of(body);
        let statements = match body {
            [block] if block.text == "{" => block.children(),
            _ => body.to_vec(),
        };
        let last = statements.rsplit(|it| it.text == ";").next().unwrap_or_default();
        let is_plain = !words.has("return") && !words.has("?");
        match last {
            [.., end] if end.text == "Skip" && is_plain => Outcome::Skip,
            _ if words.has("Skip") => Outcome::Chooses,
            _ if !is_plain => Outcome::TokenOrError,
            [] => Outcome::Token,
            [path @ .., end] if end.text == "(" && is_just(lexer, &end.children()) => {
                self.call(path, 0, 0).outcome
            }
            _ if Words::of(last).has(self.enum_name) => Outcome::Chooses,
            [.., method, end] if end.text == "(" && INFALLIBLE.contains(&method.text) => {
                Outcome::Token
            }
            [.., colon, name] if colon.text == ":" && name.text != "None" => Outcome::Token,
            [.., end] if matches!(end.text, "[" | "true") => Outcome::Token,
            _ => Outcome::TokenOrError,
        }
    }
}

/// `Result` also stands in names such as `LexResult`.
fn is_fallible_type(name: &str) -> bool {
    matches!(name, "bool" | "Option") || name.ends_with("Result")
}

/// What it does to the lexer that its name is followed by `after`.
fn motion_of_use(after: &[Tree<'_>]) -> Motion {
    match [0, 1].map(|at| after.get(at).map_or("", |it| it.text)) {
        [".", member] if HARMLESS.contains(&member) => Motion::Stays,
        [".", "bump" | "bump_unchecked" | "next" | "nth" | "find" | "by_ref"] => Motion::ReadsOn,
        ["=", _] => Motion::Switches,
        _ => Motion::Unknown,
    }
}

fn ends_range(trees: &[Tree<'_>]) -> bool {
    matches!(trees, [.., first, second] if (first.text, second.text) == (".", "."))
}

/// Whether `argument` is the variable, or a reference to it.
fn is_just(variable: &str, argument: &[Tree<'_>]) -> bool {
    let words = argument.iter().map(|it| it.text).filter(|it| !matches!(*it, "&" | "mut" | "*"));
    words.eq([variable])
}

fn function<'t>(item: &[Tree<'t>]) -> Option<(&'t str, Function<'t>)> {
    let [_, name, signature @ .., body] = &item[item.iter().position(|it| it.text == "fn")?..]
    else {
        return None;
    };
    let at = signature.iter().position(|it| it.text == "(").filter(|_| body.text == "{")?;
    let result = signature[at + 1..].iter().take_while(|it| it.text != "where").copied().collect();
    Some((name.text, Function { parameters: signature[at], result, body: *body }))
}

impl<'t> Function<'t> {
    fn parameter(&self, position: usize) -> Option<&'t str> {
        // A name stands before a single colon. Commas cannot be counted, as types have them too.
        let trees = self.parameters.children();
        let is_colon = |at: usize| trees.get(at).is_some_and(|it| it.text == ":");
        let mut names =
            (0..trees.len()).filter(|&at| !is_colon(at) && is_colon(at + 1) && !is_colon(at + 2));
        names.nth(position).map(|at| trees[at].text)
    }
}

/// Every token of some code, however deep in brackets.
struct Words<'t>(Vec<Vec<Tree<'t>>>);

impl<'t> Words<'t> {
    fn of(code: &[Tree<'t>]) -> Self {
        Words(blocks(code))
    }

    fn has(&self, word: &str) -> bool {
        self.0.iter().flatten().any(|it| it.text == word)
    }
}
