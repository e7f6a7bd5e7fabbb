//! Reads the attributes of an enum that derives `Logos`.

use super::literal::Literal;
use super::rust::{self, Kind, Tree, items};
use super::{Callback, Refusal, unreadable};
use crate::diagnostic::text::nearest;
use crate::source::{Source, Span};

/// The options of `#[logos(...)]` that make no difference to the automaton.
const OTHER_OPTIONS: [&str; 7] =
    ["crate", "error", "export_dir", "extras", "lifetime", "type", "utf8"];

pub(super) struct Declaration {
    /// The name of the enum.
    pub span: Span,
    pub subpatterns: Vec<(String, Literal)>,
    /// In the order in which logos numbers them: the skips come first.
    pub definitions: Vec<Definition>,
    /// The name of the next enum that derives `Logos`, if there is another.
    pub passed_over: Option<Span>,
    pub slips: Vec<Slip>,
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
    pub callback: Option<Callback>,
    pub ignores_case: bool,
    pub allows_greedy: bool,
}

struct Attribute<'t> {
    name: Tree<'t>,
    arguments: Vec<Tree<'t>>,
}

struct Enum<'t> {
    attributes: Vec<Attribute<'t>>,
    name: Tree<'t>,
    body: Tree<'t>,
}

impl Enum<'_> {
    fn derives_logos(&self) -> bool {
        let derives = self.attributes.iter().filter(|it| it.name.text == "derive");
        derives.flat_map(|it| &it.arguments).any(|it| it.text == "Logos")
    }
}

pub(super) fn read(source: &Source) -> Result<Declaration, Refusal> {
    let tokens = rust::tokens(source)?;
    let mut enums = enums(rust::trees(&tokens));
    enums.sort_by_key(|it| (!it.derives_logos(), it.name.span.start));
    let Some(chosen) = enums.first() else {
        return Err(unreadable(source.span(0..0), "this file has no enum")
            .with_help(r#"write one like #[derive(Logos)] enum Token { #[token("+")] Plus }"#)
            .into());
    };
    let mut declaration = Declaration {
        span: chosen.name.span,
        subpatterns: Vec::new(),
        definitions: Vec::new(),
        slips: Vec::new(),
        passed_over: enums.get(1).filter(|it| it.derives_logos()).map(|it| it.name.span),
    };
    for attribute in chosen.attributes.iter().filter(|it| it.name.text == "logos") {
        items(&attribute.arguments).try_for_each(|option| declaration.add_option(option))?;
    }
    items(&chosen.body.children()).try_for_each(|variant| declaration.add_variant(variant))?;
    if declaration.definitions.is_empty() {
        let error = unreadable(declaration.span, "this enum has no `token`, `regex` or `skip`");
        return Err(match declaration.slips.first() {
            Some(slip) => {
                error.also(slip.attribute, format!("did you mean `{}`?", slip.meant)).into()
            }
            None => error,
        });
    }
    Ok(declaration)
}

/// Every enum, also those inside modules and functions.
fn enums(file: Vec<Tree<'_>>) -> Vec<Enum<'_>> {
    let (mut found, mut blocks) = (Vec::new(), vec![file]);
    while let Some(block) = blocks.pop() {
        for item in block.split_inclusive(|tree| matches!(tree.text, ";" | "{")) {
            let Some(&body) = item.last().filter(|tree| tree.text == "{") else { continue };
            match item.windows(2).find(|pair| pair[0].text == "enum") {
                Some(pair) => {
                    found.push(Enum { attributes: attributes(item), name: pair[1], body })
                }
                None => blocks.push(body.children()),
            }
        }
    }
    found
}

fn attributes<'t>(item: &[Tree<'t>]) -> Vec<Attribute<'t>> {
    let attribute = |pair: &[Tree<'t>]| {
        let inside = pair[1].children();
        let arguments = inside.get(1).map(|it| it.children()).unwrap_or_default();
        Some(Attribute { name: *inside.first()?, arguments })
    };
    let pairs = item.windows(2).filter(|pair| (pair[0].text, pair[1].text) == ("#", "["));
    pairs.filter_map(attribute).collect()
}

fn span_of(item: &[Tree<'_>]) -> Span {
    item[0].span.to(item[item.len() - 1].span)
}

impl Declaration {
    fn add_option(&mut self, option: &[Tree<'_>]) -> Result<(), Refusal> {
        match (option[0].text, &option[1..]) {
            ("skip", &[value]) => {
                let arguments = if value.text == "(" { value.children() } else { vec![value] };
                let definition = Definition::read(option[0], &arguments, None)?;
                // logos reads `ignore(case)` on a skip, and then does nothing with it.
                self.definitions.push(Definition { ignores_case: false, ..definition });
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

    fn add_variant(&mut self, variant: &[Tree<'_>]) -> Result<(), Refusal> {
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
        for Attribute { name: attribute, arguments } in attributes(variant) {
            match attribute.text {
                "token" | "regex" => {
                    self.definitions.push(Definition::read(attribute, &arguments, Some(name))?);
                }
                "error" if arguments.is_empty() => {
                    let label = "since 0.13, logos needs no variant for errors";
                    return Err(unreadable(attribute.span, label));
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
    fn read(
        keyword: Tree<'_>,
        arguments: &[Tree<'_>],
        variant: Option<Tree<'_>>,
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
            callback: None,
            ignores_case: false,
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
                    [[flag]] if flag.text == "case" => definition.ignores_case = true,
                    _ => return Err(expected("ignore(case)")),
                },
                ["callback", "=", _, ..] => definition.callback = Some(callback(&words[2..])),
                _ if position == 0 && words.get(1) != Some(&"=") => {
                    definition.callback = Some(callback(&words));
                }
                _ => return Err(expected("priority = N, ignore(case), allow_greedy or callback")),
            }
        }
        Ok(definition)
    }
}

fn callback(words: &[&str]) -> Callback {
    let (is_closure, path) = match words {
        ["|", _, "|", body @ ..] => (true, body.concat()),
        _ => (false, words.concat()),
    };
    match (is_closure, path.trim_start_matches("::").trim_start_matches("logos::")) {
        (false, "skip") | (true, "Skip") => Callback::Skip,
        (false, "trivia") => Callback::Trivia,
        _ => Callback::Other,
    }
}
