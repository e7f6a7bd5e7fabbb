//! Finding the tokens that a scanner lists as it should list another.
//!
//! Its names for the types are its own, so a wrong one shows only beside the others.

use super::template::Template;
use crate::lab::Sample;

/// If this many tokens share a name, it is the name of a group, such as "symbol".
const LEAST_GROUP: usize = 3;

struct Entry<'a, 't> {
    sample: &'a Sample,
    template: &'t Template,
    /// All of its record that never changes.
    record: String,
    /// The words and numbers in that which name its type.
    type_words: String,
}

impl<'a, 't> Entry<'a, 't> {
    fn new((sample, template): &'t (&'a Sample, Template)) -> Self {
        let (record, lexeme) = (template.fixed_text(), &sample.texts[0]);
        // The lexeme comes after the type, and may be spelled as the type is.
        let around =
            record.rsplit_once(lexeme).filter(|_| sample.is_keyword()).unwrap_or((&record, ""));
        let type_words = [around.0, around.1].concat().replace(|c: char| !c.is_alphanumeric(), "");
        Entry { sample, template, record, type_words }
    }

    fn lexeme(&self) -> &str {
        &self.sample.texts[0]
    }

    fn shows_lexeme_of(&self, other: &Entry<'_, '_>) -> bool {
        self.record.contains(other.lexeme())
    }

    /// Whether its record has the name that the rules give to `other`.
    fn has_name_of(&self, other: &Entry<'_, '_>) -> bool {
        let name = other.sample.name.replace('_', "");
        name.len() > 1 && self.record.to_uppercase().replace('_', "").contains(&name)
    }

    /// Of two that are listed alike, the one with less of this is taken to be right.
    fn doubt(&self) -> (bool, bool, usize, &str) {
        (!self.shows_lexeme_of(self), !self.has_name_of(self), self.lexeme().len(), self.lexeme())
    }
}

/// Each fixed token that is listed wrongly, with the sample whose type it is given.
pub(super) fn mix_ups<'a>(
    templates: &[(&'a Sample, Template)],
) -> Vec<(&'a Sample, &'a Sample, Template)> {
    let (fixed, open): (Vec<_>, Vec<_>) =
        templates.iter().map(Entry::new).partition(|it| it.sample.is_fixed());
    let count =
        |holds: &dyn Fn(&Entry<'_, '_>) -> bool| fixed.iter().filter(|it| holds(it)).count();
    let group_size = |entry: &Entry<'_, '_>| count(&|it| it.type_words == entry.type_words);
    let shows_lexemes = 2 * count(&|it| it.shows_lexeme_of(it)) > fixed.len();
    let has_our_names = 4 * count(&|it| it.has_name_of(it)) > 3 * fixed.len();
    let names_each_type = 2 * count(&|it| group_size(it) == 1) > fixed.len();

    let are_alike = |a: &Entry<'_, '_>, b: &Entry<'_, '_>| {
        a.template == b.template
            || names_each_type && a.type_words == b.type_words && group_size(a) < LEAST_GROUP
    };
    let takes_from = |a: &Entry<'_, '_>, b: &Entry<'_, '_>| {
        has_our_names && a.has_name_of(b) && !a.has_name_of(a)
            || shows_lexemes && a.shows_lexeme_of(b) && !a.shows_lexeme_of(a)
    };
    let mixed_up = fixed.iter().filter_map(|entry| {
        let others = || fixed.iter().filter(|it| it.sample.name != entry.sample.name);
        // Such as a keyword that is taken for a name.
        let as_open =
            open.iter().find(|it| it.type_words == entry.type_words && !it.type_words.is_empty());
        let twin = || others().find(|it| are_alike(entry, it) && it.doubt() < entry.doubt());
        let swapped = || others().find(|it| takes_from(entry, it) && takes_from(it, entry));
        Some((entry.sample, as_open.or_else(twin).or_else(swapped)?.sample, entry.template.clone()))
    });
    mixed_up.collect()
}
