//! The kinds of token that Lox+ adds.

use crate::syntax::{Bracket, KindInfo, LexError, Role};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum PlusKind {
    Percent,
    LeftBracket,
    RightBracket,
    Question,
    Colon,
    /// From the opening quote to the first `${`.
    InterpolationStart,
    /// From a `}` to the next `${`.
    InterpolationMiddle,
    /// From the last `}` to the closing quote.
    InterpolationEnd,
    UnterminatedComment,
}

impl PlusKind {
    #[inline]
    pub(super) fn info(self) -> KindInfo {
        use PlusKind::*;
        use Role::{Close, Error, Open, Operator};
        let (name, spelling, role) = match self {
            Percent => ("PERCENT", "%", Operator),
            LeftBracket => ("LEFT_BRACKET", "[", Open(Bracket::Square)),
            RightBracket => ("RIGHT_BRACKET", "]", Close(Bracket::Square)),
            Question => ("QUESTION", "?", Operator),
            Colon => ("COLON", ":", Operator),
            InterpolationStart => ("INTERPOLATION_START", "\"${", Open(Bracket::Interpolation)),
            InterpolationMiddle => ("INTERPOLATION_MIDDLE", "}${", Role::String),
            InterpolationEnd => ("INTERPOLATION_END", "}", Close(Bracket::Interpolation)),
            UnterminatedComment => {
                ("UNTERMINATED_COMMENT", "/*", Error(LexError::UnterminatedComment))
            }
        };
        KindInfo { name, spelling, role }
    }
}
