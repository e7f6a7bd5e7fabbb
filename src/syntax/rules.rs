//! The combinators that both grammars are written with.

use chumsky::extra::{self, SimpleState};
use chumsky::input::{InputRef, MapExtra};
use chumsky::pratt;
use chumsky::prelude::*;
use chumsky::primitive::select;

use super::error::{Expectation, SyntaxError, Wanted};
use super::recovery::resume_point;
use super::steps::Fixity;
use super::{Bracket, Grammar, Mode, Role, State, Token};
use crate::source::Span;

/// How deep brackets, blocks and prefix operators may nest.
pub(crate) const MAX_NESTING: usize = if crate::stack::CAN_GROW { 2000 } else { 120 };

pub(crate) type Extra<'s, K> = extra::Full<SyntaxError<K>, SimpleState<State<'s, K>>, ()>;
type Input<'s, 'parse, K> = InputRef<'s, 'parse, &'s [Token<K>], Extra<'s, K>>;

/// A grammar rule. Boxing each one keeps types small and builds short.
pub(crate) type Rule<'s, K, Output> = Boxed<'s, 's, &'s [Token<K>], Output, Extra<'s, K>>;

/// What a rule knows about the tokens it has just matched.
pub(crate) type Matched<'s, 'a, K> = MapExtra<'s, 'a, &'s [Token<K>], Extra<'s, K>>;

/// The source that a rule has just matched.
pub(crate) fn span_of<K: Grammar>(matched: &mut Matched<'_, '_, K>) -> Span {
    let tokens = matched.span().into_range();
    matched.state().span_of(tokens)
}

/// A parser over the tokens of `K`.
pub(crate) trait Parse<'s, K: Grammar, Output>:
    Parser<'s, &'s [Token<K>], Output, Extra<'s, K>> + Clone + 's
{
}

impl<'s, K: Grammar, Output, P> Parse<'s, K, Output> for P where
    P: Parser<'s, &'s [Token<K>], Output, Extra<'s, K>> + Clone + 's
{
}

/// A token of this kind. Yields its span.
pub(crate) fn token<'s, K: Grammar>(kind: K) -> impl Parse<'s, K, Span> {
    select(move |token: Token<K>, _| (token.kind == kind).then_some(token.span))
}

/// A token of any of these kinds.
pub(crate) fn any_of<'s, K: Grammar>(kinds: &'static [K]) -> impl Parse<'s, K, Token<K>> {
    select(move |token: Token<K>, _| kinds.contains(&token.kind).then_some(token))
}

/// An operator of any of these kinds. `power` is only for the log: the Pratt table has its own.
pub(crate) fn operator<'s, K: Grammar>(
    fixity: Fixity,
    power: u16,
    kinds: &'static [K],
) -> impl Parse<'s, K, Token<K>> {
    select(move |token: Token<K>, matched: &mut Matched<'s, '_, K>| {
        kinds.contains(&token.kind).then(|| {
            let (at, state) = (matched.span().start, matched.state());
            state.watch.weigh(power, fixity, at, state);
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

/// A token that must come here, and the error if it does not.
pub(crate) fn expect<'s, K: Grammar>(kind: K, message: &'static str) -> impl Parse<'s, K, Span> {
    token(kind).labelled(Expectation { wanted: Wanted::Token(kind), message })
}

/// Consumes nothing, and fails if the next token is of one of these kinds.
///
/// An optional part that breaks halfway is simply left unparsed. This turns that into a failure,
/// so that no other rule tries the same text again.
pub(crate) fn unless_at<'s, K: Grammar>(kinds: &'static [K]) -> impl Parse<'s, K, ()> {
    custom(move |input: &mut Input<'s, '_, K>| match input.peek() {
        Some(next) if kinds.contains(&next.kind) => Err(stuck(input)),
        _ => Ok(()),
    })
}

/// How many tokens a rule may give to [`ahead`].
pub(super) const MOST_LOOKAHEAD: usize = 3;

/// Consumes nothing, and fails unless the next tokens are of these kinds.
pub(crate) fn ahead<'s, K: Grammar>(kinds: &'static [K]) -> impl Parse<'s, K, ()> {
    debug_assert!(kinds.len() <= MOST_LOOKAHEAD);
    custom(move |input: &mut Input<'s, '_, K>| {
        let at = *input.cursor().inner();
        let next = input.state().tokens[at..].iter().map(|token| &token.kind);
        if next.take(kinds.len()).eq(kinds) { Ok(()) } else { Err(stuck(input)) }
    })
}

fn stuck<K: Grammar>(input: &Input<'_, '_, K>) -> SyntaxError<K> {
    SyntaxError { at: *input.cursor().inner(), expectation: None }
}

/// `inner`, one level of nesting down.
pub(crate) fn nested<'s, K: Grammar, Output: 's>(
    inner: impl Parse<'s, K, Output>,
) -> impl Parse<'s, K, Output> {
    deeper().ignore_then(inner).map_with(|output, extra| {
        extra.state().depth -= 1;
        output
    })
}

/// Goes one level of nesting down, if there is one left. Whoever uses it must come back up.
fn deeper<'s, K: Grammar>() -> impl Parse<'s, K, ()> {
    custom(|input: &mut Input<'s, '_, K>| {
        let at = *input.cursor().inner();
        let state = input.state();
        state.depth += 1;
        if state.depth > MAX_NESTING {
            state.too_deep.get_or_insert(at);
            return Err(stuck(input));
        }
        Ok(())
    })
}

/// Statements up to the end of input. A broken one is skipped, and leaves an error node.
pub(crate) fn statements<'s, K: Grammar>(
    statement: impl Parse<'s, K, K::Statement>,
) -> impl Parse<'s, K, Vec<K::Statement>> {
    statements_while(|_| true, statement)
}

/// The statements after a `{`, and the `}`.
///
/// Once the `{` is consumed this never fails while recovering. If it did, each enclosing block
/// would skip the same text again.
pub(crate) fn block_contents<'s, K: Grammar>(
    statement: impl Parse<'s, K, K::Statement>,
    close: impl Parse<'s, K, Span>,
) -> impl Parse<'s, K, Vec<K::Statement>> {
    let close = custom(move |input: &mut Input<'s, '_, K>| match input.parse(&close) {
        Err(error) if input.state().may_recover() => {
            input.state().errors.push(error);
            Ok(())
        }
        result => result.map(drop),
    });
    nested(statements_while(|role| role != Role::Close(Bracket::Curly), statement))
        .then_ignore(close)
}

fn statements_while<'s, K: Grammar>(
    continues: impl Fn(Role) -> bool + Copy + 's,
    statement: impl Parse<'s, K, K::Statement>,
) -> impl Parse<'s, K, Vec<K::Statement>> {
    custom(move |input: &mut Input<'s, '_, K>| {
        let mut statements = Vec::new();
        let depth = input.state().depth;
        while input.peek().is_some_and(|next| continues(next.kind.role())) {
            let before = input.save();
            let start = *before.cursor().inner();
            input.state().begin_statement(start);
            match input.parse(&statement) {
                Ok(statement) => statements.push(statement),
                Err(error) if input.state().may_recover() => {
                    input.rewind(before);
                    input.state().depth = depth;
                    statements.push(skip_statement(input, error));
                }
                Err(error) => {
                    input.state().failed_statement.get_or_insert(start);
                    return Err(error);
                }
            }
            let end = *input.cursor().inner();
            input.state().end_statement(start..end);
        }
        Ok(statements)
    })
}

/// Reports `error` and skips the statement that holds it.
fn skip_statement<K: Grammar>(input: &mut Input<'_, '_, K>, error: SyntaxError<K>) -> K::Statement {
    let start = *input.cursor().inner();
    let state = input.state();
    debug_assert_eq!(state.mode, Mode::Recover);
    let end = resume_point(state.tokens, state.source, start, &error);
    let span = state.span_of(start..end);
    let statement = K::broken_statement(&mut state.tree, span);
    state.errors.push(error);
    (start..end).for_each(|_| input.skip());
    statement
}
