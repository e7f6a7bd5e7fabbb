//! The layout of `src`: imports run one way between its top-level modules, and no folder has a
//! circle of files.
//!
//! A module depends on each module that its `use` lines and paths name. A name that is passed on,
//! such as `crate::Session`, also counts for the module that declares it. Test code is left out.

use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::path::Path;
use std::{fs, slice};

use proc_macro2::{Delimiter, TokenStream, TokenTree};

/// A module may import only those before it.
const ORDER: &str = "arena order stack source diagnostic diff finished syntax ir runtime lox monkey \
    language recovery advice eval vm session lab grammar course ide inspect cli";

/// A path in Rust, without its `::`. That of a module leaves out `crate`.
type Names = Vec<String>;

#[derive(Default)]
struct Module {
    children: Vec<String>,
    /// The names that its `use` lines bring in, and what they stand for.
    imports: BTreeMap<String, Names>,
    /// Every path in it, as written.
    paths: Vec<Names>,
}

fn is(token: &TokenTree, text: &str) -> bool {
    !matches!(token, TokenTree::Group(_)) && token.to_string() == text
}

fn marks_a_test(token: &TokenTree) -> bool {
    let TokenTree::Group(attribute) = token else { return false };
    let text = attribute.stream().to_string().replace(' ', "");
    text == "cfg(test)" || text.starts_with("cfg(all(test,")
}

fn ends_an_item(token: &TokenTree) -> bool {
    is(token, ";") || matches!(token, TokenTree::Group(it) if it.delimiter() == Delimiter::Brace)
}

impl Module {
    fn read(&mut self, code: TokenStream) {
        let tokens = Vec::from_iter(code);
        let mut rest = &tokens[..];
        while let [first, after @ ..] = rest {
            rest = match (first, after) {
                (_, [attribute, ..]) if is(first, "#") && marks_a_test(attribute) => {
                    &after[after.iter().position(ends_an_item).map_or(0, |end| end + 1)..]
                }
                // `pub(in crate::lab)` imports nothing.
                (_, [TokenTree::Group(_), after @ ..]) if is(first, "pub") => after,
                (_, [name, end, after @ ..]) if is(first, "mod") && is(end, ";") => {
                    self.children.push(name.to_string());
                    after
                }
                _ if is(first, "use") => self.read_path(Vec::new(), after, true),
                (TokenTree::Ident(_), [a, b, ..]) if is(a, ":") && is(b, ":") => {
                    self.read_path(Vec::new(), rest, false)
                }
                (TokenTree::Group(group), _) => {
                    self.read(group.stream());
                    after
                }
                _ => after,
            };
        }
    }

    /// Reads the path, or tree of paths, that goes on from `path`. Returns the tokens after it.
    fn read_path<'t>(
        &mut self,
        mut path: Names,
        tokens: &'t [TokenTree],
        is_import: bool,
    ) -> &'t [TokenTree] {
        match tokens {
            [TokenTree::Group(branches), rest @ ..] if is_import => {
                for branch in Vec::from_iter(branches.stream()).split(|it| is(it, ",")) {
                    self.read_path(path.clone(), branch, true);
                }
                rest
            }
            [TokenTree::Ident(name), rest @ ..] => {
                path.extend((name != "self").then(|| name.to_string()));
                let alias = match rest {
                    [a, b, rest @ ..] if is(a, ":") && is(b, ":") => {
                        return self.read_path(path, rest, is_import);
                    }
                    [word, alias, ..] if is(word, "as") => Some(alias.to_string()),
                    _ => path.last().cloned(),
                };
                self.imports.extend(alias.filter(|_| is_import).map(|it| (it, path.clone())));
                self.paths.push(path);
                rest
            }
            rest => {
                self.paths.push(path);
                rest
            }
        }
    }
}

struct Crate(BTreeMap<Names, Module>);

/// For each module, the siblings that it imports, and one import of each as an example.
type Imports = BTreeMap<Names, BTreeMap<Names, String>>;

impl Crate {
    fn new(code_of: &dyn Fn(&[String]) -> String) -> Crate {
        let (mut modules, mut pending) = (BTreeMap::new(), vec![Names::new()]);
        while let Some(name) = pending.pop() {
            let mut module = Module::default();
            module.read(code_of(&name).parse().unwrap());
            pending
                .extend(module.children.iter().map(|it| [&name[..], slice::from_ref(it)].concat()));
            modules.insert(name, module);
        }
        Crate(modules)
    }

    /// The modules that `path` leads to from `from`: the one that it names, and then each that
    /// this one has the name from. The last declares it.
    fn follow(&self, from: &[String], path: &[String]) -> Vec<Names> {
        let mut at = from.to_vec();
        for (index, name) in path.iter().enumerate() {
            let module = &self.0[&at];
            match name.as_str() {
                "crate" => at.clear(),
                "super" => drop(at.pop()),
                _ if module.children.contains(name) => at.push(name.clone()),
                _ => {
                    // `use logos::logos` names a crate, not itself.
                    let import = module.imports.get(name).filter(|it| it[0] != *name);
                    let onward = import.map(|it| [it, &path[index + 1..]].concat());
                    let further = onward.map(|it| self.follow(&at, &it)).unwrap_or_default();
                    return [vec![at], further].concat();
                }
            }
        }
        vec![at]
    }

    fn imports_between_siblings(&self) -> Imports {
        let mut imports = Imports::new();
        for (from, module) in &self.0 {
            for path in &module.paths {
                let reached = self.follow(from, path);
                for to in [&reached[0], &reached[reached.len() - 1]] {
                    // Where neither name differs from the other, one module is inside the other.
                    if let Some(fork) = from.iter().zip(to).position(|(a, b)| a != b) {
                        let example = format!("{} uses {}", from.join("::"), path.join("::"));
                        let siblings = imports.entry(from[..=fork].to_vec()).or_default();
                        siblings.entry(to[..=fork].to_vec()).or_insert(example);
                    }
                }
            }
        }
        imports
    }

    fn imports_against(&self, order: &str) -> Vec<String> {
        let place = |name: &String| order.split(' ').position(|it| it == name);
        let unplaced = self.0[&Names::new()].children.iter().filter(|it| place(it).is_none());
        let mut faults = Vec::from_iter(unplaced.map(|it| format!("{it} is not in the order")));
        for (from, siblings) in self.imports_between_siblings() {
            let is_later = |to: &Names| to.len() == 1 && place(&to[0]) > place(&from[0]);
            faults.extend(siblings.into_iter().filter(|it| is_later(&it.0)).map(|it| it.1));
        }
        faults
    }

    /// The shortest circle through each module that is on one.
    fn circles(&self) -> Vec<String> {
        let imports = self.imports_between_siblings();
        let circle_through = |start: &Names| {
            let (mut seen, mut pending) = (BTreeSet::new(), VecDeque::from([(start, Vec::new())]));
            while let Some((at, way)) = pending.pop_front() {
                for (next, example) in imports.get(at).into_iter().flatten() {
                    let way = [&way[..], &[example.as_str()]].concat();
                    if next == start {
                        return Some(Vec::from_iter(BTreeSet::from_iter(way)).join("; "));
                    }
                    pending.extend(seen.insert(next).then_some((next, way)));
                }
            }
            None
        };
        Vec::from_iter(BTreeSet::from_iter(imports.keys().filter_map(circle_through)))
    }
}

fn gravlex() -> Crate {
    let src = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    Crate::new(&|module| {
        let name = if module.is_empty() { "lib".into() } else { module.join("/") };
        // A module may have a file for each kind of system.
        let files = [".rs", "/mod.rs", "_unix.rs", "_windows.rs"].map(|it| format!("{name}{it}"));
        let found = files.iter().filter_map(|it| fs::read_to_string(src.join(it)).ok());
        found.reduce(|a, b| a + &b).unwrap_or_else(|| panic!("{name} has no file"))
    })
}

#[test]
fn imports_run_one_way() {
    let faults = gravlex().imports_against(ORDER);
    assert!(faults.is_empty(), "these imports run the wrong way:\n{}", faults.join("\n"));
}

#[test]
fn no_folder_has_a_circle_of_files() {
    let circles = gravlex().circles();
    assert!(circles.is_empty(), "each line is a circle:\n{}", circles.join("\n"));
}

#[test]
fn an_import_is_found_however_it_is_written() {
    let with_first = |code: &str| {
        Crate::new(&|module| match &*module.join("::") {
            "" => "mod first; mod second; pub use second::Thing as Renamed; struct Own;".into(),
            "first" => code.into(),
            "second" => "mod inner; pub use inner::Thing;".into(),
            _ => "use crate::first::Base; pub struct Thing;".into(),
        })
    };
    for (code, faults) in [
        ("use crate::second::Thing;", 1),
        ("use super::{Own, second::{self, inner}};", 1),
        ("use crate::second::*;", 1),
        ("use crate::Renamed;", 1),
        ("fn f() { println!(\"{}\", crate::second::Thing::<u8>::new()); }", 1),
        ("#[cfg(test)] mod tests { use super::*; } use crate::second;", 1),
        ("#[cfg(test)] mod tests { use crate::second::Thing; }", 0),
        ("use crate::Own; /// crate::second\nconst A: &str = \"crate::second\";", 0),
    ] {
        let it = with_first(code);
        let found = (it.imports_against("first second").len(), it.circles().len());
        assert_eq!(found, (faults, faults), "{code}");
    }
}
