//! Help that points to a setting is put in terms of the page, which has no options.

use gravlex::Diagnostic;
use gravlex::ide::Setting;

/// What the page says of `setting`, and the language to switch to, as a request names it.
fn on_the_page(setting: Setting) -> (&'static str, Option<&'static str>) {
    match setting {
        Setting::LoxPlus | Setting::LoxPlusOrItsFiles => {
            (" (choose it as the language)", Some("lox-plus"))
        }
        Setting::RunAsLox => ("choose Lox as the language", Some("lox")),
        Setting::RunAsLoxPlus => ("choose Lox+ as the language", Some("lox-plus")),
        Setting::RunAsMonkey => ("choose Monkey as the language", Some("monkey")),
        Setting::MaxDepth | Setting::MaxMemory => ("", None),
    }
}

pub fn for_the_page(diagnostic: &Diagnostic) -> Diagnostic {
    let mut reworded = diagnostic.clone();
    if let Some(help) = &mut reworded.help {
        for &setting in &diagnostic.settings {
            *help = help.replacen(setting.words(), on_the_page(setting).0, 1);
        }
    }
    reworded
}

/// The language to which the help says to switch.
pub fn advised_language(diagnostic: &Diagnostic) -> Option<&'static str> {
    diagnostic.settings.iter().find_map(|&it| on_the_page(it).1)
}
