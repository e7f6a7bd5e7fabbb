//! The general case of each instruction, for when its fast path does not apply.

use super::Machine;
use super::cpu::pointee;
use super::property::Usage;
use crate::ir::{Expr, Place};
use crate::runtime::heap::Array;
use crate::runtime::{Callee, Outcome, RawValue, Reading};
use crate::vm::op::cache::PropertyCache;
use crate::vm::op::{Capture, FRAME_HEADER, Link, Offset, Op, Reg};

impl Machine<'_, '_> {
    /// Carries out `op`, which is the instruction at `at.next`.
    #[inline(always)]
    pub(super) unsafe fn step_slowly(&mut self, op: &Op) -> Outcome<()> {
        use Op::*;
        let frame = self.at.registers;
        let r = move |register| frame.get(register);
        self.at.advance();
        match *op {
            GetGlobal { global, .. } | SetGlobal { global, .. } => {
                Err(self.runtime.undefined_variable(global))
            }
            NewCell { to, from } => self.put(to, |it| Ok(it.runtime.heap.cell(r(from)))),

            Add { to, a, b } | IntAdd { to, a, b } => self.put(to, |it| it.add(r(a), r(b))),
            AddConst { to, a, b } | IntAddConst { to, a, b } => self.put(to, |it| it.add(r(a), b)),
            Subtract { to, a, b }
            | Multiply { to, a, b }
            | Divide { to, a, b }
            | Remainder { to, a, b }
            | IntSubtract { to, a, b }
            | IntMultiply { to, a, b }
            | IntDivide { to, a, b } => self.put(to, |it| it.binary(r(a), r(b))),
            SubtractConst { to, a, b }
            | MultiplyConst { to, a, b }
            | DivideConst { to, a, b }
            | IntSubtractConst { to, a, b }
            | IntMultiplyConst { to, a, b }
            | IntDivideConst { to, a, b } => self.put(to, |it| it.binary(r(a), b)),
            ConstMultiply { to, a, b } => self.put(to, |it| it.binary(a, r(b))),
            Negate { to, from } | Unary { to, from } => self.put(to, |it| it.unary(r(from))),

            Index { to, a, b } => self.put(to, |it| it.runtime.index(r(a), r(b))),
            IndexConst { to, a, b } => self.put(to, |it| it.runtime.index(r(a), b)),
            GetItem { to, target, index } => {
                self.put(to, |it| it.runtime.get_item(r(target), r(index)))
            }
            SetItem { list, index, from } => self.runtime.set_item(r(list), r(index), r(from)),
            SetItemConst { list, index, value } => self.runtime.set_item(r(list), r(index), value),

            // The fast path of a jump leaves this one, which begins the loop, to be blamed.
            Jump { .. } => Err(self.runtime.interrupted()),
            IfEqual { is, a, jump, b } => self.jump_if(is, jump, |it| it.runtime.equal(r(a), r(b))),
            IfEqualConst { is, a, jump, b } => {
                self.jump_if(is, jump, |it| it.runtime.equal(r(a), b))
            }
            IfLess { is, a, jump, b }
            | IfLessEqual { is, a, jump, b }
            | IfGreater { is, a, jump, b }
            | IfGreaterEqual { is, a, jump, b }
            | IfIntLess { is, a, jump, b }
            | IfIntGreater { is, a, jump, b } => {
                self.jump_if(is, jump, |it| it.compare(r(a), r(b)))
            }
            IfLessConst { is, a, jump, b }
            | IfLessEqualConst { is, a, jump, b }
            | IfGreaterConst { is, a, jump, b }
            | IfGreaterEqualConst { is, a, jump, b }
            | IfIntLessConst { is, a, jump, b }
            | IfIntGreaterConst { is, a, jump, b } => {
                self.jump_if(is, jump, |it| it.compare(r(a), b))
            }
            StepUp { counter, step, .. } | StepDown { counter, step, .. } => {
                self.put(counter, |it| it.binary(r(counter), r(step)))
            }

            GetProperty { to, object, cache } => {
                let reading = self.read_property(pointee(cache), r(object), Usage::Get)?;
                self.finish_reading(reading, r(object), to)
            }
            SetProperty { object, from, cache } => {
                self.set_property(pointee(cache), r(object), r(from))?;
                self.collect_if_due()
            }
            GetSuper { to, this, superclass } => {
                let reading = self.get_super(r(this), r(superclass))?;
                self.finish_reading(reading, r(this), to)
            }
            LoadMethod { frame: receiver, object, cache } => {
                let reading = self.read_property(pointee(cache), r(object), Usage::Load)?;
                frame.set(receiver, r(object));
                self.finish_reading(reading, r(receiver), receiver.below())
            }
            LoadSuperMethod { frame: receiver, this, superclass, cache } => {
                let reading = self.find_super_method(pointee(cache), r(this), r(superclass))?;
                frame.set(receiver, r(this));
                self.finish_reading(reading, r(receiver), receiver.below())
            }

            Call { arguments, link, callee, .. } => self.call(r(callee), link, arguments),
            CallGlobal { arguments, link, callee, .. } => {
                self.call(self.runtime.globals[callee.index()], link, arguments)
            }
            Invoke { arguments, link, object, cache } => {
                self.invoke(r(object), pointee(cache), link, arguments)
            }
            CallGotten { arguments, link, resume } => {
                self.at.next = resume;
                self.call(r(link.frame.below()), link, arguments.into())
            }

            Closure { to, prototype } => {
                let prototype = pointee(prototype);
                let capture = |index: usize| match prototype.captures[index] {
                    Capture::Register(register) => r(register),
                    Capture::Captured(index) => frame.captured(index),
                };
                self.put(to, |it| Ok(it.runtime.heap.closure(prototype.closure, capture)?))
            }
            Build { batched, to, first, count } => {
                self.put(to, |it| it.build(frame.run(first.0.into(), count.into()), batched))
            }
            Batch { to, first, count } => {
                let parts = frame.run(first.0.into(), count.into());
                self.put(to, |it| Ok(it.runtime.heap.array(parts)?))
            }
            Print { from } => {
                self.runtime.print_line(r(from), self.host)?;
                self.collect_if_due()
            }

            _ => unreachable!("the fast path of this instruction covers every case"),
        }
    }

    /// Puts in `to` what `work` gives, which may fail or allocate.
    #[inline(always)]
    pub(super) unsafe fn put(
        &mut self,
        to: Reg,
        work: impl FnOnce(&mut Self) -> Outcome<RawValue>,
    ) -> Outcome<()> {
        let result = work(self)?;
        self.at.registers.set(to, result);
        self.collect_if_due()
    }

    /// Jumps if `test` comes out as `is`.
    #[inline(always)]
    unsafe fn jump_if(
        &mut self,
        is: bool,
        jump: Offset,
        test: impl FnOnce(&mut Self) -> Outcome<bool>,
    ) -> Outcome<()> {
        let outcome = test(self)?;
        // Comparing ropes allocates.
        self.collect_if_due()?;
        if outcome != is {
            return Ok(());
        }
        self.at.jump(jump);
        if jump.is_backward() { self.runtime.check_interrupt() } else { Ok(()) }
    }

    unsafe fn unary(&mut self, operand: RawValue) -> Outcome<RawValue> {
        let Expr::Unary(op, _) = self.origin(self.at) else {
            unreachable!("compiled from a unary node")
        };
        self.runtime.unary(op, operand)
    }

    /// `+` joins two strings in every language, and does so often.
    #[inline]
    unsafe fn add(&mut self, left: RawValue, right: RawValue) -> Outcome<RawValue> {
        if left.is_string() && right.is_string() {
            return Ok(self.runtime.heap.concat(left, right)?);
        }
        self.binary(left, right)
    }

    #[inline(never)]
    unsafe fn binary(&mut self, left: RawValue, right: RawValue) -> Outcome<RawValue> {
        let Expr::Binary(op, ..) = self.origin(self.at) else {
            unreachable!("compiled from a binary node")
        };
        self.runtime.binary(op, left, right)
    }

    unsafe fn compare(&mut self, left: RawValue, right: RawValue) -> Outcome<bool> {
        self.binary(left, right).map(RawValue::is_truthy)
    }

    #[inline(never)]
    unsafe fn build(&mut self, parts: &[RawValue], batched: bool) -> Outcome<RawValue> {
        let Expr::Build(aggregate, _) = self.origin(self.at) else {
            unreachable!("compiled from a build node")
        };
        if !batched {
            return self.runtime.build(aggregate, parts);
        }
        let batches = parts.iter().map(|it| it.object::<Array>().expect("a batch is an array"));
        self.runtime
            .build(aggregate, &batches.flat_map(|batch| batch.items().to_vec()).collect::<Vec<_>>())
    }

    #[inline(always)]
    unsafe fn call(&mut self, callee: RawValue, link: Link, arguments: u16) -> Outcome<()> {
        let frame = self.at.registers.callee(link.frame);
        let Some(native) = callee.as_native() else {
            return self.call_any(callee, link, arguments);
        };
        self.put(link.to, |it| {
            it.runtime.call_native(native, frame.run(1, arguments.into()), it.host)
        })
    }

    #[inline(never)]
    unsafe fn call_any(&mut self, callee: RawValue, link: Link, arguments: u16) -> Outcome<()> {
        if callee == RawValue::UNSET
            && let Expr::Call { callee: node, .. } = self.origin(self.at)
            && let Expr::Get(Place::Global(global)) = self.runtime.code.expr(node)
        {
            self.culprit = Some(node);
            return Err(self.runtime.undefined_variable(global));
        }
        let frame = self.at.registers.callee(link.frame);
        let result = match self.runtime.prepare_call(callee, arguments.into())? {
            Callee::Function { closure, receiver } => {
                frame.set_closure(closure.into());
                // A method that `LoadMethod` found has its receiver in place.
                if receiver != RawValue::NIL {
                    frame.set(Reg(0), receiver);
                }
                self.collect_if_due()?;
                self.make_room(link.frame)?;
                self.at.enter(link, self.entry_of(closure));
                return Ok(());
            }
            Callee::Native(native) => {
                self.runtime.call_native(native, frame.run(1, arguments.into()), self.host)?
            }
            Callee::Done(value) => value,
        };
        self.put(link.to, |_| Ok(result))
    }

    unsafe fn invoke(
        &mut self,
        object: RawValue,
        cache: &PropertyCache,
        link: Link,
        arguments: u8,
    ) -> Outcome<()> {
        self.at.registers.set(link.frame, object);
        match self.read_property(cache, object, Usage::Invoke(arguments.into()))? {
            Reading::Done(callee) => self.call_any(callee, link, arguments.into()),
            getter => {
                // The getter returns to an instruction that calls what it has put under the frame.
                cache.after_getter.set(Op::CallGotten { arguments, link, resume: self.at.next });
                self.at.next = cache.after_getter.as_ptr();
                self.finish_reading(getter, object, link.frame.below())
            }
        }
    }

    /// Puts the value of a property of `object` in `to`: at once, or when its getter returns.
    unsafe fn finish_reading(
        &mut self,
        reading: Reading,
        object: RawValue,
        to: Reg,
    ) -> Outcome<()> {
        let getter = match reading {
            Reading::Done(value) => return self.put(to, |_| Ok(value)),
            Reading::Getter(getter) => getter,
        };
        // The compiler has kept no registers for this call, so its frame goes above them all.
        let frame = Reg(self.chunk(self.at.registers).frame_size as u16 + FRAME_HEADER);
        self.make_room(frame)?;
        self.at.enter(Link { frame, to }, self.entry_of(getter));
        self.at.registers.set_closure(getter.into());
        self.at.registers.set(Reg(0), object);
        Ok(())
    }
}
