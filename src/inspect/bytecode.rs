//! Bytecode by source line, with a sentence for each instruction.

pub use crate::vm::{CompiledFunction, Instruction, Line};

use crate::language::Ending;
use crate::{Error, Session, Source};

/// What [`Session::disassemble`] writes: the script, and then each function inside it.
pub fn functions(session: &mut Session, source: Source) -> Result<Vec<CompiledFunction>, Error> {
    session.bytecode(source, Ending::LoneExpression)
}
