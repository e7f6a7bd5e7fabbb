//! Safe ways to look at a value, for all that is not an engine.
//!
//! A [`View`] borrows the runtime, and collecting garbage needs all of it, so the compiler sees to
//! it that no view outlives its object. A value that is needed for longer becomes a [`Kept`].

use std::cell::RefCell;
use std::hash;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::heap::{Array, BoundMethod, Class, Closure, Hash, Instance, List, Quote};
use super::types::Type;
use super::{Host, Outcome, RawValue, Runtime, Value};
use crate::ir::{FunctionId, GlobalId, Symbol, Trees};

/// A value, for as long as the program stands still.
#[derive(Clone, Copy)]
pub(crate) struct View<'a> {
    value: RawValue,
    runtime: &'a Runtime,
}

/// For each value that is kept, how many times. The collector counts these among its roots.
pub(super) type KeptValues = Rc<RefCell<FxHashMap<RawValue, usize>>>;

/// Keeps a value alive until it is dropped. Two are equal if they keep the very same value.
pub(crate) struct Kept {
    value: RawValue,
    among: KeptValues,
}

impl Runtime {
    #[inline]
    pub fn view(&self, value: RawValue) -> View<'_> {
        View { value, runtime: self }
    }

    pub fn recall(&self, kept: &Kept) -> View<'_> {
        self.view(self.raw(kept))
    }

    pub(super) fn raw(&self, kept: &Kept) -> RawValue {
        assert!(Rc::ptr_eq(&kept.among, &self.kept), "the value is of another runtime");
        kept.value
    }

    /// The value of a global, if it is defined.
    pub fn global(&self, global: GlobalId) -> Option<View<'_>> {
        let value = self.globals.get(global.index()).filter(|&&it| it != RawValue::UNSET)?;
        Some(self.view(*value))
    }
}

impl<'a> View<'a> {
    pub fn keep(self) -> Kept {
        *self.runtime.kept.borrow_mut().entry(self.value).or_default() += 1;
        Kept { value: self.value, among: Rc::clone(&self.runtime.kept) }
    }

    pub fn type_of(self) -> Type {
        self.runtime.type_of(self.value)
    }

    /// The value, if it is a number of Lox.
    pub fn as_number(self) -> Option<f64> {
        self.value.as_number()
    }

    /// For a string, its length in bytes.
    pub fn string_len(self) -> Option<usize> {
        self.value.string_len()
    }

    /// For a native, the name that it was defined under.
    pub fn native_name(self) -> Option<&'a str> {
        self.runtime.native_name(self.value)
    }

    /// For a closure, its code.
    pub fn function(self) -> Option<FunctionId> {
        self.value.object::<Closure>().map(|closure| closure.function)
    }

    /// For a bound method, the method and its `this`.
    pub fn bound_method(self) -> Option<(View<'a>, View<'a>)> {
        let bound = self.value.object::<BoundMethod>()?;
        Some((self.runtime.view(bound.method.into()), self.runtime.view(bound.receiver)))
    }

    /// The items of a list or an array, the keys and values of a hash in turn, or what a quote has
    /// unquoted. Any other value has no parts.
    pub fn parts(self) -> impl ExactSizeIterator<Item = View<'a>> {
        let list = self.value.object::<List>();
        let count = list.map_or_else(|| self.with_fixed_parts(<[_]>::len), |list| list.len());
        (0..count).map(move |index| {
            let item = list.and_then(|list| list.get(index));
            self.runtime.view(item.unwrap_or_else(|| self.with_fixed_parts(|parts| parts[index])))
        })
    }

    fn with_fixed_parts<T>(self, look: impl FnOnce(&[RawValue]) -> T) -> T {
        if let Some(array) = self.value.object::<Array>() {
            look(array.items())
        } else if let Some(hash) = self.value.object::<Hash>() {
            look(hash.pairs().as_flattened())
        } else if let Some(quote) = self.value.object::<Quote>() {
            look(quote.holes())
        } else {
            look(&[])
        }
    }

    /// Only an instance has fields.
    pub fn field_count(self) -> usize {
        self.value.object::<Instance>().map_or(0, |instance| instance.field_count())
    }

    pub fn field_names(self) -> Vec<Symbol> {
        self.value.object::<Instance>().map(|instance| instance.field_names()).unwrap_or_default()
    }

    pub fn field(self, name: Symbol) -> Option<View<'a>> {
        Some(self.runtime.view(self.value.object::<Instance>()?.field(name)?))
    }

    /// The methods that may follow a dot, if this is an instance, or a class with class methods.
    pub fn method_names(self) -> Option<Vec<Symbol>> {
        let class = match self.value.object::<Instance>() {
            Some(instance) => instance.class(),
            None => self.value.object::<Class>()?.metaclass.get()?,
        };
        Some(class.method_names().collect())
    }

    /// The start of the printed form, on one line, with a string in quotes.
    pub fn preview(self, trees: &dyn Trees) -> String {
        self.runtime.preview(self.value, trees)
    }

    /// A copy for the host.
    pub fn export(self, trees: &dyn Trees) -> Outcome<Value> {
        self.runtime.export(self.value, trees)
    }

    pub fn print_line(self, host: &mut Host<'_>) -> Outcome<()> {
        self.runtime.print_line(self.value, host)
    }

    /// As `print_line`, but so that `"1"` can be told from `1`.
    pub fn print_quoted_line(self, host: &mut Host<'_>) -> Outcome<()> {
        self.runtime.print_quoted_line(self.value, host)
    }
}

impl Drop for Kept {
    fn drop(&mut self) {
        let mut among = self.among.borrow_mut();
        if let Some(count @ 2..) = among.remove(&self.value) {
            among.insert(self.value, count - 1);
        }
    }
}

impl PartialEq for Kept {
    fn eq(&self, other: &Kept) -> bool {
        self.value == other.value
    }
}

impl Eq for Kept {}

impl hash::Hash for Kept {
    fn hash<H: hash::Hasher>(&self, state: &mut H) {
        self.value.hash(state);
    }
}

#[cfg(test)]
#[allow(unsafe_code)]
mod tests {
    use super::*;
    use crate::ir::NoTrees;
    use crate::runtime::{Book, Limits};

    fn runtime() -> Runtime {
        let limits = Limits { max_depth: 1, max_memory: 1 << 20, gc_stress: true };
        // SAFETY: the tests hold on to a value only by keeping it.
        unsafe { Runtime::new(Book::Lox, limits) }
    }

    #[test]
    fn a_value_lives_until_the_last_that_keeps_it_is_dropped() {
        let mut runtime = runtime();
        let text = runtime.heap.string("kept").unwrap().into();
        let [first, second] = [(); 2].map(|()| runtime.view(text).keep());
        drop(first);
        // SAFETY: `text` is not used again.
        assert!(unsafe { runtime.collect(&[]) }.is_ok());
        assert_eq!(runtime.recall(&second).preview(&NoTrees), "\"kept\"");
        drop(second);
        assert!(runtime.kept.borrow().is_empty());
    }

    #[test]
    #[should_panic = "another runtime"]
    fn a_kept_value_is_of_no_use_to_another_runtime() {
        let kept = runtime().view(RawValue::NIL).keep();
        runtime().recall(&kept);
    }
}
