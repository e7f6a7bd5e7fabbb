//! Which variables a name may mean.
//!
//! In the book a name means the innermost binding whose `let` has run, which is only known when
//! the program runs. Monkey has no loops, though, so following its branches settles nearly every
//! case beforehand, and only the rest are checked.

use rustc_hash::FxHashMap;

use crate::ir::{Symbol, VariableId};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Bound {
    No,
    Maybe,
    Yes,
}

pub(super) struct Local {
    pub name: Symbol,
    pub variable: VariableId,
    /// Whether its `let` has run, at the point being lowered.
    pub bound: Bound,
    /// How many of its `let`s are still to finish, in source order.
    pub lets_ahead: usize,
    /// Whether some use of it has to check that it is bound.
    pub is_checked: bool,
}

/// A variable that a name may mean.
pub(super) struct Candidate {
    pub variable: VariableId,
    pub is_certain: bool,
    /// Whether a `let` may rebind it after the closure being lowered has captured it.
    pub changes_later: bool,
}

/// What a branch did: for each local it bound, how surely it is bound at the end.
pub(super) type BranchBindings = FxHashMap<usize, Bound>;

#[derive(Default)]
pub(super) struct Scopes {
    /// The locals of all the open functions, outermost first.
    locals: Vec<Local>,
    /// For each open function, where its locals and its changes start.
    functions: Vec<(usize, usize)>,
    /// The indices of the locals of each name, innermost last.
    by_name: FxHashMap<Symbol, Vec<usize>>,
    /// Each change of `bound`, and what it was before, so that a branch can be undone.
    changes: Vec<(usize, Bound)>,
}

impl Scopes {
    pub fn begin_function(&mut self) {
        self.functions.push((self.locals.len(), self.changes.len()));
    }

    pub fn end_function(&mut self) -> Vec<Local> {
        let (first_local, first_change) = self.functions.pop().unwrap_or_default();
        self.changes.truncate(first_change);
        let locals = self.locals.split_off(first_local);
        for local in &locals {
            self.by_name.get_mut(&local.name).and_then(Vec::pop);
        }
        locals
    }

    pub fn add(&mut self, name: Symbol, variable: VariableId, bound: Bound) -> usize {
        self.by_name.entry(name).or_default().push(self.locals.len());
        self.locals.push(Local { name, variable, bound, lets_ahead: 0, is_checked: false });
        self.locals.len() - 1
    }

    /// The innermost function's own local of this name.
    pub fn own(&self, name: Symbol) -> Option<usize> {
        let &(first_local, _) = self.functions.last()?;
        self.by_name.get(&name)?.last().copied().filter(|&index| index >= first_local)
    }

    pub fn local(&mut self, index: usize) -> &mut Local {
        &mut self.locals[index]
    }

    pub fn set_bound(&mut self, index: usize, bound: Bound) {
        self.changes.push((index, std::mem::replace(&mut self.locals[index].bound, bound)));
    }

    /// The variables to try for `name`, in order. After them comes the global.
    pub fn candidates(&mut self, name: Symbol) -> Vec<Candidate> {
        let first_own = self.functions.last().map_or(0, |&(first_local, _)| first_local);
        let mut candidates = Vec::new();
        for &index in self.by_name.get(&name).into_iter().flatten().rev() {
            let local = &mut self.locals[index];
            // A closure may be called at any later time, so a later `let` counts for it.
            let changes_later = index < first_own && local.lets_ahead > 0;
            if local.bound == Bound::No && !changes_later {
                continue;
            }
            let is_certain = local.bound == Bound::Yes;
            local.is_checked |= !is_certain;
            candidates.push(Candidate { variable: local.variable, is_certain, changes_later });
            if is_certain {
                break;
            }
        }
        candidates
    }

    pub fn begin_branch(&self) -> usize {
        self.changes.len()
    }

    /// Undoes the branch that began at `mark`, and returns what it did.
    pub fn end_branch(&mut self, mark: usize) -> BranchBindings {
        let mut bindings = BranchBindings::default();
        for (index, before) in self.changes.drain(mark..).rev() {
            let after = std::mem::replace(&mut self.locals[index].bound, before);
            bindings.entry(index).or_insert(after);
        }
        bindings
    }

    /// Goes on after an `if`, given the bindings of the branches that do not end in `return`.
    pub fn join(&mut self, branches: &[BranchBindings]) {
        let mut touched: Vec<usize> = branches.iter().flat_map(|it| it.keys().copied()).collect();
        touched.sort_unstable();
        touched.dedup();
        for index in touched {
            let before = self.locals[index].bound;
            let sure = branches.iter().all(|it| *it.get(&index).unwrap_or(&before) == Bound::Yes);
            self.set_bound(index, if sure { Bound::Yes } else { Bound::Maybe });
        }
    }
}
