//! What line breaks and indentation say about the shape that the author had in mind.

use super::costs::misfit::*;
use crate::source::{Source, Span};
use crate::syntax::{Bracket, Role, Token, TokenKind};

pub(super) const OPEN: Role = Role::Open(Bracket::Curly);
pub(super) const CLOSE: Role = Role::Close(Bracket::Curly);
/// Indents closer than this count as the same.
const STEP: usize = 2;

/// The line that a token is on.
#[derive(Clone, Copy, Default)]
pub(crate) struct Line {
    pub index: usize,
    pub indent: usize,
}

impl Line {
    pub fn of(span: Span, source: &Source) -> Line {
        let index = source.line_index(source.range(span).start);
        let text = source.text()[source.line_range(index)].bytes().take(400);
        let widths =
            text.map_while(|c| [(b' ', 1), (b'\t', 4)].iter().find(|it| it.0 == c).map(|it| it.1));
        Line { index, indent: widths.sum() }
    }

    fn is_deeper_than(self, other: Line) -> bool {
        self.indent >= other.indent + STEP
    }
}

/// The places where indentation says that a brace is missing, or is one too many. A parser
/// notices these only much later, often at the end of the file.
pub(super) fn brace_suspects<K: TokenKind>(
    tokens: &[Token<K>],
    too_many_open: bool,
    source: &Source,
) -> Vec<usize> {
    let mut suspects = Vec::new();
    let mut open: Vec<(usize, Line)> = Vec::new();
    // The first token of each line so far.
    let mut leaders: Vec<(usize, Line)> = Vec::new();
    let (mut line, mut line_end) = (Line::default(), 0);
    for (index, token) in tokens.iter().enumerate() {
        let leads = index == 0 || source.range(token.span).start > line_end;
        if leads {
            line = Line::of(token.span, source);
            line_end = source.line_range(line.index).end;
            leaders.push((index, line));
        }
        let role = token.kind.role();
        let has_left = |&mut (_, opened): &mut (usize, Line)| match role {
            CLOSE => opened.is_deeper_than(line),
            _ => !line.is_deeper_than(opened),
        };
        while let Some((opener, _)) = open.pop_if(|it| too_many_open && leads && has_left(it)) {
            suspects.extend([index, opener]);
        }
        match role {
            OPEN => open.push((index, line)),
            CLOSE if too_many_open => drop(open.pop()),
            CLOSE if leads && open.last().is_none_or(|it| line.is_deeper_than(it.1)) => {
                // Its `{` would have ended the last line that is indented no further.
                let body = leaders
                    .iter()
                    .rev()
                    .skip(1)
                    .take(1000)
                    .take_while(|it| it.1.is_deeper_than(line));
                suspects.extend([index, body.last().map_or(index, |it| it.0)]);
            }
            CLOSE => suspects
                .extend(open.pop().filter(|it| !leads && it.1.index != line.index).map(|_| index)),
            _ => {}
        }
    }
    suspects
}

/// How badly a reading of some tokens fits their layout. `starts` are where it begins statements.
pub(super) fn misfit<K: TokenKind>(tokens: &[Token<K>], lines: &[Line], starts: &[usize]) -> i32 {
    /// A block, and the last statement begun directly in it.
    #[derive(Default)]
    struct Block {
        opened: Option<Line>,
        statement: Option<Line>,
        was_odd: bool,
    }
    let (mut outer, mut block) = (Vec::new(), Block::default());
    let mut starts = starts.iter().copied().peekable();
    let mut penalty = 0;
    for (index, (token, &line)) in tokens.iter().zip(lines).enumerate() {
        let role = token.kind.role();
        let leads = index == 0 || lines[index - 1].index != line.index;
        if starts.next_if_eq(&index).is_some() {
            penalty += match (leads, index.checked_sub(1).map(|last| tokens[last].kind.role())) {
                (true, _) => {
                    let too_shallow =
                        block.opened.is_some_and(|opened| !line.is_deeper_than(opened));
                    let too_deep = block.statement.is_some_and(|last| line.is_deeper_than(last));
                    // One misplaced head makes its whole body look wrong, which is still one fault.
                    let is_odd = too_shallow || too_deep;
                    let was_odd = std::mem::replace(&mut block.was_odd, is_odd);
                    ODD_INDENT * i32::from(is_odd && !was_odd)
                }
                (_, Some(OPEN)) => BEGINS_AFTER_BRACE,
                (_, Some(Role::Semicolon | CLOSE)) if role != OPEN => BEGINS_AFTER_STATEMENT,
                _ => BEGINS_MID_LINE,
            };
            block.statement = Some(line);
        } else if leads && !matches!(role, Role::Close(_) | Role::Else | OPEN) {
            // A statement that goes on to another line is indented there.
            let begun = block.statement.or(block.opened);
            penalty += GOES_ON_UNINDENTED
                * i32::from(begun.is_some_and(|begun| !line.is_deeper_than(begun)));
        }
        if role == OPEN {
            outer.push(std::mem::replace(
                &mut block,
                Block { opened: Some(line), ..Block::default() },
            ));
        } else if role == CLOSE {
            penalty += CLOSES_OUT_OF_LINE
                * i32::from(
                    leads && block.opened.is_some_and(|it| it.indent.abs_diff(line.indent) >= STEP),
                );
            block = outer.pop().unwrap_or_default();
        }
    }
    penalty
}
