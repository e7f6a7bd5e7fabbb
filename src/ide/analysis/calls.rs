//! Help with the arguments of a call. It goes by tokens, since a call being typed has no tree.

use std::ops::Range;

use super::names::{Key, Usage};
use super::signatures::{MOST_DEFINITIONS, Signature};
use super::{Analysis, builtins};
use crate::syntax::{Bracket, Role};

/// How far back the `(` of a call is looked for.
const LONGEST_CALL: usize = 5000;

/// The function whose arguments are being typed.
pub struct CallHelp {
    /// Its name.
    pub name: String,
    /// The names of its parameters.
    pub parameters: Vec<String>,
    /// Which argument the cursor is in. It may be past the last parameter.
    pub argument: usize,
    /// The comment on its declaration; it may be empty.
    pub comment: String,
}

/// The name of a parameter, to show before its argument.
pub struct ParameterHint {
    /// Where the argument begins.
    pub offset: usize,
    /// The parameter.
    pub name: String,
}

impl Analysis {
    /// For the innermost call around `offset`, if what it calls is known.
    pub fn call_help(&self, offset: usize) -> Option<CallHelp> {
        let (mut depth, mut argument) = (0, 0);
        for index in (0..self.tokens_before(offset)).rev().take(LONGEST_CALL) {
            match (self.token_role(index)?, self.token_text(index)) {
                (Role::Close(_), _) => depth += 1,
                (Role::Open(_), _) if depth > 0 => depth -= 1,
                (Role::Open(Bracket::Round), _)
                    if self.token_role(index.wrapping_sub(1)) == Some(Role::Name) =>
                {
                    let (signature, comment) = self.callee_at(index - 1, true)?;
                    let any = (vec!["values…"], 0);
                    let (parameters, argument) =
                        signature.parameters.map_or(any, |it| (it, argument));
                    let parameters = parameters.into_iter().map(String::from).collect();
                    return Some(CallHelp {
                        name: self.token_text(index - 1).into(),
                        parameters,
                        argument,
                        comment,
                    });
                }
                // The commas so far were those of a list inside the argument.
                (Role::Open(_), _) => argument = 0,
                (Role::Semicolon, _) if depth == 0 => break,
                (_, ",") if depth == 0 => argument += 1,
                _ => {}
            }
        }
        None
    }

    /// A hint for each argument in `bytes` that is not already named as its parameter is.
    pub fn parameter_hints(&self, bytes: Range<usize>) -> Vec<ParameterHint> {
        // For each open bracket, the parameters that are yet to get an argument.
        let mut open = Vec::new();
        let mut hints = Vec::new();
        for index in 0..self.tokens_before(bytes.end) {
            match (self.token_role(index), self.token_text(index)) {
                (Some(Role::Open(_)), text) => {
                    let is_call =
                        text == "(" && self.token_role(index.wrapping_sub(1)) == Some(Role::Name);
                    let callee = is_call.then(|| self.callee_at(index - 1, false)).flatten();
                    let declared = callee.filter(|it| it.0.declaration.is_some());
                    open.push(
                        declared.and_then(|it| it.0.parameters).unwrap_or_default().into_iter(),
                    );
                }
                (Some(Role::Close(_)), _) => {
                    open.pop();
                    continue;
                }
                (_, ",") => {}
                _ => continue,
            }
            let (Some(name), Some(first)) =
                (open.last_mut().and_then(Iterator::next), self.tokens.get(index + 1))
            else {
                continue;
            };
            let is_named =
                self.slice(first.span) == name && matches!(self.token_text(index + 2), "," | ")");
            let offset = self.range(first.span).start;
            if !is_named
                && !matches!(self.slice(first.span), ")" | ",")
                && (bytes.start..=bytes.end).contains(&offset)
            {
                hints.push(ParameterHint { offset, name: name.into() });
            }
        }
        hints
    }

    /// The signature of the name at `index`. With `may_guess` it is the likeliest one, with its comment;
    /// without, there must be no doubt of it.
    fn callee_at(&self, index: usize, may_guess: bool) -> Option<(Signature<'_>, String)> {
        let name = self.names.at(self.tokens[index].span);
        if name.map_or(!may_guess, |it| it.usage == Usage::Declaration) {
            return None;
        }
        let entity = self.entity_of_token(index);
        if !may_guess && entity.is_some_and(|it| it.definitions.len() > MOST_DEFINITIONS) {
            return None;
        }
        let definitions = match name {
            Some(name) => self.definitions_for(name),
            None => entity.into_iter().flat_map(|it| &it.definitions).collect(),
        };
        let Some(&first) = definitions.first() else {
            let builtin =
                builtins::of(self.language()).find(|it| it.name == self.token_text(index));
            let builtin = builtin.filter(|_| self.token_text(index.wrapping_sub(1)) != ".")?;
            let parameters = builtin.parameters.map(<[_]>::to_vec);
            return Some((Signature { parameters, declaration: None }, builtin.summary.into()));
        };
        let signature = self.signature_of(first)?;
        let agrees =
            |it: &&_| self.signature_of(it).is_some_and(|it| it.parameters == signature.parameters);
        let is_replaced =
            entity.is_some_and(|it| it.is_assigned && !matches!(it.key, Key::Member(_)));
        match may_guess {
            true => Some((signature, self.comment_on(first))),
            false => {
                (!is_replaced && definitions.iter().all(agrees)).then(|| (signature, String::new()))
            }
        }
    }
}
