//! Warnings about names: undefined, too early, unused or misnamed.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Linter, warning};
use crate::advice::runtime::{Audience, absent_method, absent_name, near_name};
use crate::diagnostic::text::nearest;
use crate::diagnostic::{Code, Diagnostic, Edit, Fix};
use crate::ide::analysis::builtins;
use crate::ide::analysis::names::{Definition, Entity, Key, Kind, Occurrence, Usage};
use crate::ir::{FunctionKind, Symbol, Variable};
use crate::syntax::Role;
use crate::{Language, Span};

/// Looking for a near miss takes a pass over all names, so only this many warnings get one.
const MOST_SUGGESTIONS: usize = 20;

impl Linter<'_> {
    pub(super) fn names(&mut self) {
        let of = self.of;
        // What a macro quotes may define or use any name, wherever the macro is called.
        let words = of
            .tokens
            .iter()
            .filter(|it| it.kind.info().role == Role::Name && of.names.at(it.span).is_none());
        let words: Vec<_> = words.map(|it| it.span).collect();
        let unresolved: FxHashSet<_> = words.iter().map(|&it| of.slice(it)).collect();
        self.not_unquoted(&words);
        let mut locals = FxHashMap::<Symbol, Vec<&Variable>>::default();
        of.code.variables.items().iter().for_each(|it| locals.entry(it.name).or_default().push(it));
        let mut missed = FxHashSet::default();
        for name in
            of.names.occurrences.iter().filter(|it| it.usage != Usage::Declaration && !it.is_quoted)
        {
            let entity = &of.names.entities[name.entity];
            let may_be_quoted =
                of.language() == Language::Monkey && unresolved.contains(of.slice(name.span));
            match entity.key {
                Key::Member(_) if entity.is_undefined() => self.undefined_property(name),
                Key::Global(symbol) if entity.is_undefined() && !may_be_quoted => {
                    let later = locals.get(&symbol).and_then(|it| self.declared_after(name, it));
                    missed.extend(later);
                    self.warn(
                        later.map_or_else(
                            || self.undefined_name(name),
                            |it| self.too_early(name, it),
                        ),
                    );
                }
                Key::Global(_)
                    if !name.is_in_function && entity.builtin.is_none() && !may_be_quoted =>
                {
                    let first = entity
                        .definitions
                        .first()
                        .filter(|it| it.kind != Kind::Macro && name.span.start < it.whole.end);
                    first.inspect(|it| self.warn(self.too_early(name, it.name)));
                }
                _ => {}
            }
        }
        for entity in of.names.entities.items() {
            let is_meant = |it: &Definition| {
                missed.contains(&it.name) || unresolved.contains(of.slice(it.name))
            };
            entity
                .definitions
                .first()
                .filter(|it| !entity.is_used && !is_meant(it))
                .inspect(|it| self.unused(entity, it));
            entity.definitions.iter().for_each(|it| self.misnamed(entity, it));
        }
    }

    /// For each parameter of a macro that is among the `quoted` names of its body, and has no other use.
    fn not_unquoted(&mut self, quoted: &[Span]) {
        let (of, code) = (self.of, &self.of.code);
        let macros = code
            .functions
            .items()
            .iter()
            .filter(|it| matches!(it.signature.kind, FunctionKind::Macro(_)));
        let heads: Vec<_> = macros.map(|it| it.signature.declaration).collect();
        for entity in of.names.entities.items().iter().filter(|it| !it.is_used) {
            let Key::Local(variable) = entity.key else { continue };
            let Variable { declaration, scope, .. } = code.variables[variable];
            let head = heads.get(heads.partition_point(|it| it.end < declaration.end));
            if head.is_none_or(|&it| it.to(declaration) != it) {
                continue;
            }
            let name = code.name(entity.name);
            let inside = quoted[quoted.partition_point(|it| it.start < scope.start)..].iter();
            for &span in
                inside.take_while(|it| it.end <= scope.end).filter(|&&it| of.slice(it) == name)
            {
                let message = format!("`{name}` needs `unquote` around it.");
                let report = warning(Code::NotUnquoted, message, span, "this is not the argument of the macro")
                    .with_help("`quote` keeps a name as it is written, and only `unquote` puts in what it holds");
                self.warn(self.suggesting(report, &format!("unquote({name})"), false));
            }
        }
    }

    /// The declaration of one of `namesakes` that is further down in a block around `name`.
    fn declared_after(&self, name: &Occurrence, namesakes: &[&Variable]) -> Option<Span> {
        const MOST_COMPARED: usize = 200;
        let next = namesakes
            .partition_point(|it| it.scope.start <= name.span.start)
            .saturating_sub(MOST_COMPARED / 2);
        let around = namesakes[next..]
            .iter()
            .take(MOST_COMPARED)
            .filter(|it| it.block.to(name.span) == it.block);
        around.map(|it| it.declaration).find(|it| !it.is_empty())
    }

    fn too_early(&self, name: &Occurrence, declaration: Span) -> Diagnostic {
        let message = format!("`{}` is used before its declaration.", self.of.slice(name.span));
        warning(Code::UsedBeforeDeclaration, message, name.span, "it does not exist yet")
            .also(declaration, "it is declared here")
            .with_help("move the declaration up")
    }

    fn suggesting(&self, warning: Diagnostic, text: &str, is_safe: bool) -> Diagnostic {
        let fix = Fix::exact([Edit::new(warning.label.span, text)], &self.of.source);
        warning.with_fix(fix.safe_if(is_safe), &self.of.source)
    }

    fn near_miss<'a, I: Iterator<Item = &'a str>>(
        &self,
        warning: Diagnostic,
        known: impl FnOnce() -> I,
    ) -> Diagnostic {
        let near = (self.warnings.len() < MOST_SUGGESTIONS)
            .then(|| near_name(self.of.slice(warning.label.span), known()));
        match near.flatten() {
            Some(near) => {
                self.suggesting(warning.with_help(format!("did you mean `{near}`?")), near, false)
            }
            None => warning,
        }
    }

    pub(super) fn audience(&self) -> Audience {
        match self.of.language() {
            Language::Lox => Audience::Lox,
            Language::LoxPlus => Audience::LoxPlus,
            Language::Monkey => Audience::Monkey,
        }
    }

    fn undefined_name(&self, name: &Occurrence) -> Diagnostic {
        let (of, text) = (self.of, self.of.slice(name.span));
        let report = warning(
            Code::UndefinedName,
            format!("`{text}` is not defined anywhere."),
            name.span,
            "this fails if it is reached",
        );
        let audience = self.audience();
        let is_member = of
            .names
            .find(Key::Member(of.names.entities[name.entity].name))
            .is_some_and(|it| !it.is_undefined());
        let is_in_class =
            || of.names.classes.items().iter().any(|it| it.whole.to(name.span) == it.whole);
        if is_member && self.warnings.len() < MOST_SUGGESTIONS && is_in_class() {
            let report = report.with_help("a method reaches its instance only through `this`");
            return self.suggesting(report, &format!("this.{text}"), false);
        }
        let report = self.near_miss(report, || {
            let visible = of.visible_at(of.range(name.span).start).map(|it| of.code.name(it.name));
            visible.chain(builtins::of(of.language()).map(|it| it.name))
        });
        let is_applied =
            matches!(of.token_text(of.tokens_before(of.range(name.span).end)), "(" | ".");
        let is_surer = name.usage == Usage::Read
            && (report.fix.is_none() || absent_name(audience, text, false).is_some());
        let Some(advice) = absent_name(audience, text, is_applied).filter(|_| is_surer) else {
            return report;
        };
        let title = advice.title.unwrap_or(report.title.clone());
        let help = match report.advice() {
            Some(near) => format!("{near} If not: {}", advice.help),
            None => advice.help,
        };
        let report = Diagnostic { fix: None, ..report }
            .titled(title)
            .with_help(help)
            .pointing_to(advice.setting);
        let Some(word) = advice.replacement else { return report };
        let is_safe =
            matches!(&*word, "nil" | "true" | "false") && !is_applied && self.has_one_meaning(name);
        self.suggesting(report, &word, is_safe)
    }

    /// Whether `name`, which is a literal in another language, can be nothing else in this file.
    fn has_one_meaning(&self, name: &Occurrence) -> bool {
        let (of, text) = (self.of, self.of.slice(name.span));
        let (own, at) =
            (&of.names.entities[name.entity], of.tokens_before(of.range(name.span).start));
        let is_ordinary_word = matches!(text, "none" | "undefined");
        // A key may lack its quotes, and after a lost quote the words of a string are names.
        let may_be_text = (of.language() == Language::Monkey && of.token_text(at + 1) == ":")
            || of.token_text(at.wrapping_sub(1)).ends_with("${")
            || of.errors.iter().any(|it| it.code == Code::UnterminatedString);
        let is_alike = |it: &Entity| {
            let other = of.code.name(it.name);
            !it.definitions.is_empty() && (other == text || nearest(text, [other]).is_some())
        };
        let is_slip = *self
            .slips
            .borrow_mut()
            .entry(own.name)
            .or_insert_with(|| of.names.entities.items().iter().any(is_alike));
        !(is_ordinary_word || may_be_text || own.is_assigned || is_slip)
    }

    fn undefined_property(&mut self, name: &Occurrence) {
        let of = self.of;
        let message = format!("Nothing defines a property `{}`.", of.slice(name.span));
        let report = warning(
            Code::UnknownProperty,
            message,
            name.span,
            "no class has such a method, and no such field is assigned",
        );
        let members = of
            .names
            .entities
            .items()
            .iter()
            .filter(|it| matches!(it.key, Key::Member(_)) && !it.is_undefined());
        let mut report = self.near_miss(report, || members.map(|it| of.code.name(it.name)));
        // Where there are classes, the author may well have meant a method of their own.
        if of.names.classes.items().is_empty() && report.help.is_none() {
            report.help = absent_method(self.audience(), of.slice(name.span)).map(String::from);
        }
        self.warn(report);
    }

    fn unused(&mut self, entity: &Entity, definition: &Definition) {
        let name = self.of.slice(definition.name);
        let (code, what) = match (entity.key, definition.kind) {
            _ if name.starts_with('_') => return,
            (_, Kind::Function) => (Code::UnusedFunction, "function"),
            (Key::Local(_), Kind::Variable) => (Code::UnusedLocal, "variable"),
            (Key::Local(_), Kind::Class) => (Code::UnusedLocal, "class"),
            _ => return,
        };
        let label =
            if entity.is_assigned { "it is assigned, but never read" } else { "declared here" };
        let report =
            warning(code, format!("The {what} `{name}` is never used."), definition.name, label);
        self.warn(report.with_help("delete it, or begin its name with `_`"));
    }

    fn misnamed(&mut self, entity: &Entity, definition: &Definition) {
        let (of, name) = (self.of, self.of.slice(definition.name));
        let class = definition
            .class
            .filter(|_| definition.kind == Kind::Method)
            .map(|it| &of.names.classes[it]);
        if let Some(class) = class.filter(|it| it.initializer.is_none() && !entity.is_used)
            && (matches!(name, "constructor" | "__init__" | "initialize")
                || name == of.code.name(class.name))
        {
            let report = warning(
                Code::MisnamedInitializer,
                format!("`{name}` is an ordinary method."),
                definition.name,
                "making an instance does not run this",
            );
            self.warn(self.suggesting(
                report.with_help("a constructor is named `init`"),
                "init",
                false,
            ));
        } else if of.language() == Language::Monkey
            && definition.kind != Kind::Parameter
            && builtins::of(Language::Monkey).any(|it| it.name == name)
        {
            let report = warning(
                Code::HidesBuiltin,
                format!("This `let` hides the builtin `{name}`."),
                definition.name,
                "from here on, the name means this",
            );
            self.warn(report.with_help("choose another name"));
        }
    }
}
