//! `gravlex run`: running a program.

use super::input::Input;
use super::settings::Settings;
use super::signals::stop_on_ctrl_c;
use super::{Stop, output};

pub(super) fn run(input: &Input, settings: &Settings) -> Result<(), Stop> {
    settings.drive(settings.read(input)?, output::stdout(), |session, source, out| {
        stop_on_ctrl_c(session).run(source, out)
    })
}
