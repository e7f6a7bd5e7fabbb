//! The common case of the natives that loops are made of, which the VM carries out without a call.

use super::heap::{Array, List};
use super::{RawValue, Runtime};

/// The natives that have a shortcut. Those that the language lacks are `UNUSED`.
pub(super) struct Shortcuts {
    pub list_len: RawValue,
    pub list_push: RawValue,
    pub array_len: RawValue,
    pub array_first: RawValue,
    pub array_rest: RawValue,
}

/// No callee is ever this.
const UNUSED: RawValue = RawValue::POISON;

impl Shortcuts {
    pub const NONE: Shortcuts = Shortcuts {
        list_len: UNUSED,
        list_push: UNUSED,
        array_len: UNUSED,
        array_first: UNUSED,
        array_rest: UNUSED,
    };
}

impl Runtime {
    /// The result of a call, if it has a shortcut for these arguments.
    #[inline(always)]
    pub fn quick_call(&mut self, callee: RawValue, arguments: &[RawValue]) -> Option<RawValue> {
        let natives = &self.shortcuts;
        match *arguments {
            [list, item] if callee == natives.list_push => {
                list.object::<List>()?.try_push(item).then_some(RawValue::NIL)
            }
            [list] if callee == natives.list_len => {
                Some(RawValue::number(f64::from(list.object::<List>()?.len() as u32)))
            }
            [array] if callee == natives.array_len => {
                RawValue::small_integer(array.object::<Array>()?.items().len() as i64)
            }
            [array] if callee == natives.array_first => {
                array.object::<Array>()?.items().first().copied()
            }
            [array] if callee == natives.array_rest => self.heap.quick_rest(array.object()?),
            _ => None,
        }
    }
}
