//! The instruction set.
//!
//! An instruction is sixteen bytes, which leaves room for a constant, or a pointer to a cache, in
//! the instruction itself. Arithmetic instructions hold only the common case: for any other
//! operands the machine asks the runtime to do what the instruction's `ir` node says.

pub(super) mod cache;

use std::cell::Cell;

use crate::ir::GlobalId;
use crate::runtime::RawValue;
use crate::runtime::heap::Closure;
use cache::PropertyCache;

/// A slot of the running function's frame.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Reg(pub u16);

impl Reg {
    /// For the register 0 of a frame, the place of its closure.
    pub fn below(self) -> Reg {
        Reg(self.0.wrapping_sub(1))
    }
}

/// A distance from the next instruction. It is in bytes, which saves each jump a multiplication.
#[derive(Clone, Copy, Debug)]
pub(super) struct Offset(pub i32);

impl Offset {
    /// From the instruction with the index `jump` to the one with the index `target`.
    pub fn between(jump: usize, target: usize) -> Offset {
        Offset(target.wrapping_sub(jump + 1).wrapping_mul(size_of::<Op>()) as i32)
    }

    /// The index of the target, if that of the instruction is `jump`.
    pub fn target(self, jump: usize) -> usize {
        (jump + 1).wrapping_add_signed(self.0 as isize / size_of::<Op>() as isize)
    }

    #[inline(always)]
    pub fn is_backward(self) -> bool {
        self.0 < 0
    }
}

/// An index among the running closure's captures.
#[derive(Clone, Copy, Debug)]
pub(super) struct Captured(pub u16);

/// What it takes to make a closure.
pub(super) struct Prototype {
    pub closure: Closure,
    pub captures: Vec<Capture>,
}

/// Where the enclosing function has a variable that a closure captures.
#[derive(Clone, Copy)]
pub(super) enum Capture {
    Register(Reg),
    Captured(Captured),
}

/// How a call is tied to its caller.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub(super) struct Link {
    /// The register that becomes the callee's register 0. The arguments follow it.
    pub frame: Reg,
    /// Where the result goes.
    pub to: Reg,
}

/// Where a call went the last time: the distance in bytes from its instruction to the callee's first.
#[derive(Clone, Default)]
pub(super) struct LastTarget(pub Cell<i32>);

/// Under a frame's register 0 lie its link, its return address and its closure.
pub(super) const FRAME_HEADER: u16 = 3;

/// Any field of an instruction, for the listing and the verifier.
#[derive(Clone, Copy)]
pub(super) enum Operand {
    Reg(Reg),
    Offset(Offset),
    Captured(Captured),
    Link(Link),
    Constant(RawValue),
    Global(GlobalId),
    Count(usize),
    Flag(bool),
    /// Of use only to the machine.
    Hidden,
    Cache(*const PropertyCache),
    Prototype(*const Prototype),
}

macro_rules! operands {
    ($($field:ty => $variant:ident,)*) => {$(
        impl From<$field> for Operand {
            fn from(field: $field) -> Operand {
                Operand::$variant(field.into())
            }
        }
    )*};
}

operands! {
    Reg => Reg,
    Offset => Offset,
    Captured => Captured,
    Link => Link,
    RawValue => Constant,
    GlobalId => Global,
    u8 => Count,
    u16 => Count,
    bool => Flag,
    *const PropertyCache => Cache,
    *const Prototype => Prototype,
}

impl From<*const Op> for Operand {
    fn from(_: *const Op) -> Operand {
        Operand::Hidden
    }
}

impl From<LastTarget> for Operand {
    fn from(_: LastTarget) -> Operand {
        Operand::Hidden
    }
}

/// Declares `Op`, and a way to list the fields of any instruction.
macro_rules! instructions {
    ($($(#[$doc:meta])* $name:ident { $($field:ident: $type:ty),* },)*) => {
        #[derive(Clone)]
        #[repr(u8)]
        pub(super) enum Op {
            $($(#[$doc])* $name { $($field: $type),* },)*
        }

        impl Op {
            pub fn parts(&self) -> (&'static str, Vec<(&'static str, Operand)>) {
                match self.clone() {
                    $(Op::$name { $($field),* } => {
                        (stringify!($name), vec![$((stringify!($field), $field.into())),*])
                    })*
                }
            }
        }
    };
}

instructions! {
    Move { to: Reg, from: Reg },
    Load { to: Reg, value: RawValue },

    GetGlobal { to: Reg, global: GlobalId },
    SetGlobal { from: Reg, global: GlobalId },
    DefineGlobal { from: Reg, global: GlobalId },
    GetCaptured { to: Reg, index: Captured },
    NewCell { to: Reg, from: Reg },
    GetCell { to: Reg, cell: Reg },
    SetCell { cell: Reg, from: Reg },
    GetCapturedCell { to: Reg, index: Captured },
    SetCapturedCell { index: Captured, from: Reg },

    Add { to: Reg, a: Reg, b: Reg },
    Subtract { to: Reg, a: Reg, b: Reg },
    Multiply { to: Reg, a: Reg, b: Reg },
    Divide { to: Reg, a: Reg, b: Reg },
    AddConst { to: Reg, a: Reg, b: RawValue },
    SubtractConst { to: Reg, a: Reg, b: RawValue },
    MultiplyConst { to: Reg, a: Reg, b: RawValue },
    DivideConst { to: Reg, a: Reg, b: RawValue },
    /// The constant is the left operand.
    ConstMultiply { to: Reg, b: Reg, a: RawValue },
    IntAdd { to: Reg, a: Reg, b: Reg },
    IntSubtract { to: Reg, a: Reg, b: Reg },
    IntMultiply { to: Reg, a: Reg, b: Reg },
    IntDivide { to: Reg, a: Reg, b: Reg },
    IntAddConst { to: Reg, a: Reg, b: RawValue },
    IntSubtractConst { to: Reg, a: Reg, b: RawValue },
    IntMultiplyConst { to: Reg, a: Reg, b: RawValue },
    IntDivideConst { to: Reg, a: Reg, b: RawValue },
    Index { to: Reg, a: Reg, b: Reg },
    IndexConst { to: Reg, a: Reg, b: RawValue },
    GetItem { to: Reg, target: Reg, index: Reg },
    SetItem { list: Reg, index: Reg, from: Reg },
    SetItemConst { list: Reg, index: Reg, value: RawValue },
    Remainder { to: Reg, a: Reg, b: Reg },
    Not { to: Reg, from: Reg },
    Negate { to: Reg, from: Reg },
    /// Any other unary operator.
    Unary { to: Reg, from: Reg },

    Jump { jump: Offset },
    /// Like each `If…`, jumps when the outcome of its test equals `is`.
    IfTruthy { is: bool, a: Reg, jump: Offset },
    /// Tests for the very same bits: nil, a boolean, a small integer, a number other than zero.
    IfSame { is: bool, a: Reg, jump: Offset, b: RawValue },
    /// Tests for zero, the one number that has two forms.
    IfZero { is: bool, a: Reg, jump: Offset },
    IfEqual { is: bool, a: Reg, jump: Offset, b: Reg },
    IfEqualConst { is: bool, a: Reg, jump: Offset, b: RawValue },
    IfLess { is: bool, a: Reg, jump: Offset, b: Reg },
    IfLessEqual { is: bool, a: Reg, jump: Offset, b: Reg },
    IfGreater { is: bool, a: Reg, jump: Offset, b: Reg },
    IfGreaterEqual { is: bool, a: Reg, jump: Offset, b: Reg },
    IfLessConst { is: bool, a: Reg, jump: Offset, b: RawValue },
    IfLessEqualConst { is: bool, a: Reg, jump: Offset, b: RawValue },
    IfGreaterConst { is: bool, a: Reg, jump: Offset, b: RawValue },
    IfGreaterEqualConst { is: bool, a: Reg, jump: Offset, b: RawValue },
    IfIntLess { is: bool, a: Reg, jump: Offset, b: Reg },
    IfIntGreater { is: bool, a: Reg, jump: Offset, b: Reg },
    IfIntLessConst { is: bool, a: Reg, jump: Offset, b: RawValue },
    IfIntGreaterConst { is: bool, a: Reg, jump: Offset, b: RawValue },
    /// Ends a turn of a loop that counts: adds, and jumps back while the counter is below the limit.
    /// The loop's own test follows, and settles every other case.
    StepUp { counter: Reg, step: Reg, limit: Reg, jump: Offset },
    StepDown { counter: Reg, step: Reg, limit: Reg, jump: Offset },

    GetProperty { to: Reg, object: Reg, cache: *const PropertyCache },
    SetProperty { object: Reg, from: Reg, cache: *const PropertyCache },
    GetSuper { to: Reg, this: Reg, superclass: Reg },
    /// Puts the receiver in `frame` and its method just below, ready for a `Call`.
    LoadMethod { frame: Reg, object: Reg, cache: *const PropertyCache },
    LoadSuperMethod { frame: Reg, this: Reg, superclass: Reg, cache: *const PropertyCache },

    Call { arguments: u16, link: Link, callee: Reg, last: LastTarget },
    CallGlobal { arguments: u16, link: Link, callee: GlobalId, last: LastTarget },
    /// `LoadMethod` and `Call` in one.
    Invoke { arguments: u8, link: Link, object: Reg, cache: *const PropertyCache },
    /// The rest of an `Invoke` whose property was a getter, which returns to this. It is in no chunk,
    /// but in the cache; `resume` follows the `Invoke`.
    CallGotten { arguments: u8, link: Link, resume: *const Op },
    Return { from: Reg },
    ReturnConst { value: RawValue },
    /// What the outermost function returns to.
    Finish {},

    Closure { to: Reg, prototype: *const Prototype },
    /// Makes what its `ir` node says from `count` registers. If `batched`, each of those holds an
    /// array of the parts.
    Build { batched: bool, to: Reg, first: Reg, count: u16 },
    /// Gathers `count` registers into an array, for a batched `Build`.
    Batch { to: Reg, first: Reg, count: u16 },
    Print { from: Reg },
}

const _: () = assert!(size_of::<Op>() <= 16);

impl Op {
    pub fn jump_mut(&mut self) -> Option<&mut Offset> {
        use Op::*;
        match self {
            Jump { jump }
            | IfTruthy { jump, .. }
            | IfSame { jump, .. }
            | IfZero { jump, .. }
            | IfEqual { jump, .. }
            | IfEqualConst { jump, .. }
            | IfLess { jump, .. }
            | IfLessEqual { jump, .. }
            | IfGreater { jump, .. }
            | IfGreaterEqual { jump, .. }
            | IfLessConst { jump, .. }
            | IfLessEqualConst { jump, .. }
            | IfGreaterConst { jump, .. }
            | IfGreaterEqualConst { jump, .. }
            | IfIntLess { jump, .. }
            | IfIntGreater { jump, .. }
            | IfIntLessConst { jump, .. }
            | IfIntGreaterConst { jump, .. }
            | StepUp { jump, .. }
            | StepDown { jump, .. } => Some(jump),
            _ => None,
        }
    }
}
