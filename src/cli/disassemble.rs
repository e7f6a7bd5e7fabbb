//! `gravlex disassemble`: each function's bytecode.

use super::input::Input;
use super::settings::Settings;
use super::{Stop, output};
use crate::Session;

pub(super) fn disassemble(input: &Input, settings: &Settings) -> Result<(), Stop> {
    settings.drive(settings.read(input)?, output::stdout(), Session::disassemble)
}
