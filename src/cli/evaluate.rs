//! `gravlex evaluate`: running a program or a lone expression, and printing its last value.

use super::input::Input;
use super::settings::Settings;
use super::signals::stop_on_ctrl_c;
use super::{Stop, output};
use crate::language::Ending;

pub(super) fn evaluate(input: &Input, settings: &Settings) -> Result<(), Stop> {
    settings.drive(settings.read(input)?, output::stdout(), |session, source, out| {
        stop_on_ctrl_c(session).run_and_echo(source, Ending::LoneExpression, out)
    })
}
