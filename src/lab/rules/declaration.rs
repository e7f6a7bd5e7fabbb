//! Reads the attributes of an enum that derives `Logos`.

use super::callback::{Callback, Callbacks};
use super::case::Case;
use super::enums::{self, Attribute, attributes};
use super::literal::Literal;
use super::rust::{self, Kind, Tree, items};
use super::version::{Outdated, Signs};
use super::{Refusal, unreadable};
use crate::diagnostic::text::{nearest, snippet};
use crate::source::{Source, Span};

/// The options of `#[logos(...)]` that make no difference to the automaton.
const OTHER_OPTIONS: [&str; 5] = ["crate", "error", "export_dir", "extras", "type"];

#[derive(Default)]
pub(super) struct Declaration {
    pub subpatterns: Vec<(String, Literal)>,
    /// In the order in which logos numbers them: the skips come first.
    pub definitions: Vec<Definition>,
    pub slips: Vec<Slip>,
    pub signs: Signs,
    /// It has `utf8 = false`.
    pub scans_bytes: bool,
    pub is_from_macro: bool,
}

/// An attribute that is nearly `token` or `regex`. It is no error, as another macro may own it.
pub(super) struct Slip {
    pub attribute: Span,
    pub variant: Span,
    pub meant: &'static str,
}

/// One `token`, `regex` or `skip`, as it was written.
pub(super) struct Definition {
    /// A `skip` has none.
    pub variant: Option<String>,
    pub literal: Literal,
    pub is_regex: bool,
    pub priority: Option<usize>,
    pub callback: Callback,
    pub case: Case,
    pub allows_greedy: bool,
    /// A `cfg` decides whether it is there.
    pub is_conditional: bool,
}

/// What each enum with rules can be chosen by.
pub(super) fn enum_labels(source: &Source) -> Vec<String> {
    let tokens = rust::tokens(source).unwrap_or_default();
    enums::find(&rust::trees(&tokens)).into_iter().map(|it| it.label).collect()
}

/// The enum with this label, or else the first, and the place of its name.
pub(super) fn read(source: &Source, label: Option<&str>) -> Result<(Declaration, Span), Refusal> {
    let tokens = rust::tokens(source)?;
    let file = rust::trees(&tokens);
    let enums = enums::find(&file);
    let Some(first) = enums.first() else {
        return Err(unreadable(source.span(0..0), "this file has no enum that can be read")
            .with_help(r#"write one like #[derive(Logos)] enum Token { #[token("+")] Plus }"#)
            .into());
    };
    let Some(chosen) = enums.iter().find(|it| label.is_none_or(|label| it.label == label)) else {
        let (label, labels) = (label.unwrap_or_default(), enums.iter().map(|it| &*it.label));
        let error = format!("this file has no logos enum called `{}`", snippet(label, 40));
        let help = format!("it has {}", snippet(&Vec::from_iter(labels).join(", "), 200));
        return Err(unreadable(first.name.span, error).with_help(help).into());
    };
    let callbacks = Callbacks::new(&file, chosen.name.text);
    let mut declaration =
        Declaration { is_from_macro: chosen.is_from_macro, ..Declaration::default() };
    for attribute in chosen.attributes.iter().filter(|it| it.name.text == "logos") {
        items(&attribute.arguments).try_for_each(|it| declaration.add_option(it, &callbacks))?;
    }
    chosen.variants.iter().try_for_each(|variant| declaration.add_variant(variant, &callbacks))?;
    if declaration.definitions.is_empty() {
        let error = unreadable(chosen.name.span, "this enum has no `token`, `regex` or `skip`");
        return Err(match declaration.slips.first() {
            Some(slip) => {
                error.also(slip.attribute, format!("did you mean `{}`?", slip.meant)).into()
            }
            None => error,
        });
    }
    Ok((declaration, chosen.name.span))
}

fn span_of(item: &[Tree<'_>]) -> Span {
    item[0].span.to(item[item.len() - 1].span)
}

impl Declaration {
    fn add_option<'t>(
        &mut self,
        option: &[Tree<'t>],
        callbacks: &Callbacks<'t>,
    ) -> Result<(), Refusal> {
        match (option[0].text, &option[1..]) {
            ("skip", &[value]) => {
                let arguments = if value.text == "(" { value.children() } else { vec![value] };
                self.signs.is_recent |= value.text == "(";
                let definition = Definition::read(option[0], &arguments, None, callbacks)?;
                // logos reads `ignore(case)` on a skip, and then does nothing with it.
                self.definitions.push(Definition { case: Case::Matters, ..definition });
            }
            ("subpattern", &[name, equals, value]) if equals.text == "=" => {
                if self.subpatterns.iter().any(|(earlier, _)| earlier == name.text) {
                    return Err(unreadable(
                        name.span,
                        "there is a subpattern of this name already",
                    ));
                }
                self.subpatterns.push((name.text.into(), Literal::read(value)?));
            }
            ("utf8", [_, value]) => {
                (self.scans_bytes, self.signs.is_recent) = (value.text == "false", true);
            }
            ("lifetime", _) => self.signs.is_recent = true,
            ("source", _) => {
                self.signs.outdated.push((Outdated::SourceOption, option[0].span));
            }
            (name, _) if OTHER_OPTIONS.contains(&name) => {}
            // What follows a comma in the type of `extras = Map<K, V>`.
            _ if option[option.len() - 1].text == ">" => {}
            _ => {
                return Err(unreadable(span_of(option), "logos has no such option")
                    .with_help(r#"the usual ones are skip r" +" and subpattern digit = "[0-9]""#)
                    .into());
            }
        }
        Ok(())
    }

    fn add_variant<'t>(
        &mut self,
        variant: &[Tree<'t>],
        callbacks: &Callbacks<'t>,
    ) -> Result<(), Refusal> {
        let Some(at) = variant.iter().position(|tree| tree.kind == Kind::Word) else {
            return Err(unreadable(span_of(variant), "the name of a variant must follow this"));
        };
        let (name, after) = (variant[at], &variant[at + 1..]);
        let after =
            if after.first().is_some_and(|it| it.text == "(") { &after[1..] } else { after };
        match after.first() {
            Some(next) if next.text == "{" => {
                return Err(unreadable(next.span, "logos takes no named fields"));
            }
            Some(next) if next.text != "=" => {
                return Err(unreadable(next.span, "a comma is missing before this"));
            }
            _ => {}
        }
        let attributes = attributes(variant);
        let has_cfg = attributes.iter().any(|it| it.name.text == "cfg");
        for Attribute { name: attribute, arguments, is_conditional } in attributes {
            match attribute.text {
                "token" | "regex" => {
                    let definition =
                        Definition::read(attribute, &arguments, Some(name), callbacks)?;
                    let is_conditional = is_conditional || has_cfg;
                    self.definitions.push(Definition { is_conditional, ..definition });
                }
                "error" if arguments.is_empty() => {
                    self.signs.outdated.push((Outdated::ErrorVariant, attribute.span));
                }
                other => self.slips.extend(nearest(other, ["token", "regex"]).map(|meant| Slip {
                    attribute: attribute.span,
                    variant: name.span,
                    meant,
                })),
            }
        }
        Ok(())
    }
}

impl Definition {
    fn read<'t>(
        keyword: Tree<'t>,
        arguments: &[Tree<'t>],
        variant: Option<Tree<'t>>,
        callbacks: &Callbacks<'t>,
    ) -> Result<Definition, Refusal> {
        let mut arguments = items(arguments);
        let literal = match arguments.next() {
            Some(&[pattern]) => Literal::read(pattern)?,
            Some(more) => return Err(unreadable(span_of(more), "one string belongs here")),
            None => return Err(unreadable(keyword.span, "this needs a pattern, in parentheses")),
        };
        let mut definition = Definition {
            variant: variant.map(|it| it.text.trim_start_matches("r#").into()),
            literal,
            is_regex: keyword.text != "token",
            priority: None,
            callback: Callback::default(),
            case: Case::Matters,
            is_conditional: false,
            allows_greedy: false,
        };
        for (position, argument) in arguments.enumerate() {
            let words: Vec<&str> = argument.iter().map(|tree| tree.text).collect();
            let expected = |what| unreadable(span_of(argument), format!("expected {what}"));
            match words[..] {
                ["priority", "=", number] => {
                    definition.priority = Some(number.parse().map_err(|_| expected("a number"))?);
                }
                ["allow_greedy", "=", flag] => {
                    definition.allows_greedy =
                        flag.parse().map_err(|_| expected("true or false"))?;
                }
                ["ignore", "("] => match items(&argument[1].children()).collect::<Vec<_>>()[..] {
                    [[flag]] if flag.text == "case" => definition.case = Case::Ignored,
                    [[flag]] if flag.text == "ascii_case" => definition.case = Case::IgnoredInAscii,
                    _ => return Err(expected("ignore(case)")),
                },
                ["callback", "=", _, ..] => definition.callback = callbacks.read(&argument[2..]),
                _ if position == 0 && words.get(1) != Some(&"=") => {
                    definition.callback = callbacks.read(argument);
                }
                _ => return Err(expected("priority = N, ignore(case), allow_greedy or callback")),
            }
        }
        Ok(definition)
    }
}
