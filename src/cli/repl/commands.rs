//! What an entry does: run as code, or as one of the `:commands`.

use std::io::{self, IsTerminal, Write};
use std::path::Path;
use std::time::Instant;

use clap::ValueEnum;

use super::{Repl, late_else, new_session};
use crate::cli::output;
use crate::diagnostic::text::{nearest, printable};
use crate::inspect::trace::{self, DEFAULT_MAX_STEPS, TraceFormat};
use crate::lab::{self, Listing, TokenFormat};
use crate::language::Ending;
use crate::syntax::Trivia;
use crate::{Error, Language, Options, Session, Source, TreeFormat};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Command {
    Help,
    Show(View),
    Vars,
    Load,
    Lang,
    Reset,
    Quit,
}

/// A way to treat some code.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum View {
    Tokens,
    Ast,
    Bytecode,
    Trace,
    Time,
}

/// Each command's name, argument and help.
pub(super) const COMMANDS: &[(Command, &str, &str, &str)] = &[
    (Command::Help, ":help", "", "Show this list"),
    (Command::Show(View::Tokens), ":tokens", "[CODE]", "Show the tokens"),
    (Command::Show(View::Ast), ":ast", "[CODE]", "Show the syntax tree"),
    (
        Command::Show(View::Bytecode),
        ":bytecode",
        "[CODE]",
        "Show the bytecode of the code, or of the function that you name",
    ),
    (Command::Show(View::Trace), ":trace", "[CODE]", "Run the code, and show each step"),
    (Command::Show(View::Time), ":time", "[CODE]", "Run the code, and show how long it took"),
    (Command::Vars, ":vars", "", "List your global variables"),
    (Command::Load, ":load", "FILE", "Run a file, and keep its definitions"),
    (Command::Lang, ":lang", "[NAME]", "Show or change the language: lox, lox-plus, monkey"),
    (Command::Reset, ":reset", "", "Forget every definition in this language"),
    (Command::Quit, ":quit", "", "Leave the prompt. Ctrl-D, exit and quit do the same"),
];

/// The command's name and its argument, if `entry` is a command.
pub(super) fn split(entry: &str) -> Option<(&str, &str)> {
    let entry = Some(entry.trim_start()).filter(|entry| entry.starts_with(':'))?;
    Some(entry.split_at(entry.find(char::is_whitespace).unwrap_or(entry.len())))
}

/// A command may be shortened, as long as no other begins the same way.
pub(super) fn find(name: &str) -> Option<Command> {
    let mut matching = COMMANDS.iter().filter(|entry| entry.1.starts_with(name));
    matching.next().filter(|_| matching.next().is_none()).map(|entry| entry.0)
}

/// The part of `entry` that is code: all of it, the argument of a command, or nothing.
pub(super) fn code_in(entry: &str) -> &str {
    match split(entry) {
        Some((name, code)) if matches!(find(name), Some(Command::Show(_))) => code,
        Some(_) => "",
        None => entry,
    }
}

pub(super) fn is_unfinished(entry: &str, options: Options) -> bool {
    // Tokens need not make a program.
    let only_scans =
        split(entry).is_some_and(|(name, _)| find(name) == Some(Command::Show(View::Tokens)));
    !only_scans && options.is_unfinished(code_in(entry))
}

fn complain(message: &str) -> Result<(), Error> {
    Ok(writeln!(io::stderr(), "error: {}", printable(message))?)
}

/// A person is shown Monkey's values as they are typed. A pipe gets what the book's prompt prints.
fn run_and_echo(session: &mut Session, source: Source, out: &mut dyn Write) -> Result<(), Error> {
    let is_watched = io::stdin().is_terminal() && io::stdout().is_terminal();
    if is_watched && session.options().language == Language::Monkey {
        session.run_and_echo_as_typed(source, out, &mut output::listing())
    } else {
        session.run_and_echo(source, Ending::Open, out)
    }
}

impl Repl {
    pub(super) fn perform(&mut self, entry: &str) -> Result<(), Error> {
        let Some((name, argument)) = split(entry) else { return self.run_code(entry) };
        let Some(command) = find(name) else {
            let begun: Vec<_> =
                COMMANDS.iter().map(|entry| entry.1).filter(|it| it.starts_with(name)).collect();
            if !begun.is_empty() {
                return complain(&format!("{name} could be any of {}", begun.join(" ")));
            }
            let near = nearest(name, COMMANDS.iter().map(|entry| entry.1));
            let hint = near
                .map_or(":help lists the commands".into(), |near| format!("did you mean {near}?"));
            return complain(&format!("{name} is not a command; {hint}"));
        };
        let (argument, out) = (argument.trim(), &mut self.setup.console.out);
        match command {
            Command::Help | Command::Vars | Command::Reset | Command::Quit
                if !argument.is_empty() =>
            {
                complain(&format!("{name} takes nothing after it"))
            }
            Command::Help => {
                for (_, name, argument, help) in COMMANDS {
                    writeln!(out, "{:<17} {help}", format!("{name} {argument}"))?;
                }
                writeln!(
                    out,
                    "\nWithout CODE, a command uses the code that you entered last. You may leave out the final `;`."
                )?;
                Ok(writeln!(
                    out,
                    "Tab completes a name. Ctrl-C clears the line, or stops a running program."
                )?)
            }
            Command::Show(view) => self.show(view, argument),
            Command::Vars => {
                let variables = self.session.borrow_mut().variables();
                Ok(variables
                    .iter()
                    .try_for_each(|(name, value)| writeln!(out, "{name} = {value}"))?)
            }
            Command::Load => self.load(argument),
            Command::Lang => self.switch_language(argument),
            Command::Reset => {
                self.session.replace(new_session(self.setup.options, &self.interrupt));
                Ok(())
            }
            Command::Quit => Err(Error::Exit(0)),
        }
    }

    fn source(&mut self, code: &str) -> Source {
        self.entry_count += 1;
        self.last_code = code.into();
        Source::new(format!("<entry {}>", self.entry_count), code)
    }

    fn run_code(&mut self, code: &str) -> Result<(), Error> {
        match code.trim().trim_end_matches(';') {
            word @ ("exit" | "quit") if !self.session.borrow().is_variable(word) => {
                Err(Error::Exit(0))
            }
            "help" if !self.session.borrow().is_variable("help") => self.perform(":help"),
            _ if code.trim().is_empty() => Ok(()),
            _ => {
                let source = self.source(code);
                let session = &mut *self.session.borrow_mut();
                let mut result = run_and_echo(session, source, &mut self.setup.console.out);
                match &mut result {
                    Err(Error::Static(errors)) if self.has_run_if => {
                        errors.iter_mut().for_each(|error| late_else::explain(error, session));
                    }
                    Err(Error::Static(_)) => {}
                    _ => self.has_run_if = late_else::has_if_without_else(code, session),
                }
                result
            }
        }
    }

    fn show(&mut self, view: View, code: &str) -> Result<(), Error> {
        let code = if code.is_empty() { self.last_code.clone() } else { code.into() };
        if code.is_empty() {
            return complain("you have not entered any code yet; write some after the command");
        }
        let source = self.source(&code);
        let (session, out) = (&mut *self.session.borrow_mut(), &mut self.setup.console.out);
        match view {
            View::Tokens => {
                lab::tokenize(session, source, Listing::new(Trivia::Skip, TokenFormat::Table), out)
            }
            View::Ast => session.write_entry_tree(source, TreeFormat::Tree, out),
            View::Bytecode => {
                let of_function = session.write_bytecode_of(code.trim(), out);
                of_function.unwrap_or_else(|| session.write_bytecode(source, Ending::Open, out))
            }
            View::Trace => trace::write(
                session,
                source,
                Ending::Open,
                TraceFormat::Text,
                DEFAULT_MAX_STEPS,
                out,
            ),
            View::Time => {
                let started = Instant::now();
                run_and_echo(session, source, out)?;
                Ok(writeln!(out, "Time: {:.2?}", started.elapsed())?)
            }
        }
    }

    fn load(&mut self, argument: &str) -> Result<(), Error> {
        // Completion escapes the spaces in a name, and people quote them.
        let unquoted = shell_words::split(argument)
            .ok()
            .filter(|words| words.len() == 1 && !Path::new(argument).exists());
        let path = Path::new(unquoted.as_ref().map_or(argument, |words| &words[0]));
        let language = Language::for_named_file(path).unwrap_or(self.language());
        if argument.is_empty() {
            return complain(":load needs a file");
        } else if language != self.language()
            && (language, self.language()) != (Language::Lox, Language::LoxPlus)
        {
            let flag = language
                .to_possible_value()
                .map(|value| value.get_name().to_string())
                .unwrap_or_default();
            return complain(&format!(
                "that is a {} file; first enter :lang {flag}",
                language.name()
            ));
        }
        match Source::read(path, self.setup.encoding) {
            Ok(source) => self.session.borrow_mut().run(source, &mut self.setup.console.out),
            Err(error) => complain(&format!("cannot read '{}': {error}", path.display())),
        }
    }

    fn switch_language(&mut self, name: &str) -> Result<(), Error> {
        let old = self.language();
        let new = match Language::from_str(name, true) {
            _ if name.is_empty() => return Ok(writeln!(self.setup.console.out, "{}", old.name())?),
            Ok(language) => language,
            Err(_) => return complain(&format!("'{name}' is not one of lox, lox-plus and monkey")),
        };
        if new != old {
            self.setup.options.language = new;
            let session = self
                .parked
                .remove(&new)
                .unwrap_or_else(|| new_session(self.setup.options, &self.interrupt));
            self.parked.insert(old, self.session.replace(session));
            self.last_code.clear();
            self.has_run_if = false;
        }
        Ok(())
    }
}
