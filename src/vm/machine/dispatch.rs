//! The loop that carries out instructions.
//!
//! It is one function, so that the frame and the instruction pointer stay in the processor's
//! registers. The macros are its subroutines: a real one could not assign to those two.

use std::hint::cold_path;

use super::property::Usage;
use super::{Machine, Position};
use crate::runtime::heap::{Class, Closure, Instance, VariableCell};
use crate::runtime::{Halt, RawValue};
use crate::vm::chunk::Capture;
use crate::vm::op::{Op, Reg};

/// Compiles to nothing, but stops the optimizer from merging the like endings of different
/// instructions, which would cost each of them an extra jump.
#[inline(always)]
fn keep_apart() {
    std::hint::black_box(());
}

impl Machine<'_, '_> {
    #[inline(never)]
    pub(super) fn dispatch(&mut self, start: Position) -> Result<RawValue, (Box<Halt>, Position)> {
        let Position { mut registers, mut next } = start;
        let mut depth_left = self.runtime.max_depth;
        // No global is added while a program runs.
        let (globals, global_count) =
            (self.runtime.globals.as_mut_ptr(), self.runtime.globals.len());
        let interrupt = self.runtime.interrupt.clone();
        let interrupt = interrupt.flag();

        macro_rules! here {
            () => {
                Position { registers, next }
            };
        }
        macro_rules! attempt {
            ($outcome:expr) => {
                match $outcome {
                    Ok(value) => value,
                    Err(halt) => {
                        cold_path();
                        return Err((halt.into(), here!()));
                    }
                }
            };
        }
        macro_rules! global {
            ($id:expr) => {{
                debug_assert!($id.index() < global_count);
                // SAFETY: the compiler uses only ids below the number of globals.
                unsafe { &mut *globals.add($id.index()) }
            }};
        }
        // Follows anything that may have allocated, once its result is in a register.
        macro_rules! collect_if_due {
            () => {
                if self.runtime.heap.is_due() {
                    registers = attempt!(self.collect(registers));
                }
            };
        }
        macro_rules! set_allocated {
            ($to:expr, $outcome:expr) => {{
                registers.set($to, attempt!($outcome));
                collect_if_due!();
            }};
        }
        // For a slow path whose result needs no keeping: comparing ropes allocates too.
        macro_rules! slowly {
            ($outcome:expr) => {{
                let result = attempt!($outcome);
                collect_if_due!();
                result
            }};
        }
        macro_rules! jump_if {
            ($condition:expr, $jump:expr) => {
                if $condition {
                    next = next.wrapping_offset($jump.0 as isize);
                    // Only a loop jumps back, to just after an instruction of the loop's own.
                    if interrupt.load(std::sync::atomic::Ordering::Relaxed) {
                        cold_path();
                        if $jump.0 < 0 {
                            attempt!(Err::<(), _>(self.runtime.interrupted()));
                        }
                    }
                    keep_apart();
                }
            };
        }
        // `$fast` yields nothing for operands that it does not cover; `$slow` covers them all.
        macro_rules! arithmetic {
            ($to:expr, $a:expr, $b:expr, $fast:expr, $slow:ident) => {{
                let (a, b) = ($a, $b);
                if let Some(result) = $fast(a, b) {
                    registers.set($to, result);
                    keep_apart();
                } else {
                    cold_path();
                    keep_apart();
                    set_allocated!($to, self.$slow(here!(), $a, $b));
                }
            }};
        }
        macro_rules! compare {
            ($a:expr, $b:expr, $fast:expr, $is:expr, $jump:expr) => {{
                let (a, b) = ($a, $b);
                let outcome = match $fast(a, b) {
                    Some(outcome) => outcome,
                    None => {
                        cold_path();
                        keep_apart();
                        slowly!(self.binary(here!(), $a, $b)).is_truthy()
                    }
                };
                jump_if!(outcome == $is, $jump)
            }};
        }
        macro_rules! equal {
            ($a:expr, $b:expr, $is:expr, $jump:expr) => {{
                let (a, b) = ($a, $b);
                let outcome = match a.quick_equal(b) {
                    Some(outcome) => outcome,
                    None => slowly!(self.equal(a, b)),
                };
                jump_if!(outcome == $is, $jump)
            }};
        }
        // Enters the frame at `$link`, whose closure and registers are ready.
        macro_rules! enter {
            ($link:expr, $entry:expr) => {{
                let entry: *const Op = $entry;
                if registers.callee($link.frame).address() > self.limit
                    || depth_left == 0
                    || interrupt.load(std::sync::atomic::Ordering::Relaxed)
                {
                    registers = attempt!(self.make_room(registers, $link.frame, depth_left));
                }
                registers = registers.callee($link.frame);
                registers.set_return($link, next);
                depth_left -= 1;
                next = entry;
            }};
        }
        macro_rules! call {
            ($callee:expr, $link:expr, $arguments:expr) => {{
                let (callee, frame) = ($callee, registers.callee($link.frame));
                if let Some(closure) = callee.object::<Closure>()
                    && closure.arity == $arguments
                {
                    frame.set_closure(callee);
                    enter!($link, closure.entry.cast());
                } else if let Some(class) = callee.object::<Class>()
                    && let Some(initializer) = class.initializer
                    && initializer.arity == $arguments
                {
                    frame.set_closure(initializer.into());
                    frame.set(Reg(0), self.runtime.heap.instance(class));
                    collect_if_due!();
                    enter!($link, initializer.entry.cast());
                } else if let Some(native) = callee.as_native() {
                    let arguments = frame.run(1, $arguments.into());
                    set_allocated!(
                        $link.to,
                        self.runtime.call_native(native, arguments, self.host)
                    );
                } else {
                    if let Some(entry) =
                        slowly!(self.call(here!(), callee, $link, $arguments.into()))
                    {
                        enter!($link, entry);
                    }
                }
            }};
        }
        macro_rules! leave {
            ($result:expr) => {{
                let (result, to) = ($result, registers.caller().1);
                (registers, _, next) = registers.caller();
                registers.set(to, result);
                depth_left = depth_left.wrapping_add(1);
            }};
        }
        // The instance in `$object`, and the plain entry of `$cache` for its shape.
        macro_rules! cached {
            ($object:expr, $cache:expr) => {
                $object.object::<Instance>().and_then(|it| Some((it, $cache.find(it.shape())?)))
            };
        }
        macro_rules! pointee {
            ($pointer:expr) => {
                // SAFETY: what an instruction points to is owned by its chunk.
                unsafe { &*$pointer }
            };
        }
        macro_rules! cell {
            ($value:expr) => {{
                let value: RawValue = $value;
                // SAFETY: a boxed variable gets its cell before anything uses or captures it.
                unsafe { value.object_unchecked::<VariableCell>() }
            }};
        }

        let add = |a: RawValue, b| a.on_numbers(b, |a, b| a + b);
        let subtract = |a: RawValue, b| a.on_numbers(b, |a, b| a - b);
        let multiply = |a: RawValue, b| a.on_numbers(b, |a, b| a * b);
        let divide = |a: RawValue, b| a.on_numbers(b, |a, b| a / b);
        // Only the runtime knows whether dividing by zero is an error.
        let divide_nonzero =
            |a, b| divide(a, b).filter(|it: &RawValue| it.as_number().is_some_and(f64::is_finite));
        let less = |a: RawValue, b| a.compare_numbers(b, |a, b| a < b);
        let less_equal = |a: RawValue, b| a.compare_numbers(b, |a, b| a <= b);
        let greater = |a: RawValue, b| a.compare_numbers(b, |a, b| a > b);
        let greater_equal = |a: RawValue, b| a.compare_numbers(b, |a, b| a >= b);
        let int_less = |a: RawValue, b| a.small_integers(b).map(|(a, b)| a < b);
        let int_greater = |a: RawValue, b| a.small_integers(b).map(|(a, b)| a > b);

        loop {
            // SAFETY: the compiler aims every jump inside the chunk, which ends in a return.
            let op = unsafe { &*next };
            next = next.wrapping_add(1);
            let frame = registers;
            let r = move |register| frame.get(register);
            match *op {
                Op::Move { to, from } => registers.set(to, r(from)),
                Op::Load { to, value } => registers.set(to, value),

                Op::GetGlobal { to, global } => match *global!(global) {
                    RawValue::UNSET => attempt!(Err(self.runtime.undefined_variable(global))),
                    value => registers.set(to, value),
                },
                Op::SetGlobal { from, global } => match global!(global) {
                    &mut RawValue::UNSET => attempt!(Err(self.runtime.undefined_variable(global))),
                    variable => *variable = r(from),
                },
                Op::DefineGlobal { from, global } => *global!(global) = r(from),
                Op::GetCaptured { to, index } => registers.set(to, registers.captured(index)),
                Op::NewCell { to, from } => {
                    registers.set(to, self.runtime.heap.cell(r(from)));
                    collect_if_due!();
                }
                Op::GetCell { to, cell } => registers.set(to, cell!(r(cell)).content.get()),
                Op::SetCell { cell, from } => cell!(r(cell)).content.set(r(from)),
                Op::GetCapturedCell { to, index } => {
                    registers.set(to, cell!(registers.captured(index)).content.get())
                }
                Op::SetCapturedCell { index, from } => {
                    cell!(registers.captured(index)).content.set(r(from))
                }

                Op::Add { to, a, b } => arithmetic!(to, r(a), r(b), add, add),
                Op::Subtract { to, a, b } => arithmetic!(to, r(a), r(b), subtract, binary),
                Op::Multiply { to, a, b } => arithmetic!(to, r(a), r(b), multiply, binary),
                Op::Divide { to, a, b } => arithmetic!(to, r(a), r(b), divide_nonzero, binary),
                Op::AddConst { to, a, b } => arithmetic!(to, r(a), b, add, add),
                Op::SubtractConst { to, a, b } => arithmetic!(to, r(a), b, subtract, binary),
                Op::MultiplyConst { to, a, b } => arithmetic!(to, r(a), b, multiply, binary),
                Op::DivideConst { to, a, b } => arithmetic!(to, r(a), b, divide, binary),
                Op::ConstMultiply { to, a, b } => arithmetic!(to, a, r(b), multiply, binary),
                Op::IntAdd { to, a, b } => arithmetic!(to, r(a), r(b), RawValue::small_add, add),
                Op::IntSubtract { to, a, b } => {
                    arithmetic!(to, r(a), r(b), RawValue::small_subtract, binary)
                }
                Op::IntMultiply { to, a, b } => {
                    arithmetic!(to, r(a), r(b), RawValue::small_multiply, binary)
                }
                Op::IntDivide { to, a, b } => {
                    arithmetic!(to, r(a), r(b), RawValue::small_divide, binary)
                }
                Op::IntAddConst { to, a, b } => arithmetic!(to, r(a), b, RawValue::small_add, add),
                Op::IntSubtractConst { to, a, b } => {
                    arithmetic!(to, r(a), b, RawValue::small_subtract, binary)
                }
                Op::IntMultiplyConst { to, a, b } => {
                    arithmetic!(to, r(a), b, RawValue::small_multiply, binary)
                }
                Op::IntDivideConst { to, a, b } => {
                    arithmetic!(to, r(a), b, RawValue::small_divide, binary)
                }
                Op::Index { to, a, b } => set_allocated!(to, self.index(r(a), r(b))),
                Op::IndexConst { to, a, b } => set_allocated!(to, self.index(r(a), b)),
                Op::Binary { to, a, b } => set_allocated!(to, self.binary(here!(), r(a), r(b))),
                Op::Not { to, from } => registers.set(to, RawValue::bool(!r(from).is_truthy())),
                Op::Negate { to, from } => match r(from).on_numbers(r(from), |a, _| -a) {
                    Some(result) => registers.set(to, result),
                    None => set_allocated!(to, self.unary(here!(), r(from))),
                },
                Op::Unary { to, from } => set_allocated!(to, self.unary(here!(), r(from))),

                Op::Jump { jump } => jump_if!(true, jump),
                Op::IfTruthy { is, a, jump } => jump_if!(r(a).is_truthy() == is, jump),
                Op::IfSame { is, a, jump, b } => jump_if!((r(a) == b) == is, jump),
                Op::IfEqual { is, a, jump, b } => equal!(r(a), r(b), is, jump),
                Op::IfEqualConst { is, a, jump, b } => equal!(r(a), b, is, jump),
                Op::IfLess { is, a, jump, b } => compare!(r(a), r(b), less, is, jump),
                Op::IfLessEqual { is, a, jump, b } => compare!(r(a), r(b), less_equal, is, jump),
                Op::IfGreater { is, a, jump, b } => compare!(r(a), r(b), greater, is, jump),
                Op::IfGreaterEqual { is, a, jump, b } => {
                    compare!(r(a), r(b), greater_equal, is, jump)
                }
                Op::IfLessConst { is, a, jump, b } => compare!(r(a), b, less, is, jump),
                Op::IfLessEqualConst { is, a, jump, b } => compare!(r(a), b, less_equal, is, jump),
                Op::IfGreaterConst { is, a, jump, b } => compare!(r(a), b, greater, is, jump),
                Op::IfGreaterEqualConst { is, a, jump, b } => {
                    compare!(r(a), b, greater_equal, is, jump)
                }
                Op::IfIntLess { is, a, jump, b } => compare!(r(a), r(b), int_less, is, jump),
                Op::IfIntGreater { is, a, jump, b } => compare!(r(a), r(b), int_greater, is, jump),
                Op::IfIntLessConst { is, a, jump, b } => compare!(r(a), b, int_less, is, jump),
                Op::IfIntGreaterConst { is, a, jump, b } => {
                    compare!(r(a), b, int_greater, is, jump)
                }

                Op::GetProperty { to, object, cache } => {
                    match cached!(r(object), pointee!(cache)) {
                        Some((instance, entry)) => {
                            // SAFETY: a plain entry here is an inline field of the instance's shape.
                            registers.set(to, unsafe { instance.read_inline(entry.slot) })
                        }
                        None => set_allocated!(to, self.get_property(pointee!(cache), r(object))),
                    }
                }
                Op::SetProperty { object, from, cache } => {
                    match cached!(r(object), pointee!(cache)) {
                        // SAFETY: a plain entry here is an inline field of `next_shape`, which follows.
                        Some((instance, entry)) => unsafe {
                            instance.write_inline(entry.slot, r(from), entry.next_shape)
                        },
                        None => {
                            slowly!(self.set_property(pointee!(cache), r(object), r(from)));
                        }
                    }
                }
                Op::GetSuper { to, this, superclass } => {
                    set_allocated!(to, self.get_super(here!(), r(this), r(superclass)))
                }
                Op::LoadMethod { frame, object, cache } => {
                    let (object, cache) = (r(object), pointee!(cache));
                    let callee = match cached!(object, cache) {
                        Some((_, entry)) => entry.method,
                        None => attempt!(self.find_callee(cache, object, Usage::Load)),
                    };
                    registers.callee(frame).set_closure(callee);
                    registers.set(frame, object);
                }
                Op::LoadSuperMethod { frame, this, superclass, cache } => {
                    let (this, superclass, cache) = (r(this), r(superclass), pointee!(cache));
                    let method = match superclass
                        .object::<Class>()
                        .and_then(|it| cache.find(it.empty_shape()))
                    {
                        Some(entry) => entry.method,
                        None => attempt!(self.find_super_method(cache, superclass)),
                    };
                    registers.callee(frame).set_closure(method);
                    registers.set(frame, this);
                }

                Op::Call { arguments, link, callee } => call!(r(callee), link, arguments),
                Op::CallGlobal { arguments, link, callee } => {
                    call!(*global!(callee), link, arguments)
                }
                Op::Invoke { arguments, link, object, cache } => {
                    let (object, cache) = (r(object), pointee!(cache));
                    registers.set(link.frame, object);
                    if let Some((_, entry)) = cached!(object, cache) {
                        registers.callee(link.frame).set_closure(entry.method);
                        enter!(link, entry.entry);
                    } else {
                        let callee = attempt!(self.find_callee(
                            cache,
                            object,
                            Usage::Invoke(arguments.into())
                        ));
                        call!(callee, link, u16::from(arguments));
                    }
                }
                Op::Return { from } => leave!(r(from)),
                Op::ReturnConst { value } => leave!(value),
                Op::Finish {} => return Ok(r(Reg(0))),

                Op::Closure { to, prototype } => {
                    let prototype = pointee!(prototype);
                    let capture = |index: usize| match prototype.captures[index] {
                        Capture::Register(register) => r(register),
                        Capture::Captured(index) => frame.captured(index),
                    };
                    set_allocated!(to, self.runtime.heap.closure(prototype.closure, capture));
                }
                Op::Build { batched, to, first, count } => {
                    set_allocated!(
                        to,
                        self.build(here!(), registers.run(first.0.into(), count.into()), batched)
                    );
                }
                Op::Batch { to, first, count } => {
                    set_allocated!(
                        to,
                        self.runtime.heap.array(registers.run(first.0.into(), count.into()))
                    );
                }
                Op::Print { from } => {
                    slowly!(self.runtime.print_line(r(from), self.host));
                }
            }
        }
    }
}
