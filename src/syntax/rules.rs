//! The few combinators that both grammars add to chumsky's.

use chumsky::input::{InputRef, MapExtra};
use chumsky::pratt;
use chumsky::prelude::*;
use chumsky::primitive::select;

use super::error::{Expectation, SyntaxError, Wanted};
use super::lexing::{Bracket, Role, Token};
use super::state::{Extra, Fixity, Grammar, Mode, NAMES_RULES, Rule, State, Step};
use crate::source::Span;

/// How deep brackets, blocks and prefix operators may nest.
pub(crate) const MAX_NESTING: usize = if crate::stack::CAN_GROW { 2000 } else { 120 };
/// How many tokens a rule may give to [`ahead`].
pub(crate) const MOST_LOOKAHEAD: usize = 3;

pub(super) type Input<'s, 'parse, K> = InputRef<'s, 'parse, &'s [Token<K>], Extra<'s, K>>;

/// What a rule knows about the tokens it has just matched.
pub(crate) type Matched<'s, 'a, K> = MapExtra<'s, 'a, &'s [Token<K>], Extra<'s, K>>;

/// The source that a rule has just matched.
pub(crate) fn span_of<K: Grammar>(matched: &mut Matched<'_, '_, K>) -> Span {
    let tokens = matched.span().into_range();
    matched.state().span_of(tokens)
}

/// A parser over the tokens of `K`.
pub(crate) trait Parse<'s, K: Grammar, Output: 's>:
    Parser<'s, &'s [Token<K>], Output, Extra<'s, K>> + Clone + 's
{
    /// As `boxed`, with the `name` that `parse --steps` shows.
    fn rule(self, name: &'static str) -> Rule<'s, K, Output> {
        if !NAMES_RULES.get() {
            return self.boxed();
        }
        let noting_failure = self.map_err_with_state(move |error, _, state| {
            state.failure = Some(error);
            state.tell(Step::Fail(name), error.at);
            error
        });
        noting_failure.delimited_by(tell(Step::Enter(name)), tell(Step::Leave(name))).boxed()
    }
}

impl<'s, K: Grammar, Output: 's, P> Parse<'s, K, Output> for P where
    P: Parser<'s, &'s [Token<K>], Output, Extra<'s, K>> + Clone + 's
{
}

/// Consumes nothing. It asks `check` about the state and the next token's index, and fails on a no.
#[inline]
pub(super) fn here<'s, K: Grammar>(
    check: impl Fn(&mut State<'s, K>, usize) -> bool + Clone + 's,
) -> impl Parse<'s, K, ()> {
    custom(move |input: &mut Input<'s, '_, K>| {
        let at = *input.cursor().inner();
        if check(input.state(), at) { Ok(()) } else { Err(SyntaxError { at, expectation: None }) }
    })
}

fn tell<'s, K: Grammar>(step: Step) -> impl Parse<'s, K, ()> {
    here(move |state, at| {
        state.tell(step, at);
        true
    })
}

/// A token of this kind. Yields its span.
pub(crate) fn token<'s, K: Grammar>(kind: K) -> impl Parse<'s, K, Span> {
    select(move |token: Token<K>, _| (token.kind == kind).then_some(token.span))
}

/// A token that must come here, and the error if it does not.
pub(crate) fn expect<'s, K: Grammar>(kind: K, message: &'static str) -> impl Parse<'s, K, Span> {
    token(kind).labelled(Expectation { wanted: Wanted::Token(kind), message })
}

/// A token of any of these kinds.
pub(crate) fn any_of<'s, K: Grammar>(kinds: &'static [K]) -> impl Parse<'s, K, Token<K>> {
    select(move |token: Token<K>, _| kinds.contains(&token.kind).then_some(token))
}

/// An operator of any of these kinds. `power` is only for `parse --steps`: the table has its own.
pub(crate) fn operator<'s, K: Grammar>(
    fixity: Fixity,
    power: u16,
    kinds: &'static [K],
) -> impl Parse<'s, K, Token<K>> {
    select(move |token: Token<K>, matched: &mut Matched<'s, '_, K>| {
        kinds.contains(&token.kind).then(|| {
            let at = matched.span().start;
            matched.state().tell(Step::Weigh(fixity, power), at);
            token
        })
    })
}

/// A row of a Pratt table: operators that group to the left, and bind with this `power`.
pub(crate) fn infix<'s, K: Grammar, Node: 's>(
    power: u16,
    kinds: &'static [K],
    make: impl Fn(Node, Token<K>, Node, &mut Matched<'s, '_, K>) -> Node + Clone + 's,
) -> impl pratt::Operator<'s, &'s [Token<K>], Node, Extra<'s, K>> + Clone + 's {
    pratt::infix(pratt::left(power), operator(Fixity::Infix, power, kinds), make)
}

/// A row for operators that come before their operand, one level of nesting down.
pub(crate) fn prefix<'s, K: Grammar, Node: 's>(
    power: u16,
    kinds: &'static [K],
    make: impl Fn(Token<K>, Node, &mut Matched<'s, '_, K>) -> Node + Clone + 's,
) -> impl pratt::Operator<'s, &'s [Token<K>], Node, Extra<'s, K>> + Clone + 's {
    let operator = operator(Fixity::Prefix, power, kinds).then_ignore(deeper());
    pratt::prefix(power, operator, move |operator, operand, matched: &mut Matched<'s, '_, K>| {
        matched.state().depth -= 1;
        make(operator, operand, matched)
    })
}

/// Consumes nothing, and fails if the next token is of one of these kinds.
///
/// An optional part that breaks halfway is simply left unparsed. This turns that into a failure,
/// so that no other rule tries the same text again.
pub(crate) fn unless_at<'s, K: Grammar>(kinds: &'static [K]) -> impl Parse<'s, K, ()> {
    here(move |state, at| state.tokens.get(at).is_none_or(|next| !kinds.contains(&next.kind)))
}

/// Consumes nothing, and fails unless the next tokens are of these kinds.
pub(crate) fn ahead<'s, K: Grammar>(kinds: &'static [K]) -> impl Parse<'s, K, ()> {
    debug_assert!(kinds.len() <= MOST_LOOKAHEAD);
    here(move |state: &mut State<'s, K>, at| {
        state.tokens[at..].iter().map(|token| &token.kind).take(kinds.len()).eq(kinds)
    })
}

/// `inner`, one level of nesting down.
pub(crate) fn nested<'s, K: Grammar, Output: 's>(
    inner: impl Parse<'s, K, Output>,
) -> impl Parse<'s, K, Output> {
    deeper().ignore_then(inner).map_with(|output, matched| {
        matched.state().depth -= 1;
        output
    })
}

/// Goes one level of nesting down, if there is one left. Whoever uses it must come back up.
fn deeper<'s, K: Grammar>() -> impl Parse<'s, K, ()> {
    here(|state, at| {
        state.depth += 1;
        if state.depth > MAX_NESTING {
            state.too_deep.get_or_insert(at);
        }
        state.depth <= MAX_NESTING
    })
}

/// Statements up to the end of input.
pub(crate) fn statements<'s, K: Grammar>(
    statement: impl Parse<'s, K, K::Statement>,
) -> impl Parse<'s, K, Vec<K::Statement>> {
    statements_until(None, statement).then_ignore(end())
}

/// Statements up to a `}`, one level of nesting down.
pub(crate) fn statements_in_block<'s, K: Grammar>(
    statement: impl Parse<'s, K, K::Statement>,
) -> impl Parse<'s, K, Vec<K::Statement>> {
    nested(statements_until(Some(Role::Close(Bracket::Curly)), statement))
}

/// This is `statement.repeated()`, but a probe also learns where each statement lies.
fn statements_until<'s, K: Grammar>(
    closer: Option<Role>,
    statement: impl Parse<'s, K, K::Statement>,
) -> impl Parse<'s, K, Vec<K::Statement>> {
    let begin = here(move |state: &mut State<'s, K>, at| {
        let begins = state.tokens.get(at).is_some_and(|next| Some(next.kind.role()) != closer);
        if begins && state.mode == Mode::Probe {
            state.statements.starts.push(at);
        }
        begins
    });
    let statement = statement
        .map_err_with_state(|error, tokens, state| {
            state.statements.failed.get_or_insert(tokens.start);
            error
        })
        .map_with(|statement, matched| {
            let (tokens, state) = (matched.span().into_range(), matched.state());
            if state.mode == Mode::Probe {
                state.statements.whole.push(tokens);
            }
            statement
        });
    begin.ignore_then(statement).repeated().collect()
}
