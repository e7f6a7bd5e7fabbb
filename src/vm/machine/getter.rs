//! Reading a property that may turn out to be a getter.
//!
//! The compiler has kept no registers for such a call, so its frame goes above all the others.

use super::cpu::Cpu;
use super::{Machine, Position};
use crate::runtime::heap::{Closure, Gc};
use crate::runtime::{Outcome, RawValue, Reading};
use crate::vm::op::cache::PropertyCache;
use crate::vm::op::{FRAME_HEADER, Link, Op, Reg};

impl Cpu<'_, '_, '_> {
    /// Puts the value of a property of `object` in `to`: at once, or when its getter returns.
    #[inline(always)]
    pub unsafe fn finish_reading(
        &mut self,
        reading: Reading,
        object: RawValue,
        to: Reg,
    ) -> Outcome<()> {
        match reading {
            Reading::Done(value) => self.slowly(to, |_, _| Ok(value)),
            Reading::Getter(getter) => {
                let entered =
                    self.machine.enter_getter(self.here(), getter, object, to, self.depth_left)?;
                Position { registers: self.registers, next: self.next } = entered;
                self.depth_left -= 1;
                Ok(())
            }
        }
    }

    /// Makes an `Invoke` go on by calling whatever is put under its frame next.
    #[inline(always)]
    pub fn call_gotten_next(&mut self, cache: &PropertyCache, link: Link, arguments: u8) {
        cache.after_getter.set(Op::CallGotten { arguments, link, resume: self.next });
        self.next = cache.after_getter.as_ptr();
    }
}

impl Machine<'_, '_> {
    #[inline(never)]
    unsafe fn enter_getter(
        &mut self,
        at: Position,
        getter: Gc<Closure>,
        this: RawValue,
        to: Reg,
        depth_left: usize,
    ) -> Outcome<Position> {
        let link =
            Link { frame: Reg(self.chunk(at.registers).frame_size as u16 + FRAME_HEADER), to };
        let frame = self.make_room(at.registers, link.frame, depth_left)?.callee(link.frame);
        frame.set_closure(getter.into());
        frame.set(Reg(0), this);
        frame.set_return(link, at.next);
        Ok(Position { registers: frame, next: self.entry_of(getter) })
    }
}
