//! What counts against a repair. The repair with the least sum wins.
//!
//! All are on one scale. The values were tuned on students' real slips; `docs/internals/performance.md` has the method.

/// How rare a slip is, from the one that everybody makes to the one that hardly anybody does.
pub(super) mod rarity {
    /// The text shows the slip by itself, as a misspelled keyword does.
    pub const EVIDENT: i32 = -2;
    /// The edit only joins, splits or turns round what was written.
    pub const HARMLESS: i32 = 0;
    pub const EVERYDAY: i32 = 1;
    pub const COMMON: i32 = 2;
    pub const ORDINARY: i32 = 3;
    pub const OCCASIONAL: i32 = 4;
    pub const UNUSUAL: i32 = 5;
    /// The rarest that is still offered as a fix.
    pub const RARE: i32 = 6;
    pub const VERY_RARE: i32 = 7;
    pub const UNHEARD_OF: i32 = 8;
    /// No slip at all: the edit gives up on the rest of a line.
    pub const GIVING_UP: i32 = 14;
}

/// For how parsing goes after the edit.
pub(super) mod outcome {
    /// It stops sooner than after another edit. That is about the cost of one more slip.
    pub const FALLS_SHORT: i32 = 13;
    /// It goes on past an error, such as a bad assignment target.
    pub const FLAW: i32 = 10;
    /// For each bracket that has no partner.
    pub const LONE_BRACE: i32 = 6;
    pub const LONE_BRACKET: i32 = 2;

    /// The parser notices most slips at once, so one that lies some `tokens` back is less likely.
    pub fn distance(tokens: usize) -> i32 {
        match tokens {
            0 => 0,
            1..=3 => 1,
            _ => 2,
        }
    }
}

/// For code that parses, but that nobody would write.
pub(super) mod oddness {
    pub const CALLS_A_LITERAL: i32 = 9;
    pub const CALLS_A_RESULT: i32 = 2;
    pub const USES_A_PLACEHOLDER: i32 = 3;
    pub const HAS_NO_EFFECT: i32 = 4;
    pub const ASSIGNS_IN_CONDITION: i32 = 6;
    pub const SHUTS_OUT_A_BODY: i32 = 6;
}

/// For going against the line breaks and the indentation.
pub(super) mod misfit {
    pub const ODD_INDENT: i32 = 3;
    /// A statement begins in the middle of a line: after a `{`, after another one, or after neither.
    pub const BEGINS_AFTER_BRACE: i32 = 1;
    pub const BEGINS_AFTER_STATEMENT: i32 = 3;
    pub const BEGINS_MID_LINE: i32 = 7;
    /// A statement goes on to a line that is not indented further.
    pub const GOES_ON_UNINDENTED: i32 = 11;
    /// A `}` is not under the line of its `{`.
    pub const CLOSES_OUT_OF_LINE: i32 = 4;
}
