//! From names to rules and tokens, and from `( … )`, `?`, `*` and `+` to rules of their own.

use indexmap::{IndexMap, IndexSet};

use super::body::{Alternative, Item, Piece, mistake};
use super::marks::{Style, is_letter_name};
use super::spelling::{self, Drafts, Spellings};
use crate::diagnostic::text::{nearest, on_one_line, snippet};
use crate::diagnostic::{Code, Diagnostic, Edit, Fix};
use crate::grammar::lexicon::{Given, Meaning};
use crate::grammar::model::{Choice, END, Form, Rule, RuleId, Symbol, Terminal, TokenId};
use crate::grammar::usual::{self, Class};
use crate::source::{Source, Span};

/// How a name is written. A grammar often has one way for rules and another for tokens.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Look {
    InAngleBrackets,
    OneLetter,
    Capitals,
    Capitalized,
    Small,
    Other,
}

impl Look {
    fn of(name: &str) -> Look {
        match name.chars().next() {
            Some('<') => Look::InAngleBrackets,
            _ if is_letter_name(name) => Look::OneLetter,
            Some(c) if c.is_uppercase() && name == name.to_uppercase() => Look::Capitals,
            Some(c) if c.is_uppercase() => Look::Capitalized,
            Some(c) if c.is_lowercase() => Look::Small,
            _ => Look::Other,
        }
    }
}

pub(super) struct Resolver<'a> {
    source: &'a Source,
    drafts: &'a Drafts,
    spellings: &'a Spellings,
    given: Option<&'a Given<'a>>,
    /// The rules that are not tokens, with the start first.
    names: IndexSet<&'a str>,
    /// An undefined name that looks like this is a mistake, not a token.
    rule_looks: IndexSet<Look>,
    /// The names that are used and are no rules.
    bare: IndexSet<&'a str>,
    pub rules: Vec<Rule>,
    pub terminals: IndexMap<Meaning, Terminal>,
    pub reports: Vec<Diagnostic>,
}

impl<'a> Resolver<'a> {
    pub fn new(
        source: &'a Source,
        drafts: &'a Drafts,
        spellings: &'a Spellings,
        names: IndexSet<&'a str>,
        style: Style,
        given: Option<&'a Given<'a>>,
    ) -> Self {
        let leaves = Vec::from_iter(names.iter().flat_map(|&it| drafts[it].leaves()));
        let has_quotes = leaves.iter().any(|it| {
            matches!(&it.piece, Piece::Text(text) if !text.is_empty() && text != source.slice(it.span))
        });
        let bare = names.iter().flat_map(|&it| drafts[it].names());
        let bare = bare.filter(|it| !names.contains(it)).collect();
        let is_telling = |look: &Look| {
            *look == Look::InAngleBrackets
                || style.has_letter_names
                || style.quotes_marks && has_quotes
        };
        let end = Terminal { name: "EOF".into(), written: "EOF".into() };
        Resolver {
            source,
            drafts,
            spellings,
            given,
            rule_looks: names.iter().map(|it| Look::of(it)).filter(is_telling).collect(),
            bare,
            names,
            rules: Vec::new(),
            terminals: IndexMap::from([(Meaning::End, end)]),
            reports: Vec::new(),
        }
    }

    pub fn resolve(&mut self) {
        let drafts = Vec::from_iter(self.names.iter().map(|&it| &self.drafts[it]));
        for (index, draft) in drafts.iter().enumerate() {
            let (name, owner) = (draft.name.clone(), RuleId(index));
            self.rules.push(Rule {
                name,
                span: draft.span,
                form: Form::Named,
                owner,
                choices: Vec::new(),
            });
        }
        for (index, draft) in drafts.iter().enumerate() {
            self.reports.extend_from_slice(&draft.mistakes);
            self.rules[index].choices = self.choices(&draft.alternatives, RuleId(index));
        }
    }

    fn choices(&mut self, alternatives: &[Alternative], owner: RuleId) -> Vec<Choice> {
        let choice = |it: &Alternative| {
            let mut symbols = Vec::new();
            it.items.iter().for_each(|item| self.add(item, owner, &mut symbols));
            Choice { symbols }
        };
        alternatives.iter().map(choice).collect()
    }

    fn add(&mut self, item: &Item, owner: RuleId, symbols: &mut Vec<Symbol>) {
        let span = item.span;
        let written = on_one_line(self.source.slice(span));
        let has_pattern =
            |it: &Alternative| matches!(&it.items[..], [Item { piece: Piece::Pattern(_), .. }]);
        match &item.piece {
            Piece::Name(name) => symbols.extend(self.name(name, span)),
            Piece::Text(text) if text == "$" && written == "$" => symbols.push(Symbol::Token(END)),
            // `"else if"` is two tokens.
            Piece::Text(text) if text.split_whitespace().count() > 1 => {
                let token =
                    |word: &str| self.token(Meaning::Text(word.into()), word, &format!("{word:?}"));
                symbols.extend(text.split_whitespace().map(token));
            }
            Piece::Text(text) if text.is_empty() || usual::is_empty(text) && !text.is_ascii() => {}
            Piece::Text(text) => {
                let text = if text.trim().is_empty() { text } else { text.trim() };
                symbols.push(self.token(Meaning::Text(text.into()), text, &written));
            }
            Piece::Part(Form::AtLeastOnce, inner) if inner.iter().all(has_pattern) => {
                symbols.extend(self.pattern(item, &written))
            }
            Piece::Pattern(_) | Piece::Prose => symbols.extend(self.pattern(item, &written)),
            Piece::Part(form, inner) => {
                let choices = self.choices(inner, owner);
                let group = || {
                    format!(
                        "( {} )",
                        Vec::from_iter(inner.iter().map(|it| if it.items.is_empty() {
                            "ε"
                        } else {
                            self.source.slice(it.span)
                        }))
                        .join(" | ")
                    )
                };
                let group = on_one_line(&group());
                let operand = match <[Choice; 1]>::try_from(choices) {
                    Ok([only]) => only.symbols,
                    Err(choices) => vec![self.part(Rule {
                        name: group,
                        span,
                        form: Form::Group,
                        owner,
                        choices,
                    })],
                };
                symbols.extend(self.applied(
                    operand,
                    Rule { name: written, span, form: *form, owner, choices: Vec::new() },
                ));
            }
        }
    }

    /// The symbols for `operand` under a `?`, `*` or `+`. `part` still lacks its choices.
    fn applied(&mut self, operand: Vec<Symbol>, part: Rule) -> Vec<Symbol> {
        let (choice, next) = (|symbols| Choice { symbols }, Symbol::Rule(RuleId(self.rules.len())));
        let and_more = [&operand[..], &[next]].concat();
        let choices = match part.form {
            _ if operand.is_empty() => return operand,
            Form::Named | Form::Group => return operand,
            Form::Optional => vec![choice(operand), choice(Vec::new())],
            Form::Repeated => vec![choice(and_more), choice(Vec::new())],
            Form::AtLeastOnce => {
                self.applied(operand, Rule { form: Form::Repeated, ..part.clone() });
                vec![choice(and_more)]
            }
        };
        vec![self.part(Rule { choices, ..part })]
    }

    fn part(&mut self, rule: Rule) -> Symbol {
        self.rules.push(rule);
        Symbol::Rule(RuleId(self.rules.len() - 1))
    }

    fn token(&mut self, meaning: Meaning, name: &str, written: &str) -> Symbol {
        let entry = self.terminals.entry(meaning);
        let token = TokenId(entry.index());
        entry.or_insert_with(|| Terminal { name: name.into(), written: written.into() });
        Symbol::Token(token)
    }

    /// A set of characters among other symbols is a token that has no name.
    fn pattern(&mut self, item: &Item, written: &str) -> Option<Symbol> {
        let Some(pattern) =
            spelling::piece(&item.piece, self.drafts, 0).filter(|it| spelling::is_usable(it))
        else {
            let error = mistake(
                "These characters cannot be made into a token.",
                item.span,
                "this is not a pattern that gravlex can use",
            );
            self.reports.push(
                error.with_help("give the token a name in capitals, and define it with --rules"),
            );
            return None;
        };
        Some(self.token(
            Meaning::Named { name: written.into(), pattern: Some(pattern) },
            written,
            written,
        ))
    }

    fn name(&mut self, name: &str, span: Span) -> Option<Symbol> {
        // A rule may be defined as `<a>` and used as `a`, but `<if> ::= if …` has a keyword.
        let bare = name.trim_matches(['<', '>']);
        let rule = self.names.get_index_of(name).or_else(|| self.names.get_index_of(bare));
        // In `e → e1 + e2`, the numbers only tell the two apart. In a stricter notation it is a mistake.
        let unnumbered = || {
            self.names.get_index_of(name.trim_end_matches(char::is_numeric).trim_end_matches('_'))
        };
        let is_numbered = name.ends_with(char::is_numeric)
            && !self.drafts.contains_key(name)
            && self.rule_looks.is_empty();
        if let Some(index) = rule.or_else(|| unnumbered().filter(|_| is_numbered)) {
            return Some(Symbol::Rule(RuleId(index)));
        }
        let spelled =
            self.spellings.tokens.get(name).or(self.spellings.tokens.get(&format!("<{name}>")));
        if spelled.is_none() && usual::is_empty(name) {
            return None;
        }
        if usual::is_end(name) {
            return Some(Symbol::Token(END));
        }
        let look = Look::of(name);
        let is_keyword =
            spelled.is_none() && look != Look::InAngleBrackets && self.is_keyword(name);
        let is_usual = usual::class(name).is_some()
            || usual::characters(name).is_some()
            || usual::mark(name).is_some();
        let is_given = self.given.is_some_and(|it| it.has_type(name));
        if !(spelled.is_some() || is_keyword || is_usual || is_given) {
            self.doubt(name, span);
        }
        let own = match look {
            Look::Small | Look::Other
                if is_keyword || !is_usual && !is_given && spelled.is_none() =>
            {
                Meaning::Text(name.into())
            }
            _ if is_keyword => Meaning::Keyword(name.into()),
            _ => Meaning::Named { name: name.into(), pattern: spelled.cloned().flatten() },
        };
        let meaning = self.given.and_then(|it| it.meaning_of(&own)).unwrap_or(own);
        Some(self.token(meaning, bare, name))
    }

    /// `int` is a keyword beside `if` and `NUM`. Without either, it stands for a number.
    fn is_keyword(&self, name: &str) -> bool {
        let is_plain_keyword = |it: &str| {
            usual::is_keyword(it) && usual::class(it).is_none() && usual::mark(it).is_none()
        };
        let Some(class) = usual::class(name).filter(|_| usual::is_keyword(name)) else {
            return usual::is_keyword(name)
                && (usual::mark(name).is_none() || Look::of(name) == Look::Small);
        };
        let is_alike = |other: Class| other == class || other.is_numeric() && class.is_numeric();
        let has_own_name = self
            .bare
            .iter()
            .any(|it| !usual::is_keyword(it) && usual::class(it).is_some_and(is_alike));
        let is_type_name =
            Look::of(name) == Look::Small && !class.is_numeric() && class != Class::Name;
        self.bare.iter().any(|it| is_plain_keyword(it)) && (has_own_name || is_type_name)
    }

    /// Reports a name that is no rule and no known token, if it seems to be a mistake.
    fn doubt(&mut self, name: &str, span: Span) {
        let (look, shown) = (Look::of(name), snippet(name, 60));
        if self.reports.iter().any(|it| self.source.slice(it.label.span) == self.source.slice(span))
        {
            return;
        }
        let types = self.given.into_iter().flat_map(Given::type_names);
        let others =
            self.names.iter().copied().chain(types).chain(usual::long_names().map(|it| it as &str));
        let near = nearest(name, others)
            .filter(|it| name.len() > 3 && (look != Look::Small || !it.starts_with('<')));
        let is_miscased =
            near.is_some_and(|it| it.eq_ignore_ascii_case(name)) && look != Look::Capitals;
        let is_no_type = self.given.is_some() && look == Look::Capitals;
        let report = if self.rule_looks.contains(&look)
            || is_no_type
            || is_miscased && !self.rule_looks.is_empty()
        {
            let (what, help) = match self.given.filter(|_| is_no_type) {
                Some(given) => (
                    "rule or token",
                    format!(
                        "the tokens are {}",
                        snippet(&Vec::from_iter(given.type_names()).join(" "), 600)
                    ),
                ),
                None => (
                    "rule",
                    format!(
                        "write a rule for it. If it is a token, write \"{}\"",
                        shown.trim_matches(['<', '>'])
                    ),
                ),
            };
            Diagnostic::on_line(
                Code::UndefinedRule,
                format!("There is no {what} called `{shown}`."),
                span,
            )
            .labelled("this is not defined")
            .with_help(help)
        } else if is_miscased || near.is_some_and(|it| Look::of(it) == look) {
            Diagnostic::on_line(
                Code::DoubtfulGrammar,
                format!("`{shown}` is not a rule, so it is read as a token."),
                span,
            )
            .labelled("this is not defined")
        } else {
            return;
        };
        self.reports.push(match near {
            Some(near) => report
                .with_help(format!("did you mean `{near}`?"))
                .with_fix(Fix::exact([Edit::new(span, near)], self.source), self.source),
            None => report,
        });
    }
}
