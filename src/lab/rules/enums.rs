//! Finds the enums of a Rust file that hold token rules.

use rustc_hash::FxHashMap;

use super::rust::{Kind, Tree, blocks, items};
use crate::order::Order;

pub(super) struct Attribute<'t> {
    pub name: Tree<'t>,
    pub arguments: Vec<Tree<'t>>,
    /// Whether it stands in a `cfg_attr`.
    pub is_conditional: bool,
}

pub(super) struct Enum<'t> {
    /// What a user chooses it by: `Token`, or `Token.2` for the second of that name.
    pub label: String,
    pub name: Tree<'t>,
    pub attributes: Vec<Attribute<'t>>,
    pub variants: Vec<Vec<Tree<'t>>>,
    pub is_from_macro: bool,
}

impl Enum<'_> {
    fn derives_logos(&self) -> bool {
        let derives = self.attributes.iter().filter(|it| it.name.text == "derive");
        derives.flat_map(|it| &it.arguments).any(|it| it.text == "Logos")
    }

    fn has_rules(&self) -> bool {
        self.variants.iter().any(|variant| has_rules(variant))
    }
}

fn has_rules(trees: &[Tree<'_>]) -> bool {
    attributes(trees).iter().any(|it| matches!(it.name.text, "token" | "regex"))
}

/// The enums that derive `Logos`. If there are none, those with rules, or else all.
pub(super) fn find<'t>(file: &[Tree<'t>]) -> Vec<Enum<'t>> {
    let blocks = blocks(file);
    let in_blocks =
        blocks.iter().flat_map(|it| it.split_inclusive(|it| matches!(it.text, ";" | "{")));
    let mut found: Vec<Enum<'t>> = in_blocks.filter_map(read).collect();
    found.order_by_key(|it| it.name.span.start);
    if let Some(template) = found.iter_mut().find(|it| it.is_from_macro && it.derives_logos()) {
        template.variants.extend(variants_given_to_macro(file));
    }
    found.retain(|it| !it.is_from_macro || it.has_rules());
    if found.iter().any(Enum::derives_logos) {
        found.retain(Enum::derives_logos);
    } else if found.iter().any(Enum::has_rules) {
        found.retain(Enum::has_rules);
    }
    let mut counts: FxHashMap<&str, usize> = FxHashMap::default();
    for it in &mut found {
        let count = counts.entry(it.name.text).or_default();
        *count += 1;
        if *count > 1 {
            it.label += &format!(".{count}");
        }
    }
    found
}

fn read<'t>(item: &[Tree<'t>]) -> Option<Enum<'t>> {
    let body = item.last().filter(|tree| tree.text == "{")?.children();
    let after_keyword = item.iter().skip_while(|tree| tree.text != "enum").skip(1);
    let name = after_keyword.copied().find(|tree| tree.kind == Kind::Word)?;
    let (mut variants, mut is_from_macro) = (Vec::new(), false);
    for variant in items(&body) {
        // In a macro, `$(...)*` stands for the variants that its caller gives.
        let written = variant.iter().rposition(|it| it.text == "$").map_or(variant, |at| {
            is_from_macro = true;
            let rest = &variant[at..];
            &rest[rest.iter().position(|it| it.text == "#").unwrap_or(rest.len())..]
        });
        variants.extend((!written.is_empty()).then(|| written.to_vec()));
    }
    Some(Enum {
        label: name.text.into(),
        name,
        attributes: attributes(item),
        variants,
        is_from_macro,
    })
}

/// The attributes and the name of each variant, in the first call of a macro that has rules.
fn variants_given_to_macro<'t>(file: &[Tree<'t>]) -> Vec<Vec<Tree<'t>>> {
    let calls = file.windows(2).filter(|pair| pair[0].text == "!");
    let given = calls.map(|pair| pair[1].children()).find(|it| has_rules(it)).unwrap_or_default();
    let up_to_name = |item: &[Tree<'t>]| {
        Some(item[..=item.iter().position(|it| it.kind == Kind::Word)?].to_vec())
    };
    items(&given).filter_map(up_to_name).collect()
}

pub(super) fn attributes<'t>(item: &[Tree<'t>]) -> Vec<Attribute<'t>> {
    let attribute = |inside: &[Tree<'t>], is_conditional| {
        let arguments = inside.get(1).map(|it| it.children()).unwrap_or_default();
        Some(Attribute { name: *inside.first()?, arguments, is_conditional })
    };
    let mut found = Vec::new();
    let pairs = item.windows(2).filter(|pair| (pair[0].text, pair[1].text) == ("#", "["));
    for outer in pairs.filter_map(|pair| attribute(&pair[1].children(), false)) {
        if outer.name.text == "cfg_attr" {
            found.extend(items(&outer.arguments).skip(1).filter_map(|it| attribute(it, true)));
        } else {
            found.push(outer);
        }
    }
    found
}
