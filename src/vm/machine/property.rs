//! Properties that have no plain entry in their cache.

use super::Machine;
use crate::ir::Expr;
use crate::runtime::heap::{Class, Closure, FieldSlot, Gc, Instance};
use crate::runtime::{Outcome, Property, RawValue, Reading};
use crate::vm::op::cache::{Answer, Entry, PropertyCache};
use crate::vm::op::{Op, Reg};

impl Machine<'_, '_> {
    /// The cache entry for reading a property of `object`.
    #[inline(always)]
    fn entry(&mut self, cache: &PropertyCache, object: RawValue, usage: Usage) -> Outcome<Entry> {
        let known = object.object::<Instance>().and_then(|it| cache.find_any(it.shape()));
        known.map_or_else(|| self.look_up(cache, object, usage), Ok)
    }

    #[inline(never)]
    fn look_up(&mut self, cache: &PropertyCache, object: RawValue, usage: Usage) -> Outcome<Entry> {
        let found = self.runtime.find_property(object, cache.name);
        let property = found.inspect_err(|_| self.culprit = Some(cache.node))?;
        let mut entry = match property {
            Property::Field(slot) => Entry { slot, ..Entry::EMPTY },
            Property::Method(method) => Entry { method: method.into(), ..Entry::EMPTY },
            Property::Getter(getter) => {
                Entry { method: getter.into(), is_getter: true, ..Entry::EMPTY }
            }
        };
        let Some(instance) = object.object::<Instance>().filter(|it| it.is_described_by_shape())
        else {
            return Ok(entry);
        };
        entry.shape = instance.shape();
        let is_plain = match property {
            Property::Field(slot) => usage == Usage::Get && matches!(slot, FieldSlot::Inline(_)),
            Property::Method(method) => {
                match self.answer(method, instance) {
                    Some(answer) => entry.answer = answer,
                    None => entry.start = self.entry_of(method),
                }
                let arity = self.runtime.code.functions[method.function].signature.arity;
                usage == Usage::Load || usage == Usage::Invoke(arity)
            }
            Property::Getter(_) => false,
        };
        cache.remember(entry, is_plain);
        Ok(entry)
    }

    /// What `method` returns for any instance of this one's shape, if that is all that it does.
    fn answer(&self, method: Gc<Closure>, instance: Gc<Instance>) -> Option<Answer> {
        let chunk = &self.vm.chunks[method.function.index()];
        Some(match chunk.ops[..] {
            [Op::ReturnConst { value }, ..] => Answer::Constant(value),
            [Op::Return { from }, ..] => Answer::Argument(from),
            [Op::GetProperty { to, object: Reg(0), .. }, Op::Return { from }, ..]
                if to == from
                    && let Some(slot @ FieldSlot::Inline(_)) =
                        instance.slot_of(chunk.caches[0].name) =>
            {
                Answer::Field(slot)
            }
            _ => return None,
        })
    }

    /// The value of a property. A method comes bound to `object`, unless it is about to be called.
    #[inline(never)]
    pub(super) unsafe fn read_property(
        &mut self,
        cache: &PropertyCache,
        object: RawValue,
        usage: Usage,
    ) -> Outcome<Reading> {
        let entry = self.entry(cache, object, usage)?;
        Ok(match entry.method.object() {
            Some(getter) if entry.is_getter => Reading::Getter(getter),
            Some(method) if usage == Usage::Get => {
                Reading::Done(self.runtime.heap.bound_method(object, method))
            }
            Some(_) => Reading::Done(entry.method),
            None => {
                // SAFETY: only an instance has fields, and the entry was made for this one's shape.
                Reading::Done(unsafe { object.object_unchecked::<Instance>().read(entry.slot) })
            }
        })
    }

    #[inline(never)]
    pub(super) unsafe fn set_property(
        &mut self,
        cache: &PropertyCache,
        object: RawValue,
        value: RawValue,
    ) -> Outcome<()> {
        let Some(instance) = object.object::<Instance>() else {
            return self.runtime.set_property(object, cache.name, value);
        };
        let shape = instance.shape();
        if let Some(entry) = cache.find_any(shape) {
            // SAFETY: the entry was made for the instance's shape, and needs no new room.
            unsafe { instance.write(entry.slot, value, entry.next_shape) };
            return Ok(());
        }
        self.runtime.set_property(object, cache.name, value)?;
        if let Some(slot) =
            instance.slot_of(cache.name).filter(|_| instance.is_described_by_shape())
        {
            let (next_shape, is_inline) = (instance.shape(), matches!(slot, FieldSlot::Inline(_)));
            // Adding a field to the overflow may have to allocate, so that is never cached.
            if is_inline || next_shape == shape {
                cache.remember(Entry { shape, next_shape, slot, ..Entry::EMPTY }, is_inline);
            }
        }
        Ok(())
    }

    /// The cache of a `super` call is keyed by the shape of the superclass's new instances.
    #[inline(never)]
    pub(super) fn find_super_method(
        &mut self,
        cache: &PropertyCache,
        this: RawValue,
        superclass: RawValue,
    ) -> Outcome<Reading> {
        let method = match self.runtime.find_in_superclass(this, superclass, cache.name)? {
            Property::Method(method) => method.into(),
            _ => return self.runtime.get_super(this, superclass, cache.name),
        };
        if let Some(class) = superclass.object::<Class>() {
            cache.remember(Entry { shape: class.empty_shape(), method, ..Entry::EMPTY }, true);
        }
        Ok(Reading::Done(method))
    }

    #[inline(never)]
    pub(super) unsafe fn get_super(
        &mut self,
        this: RawValue,
        superclass: RawValue,
    ) -> Outcome<Reading> {
        let Expr::Super { name, .. } = self.origin(self.at) else {
            unreachable!("compiled from a super node")
        };
        self.runtime.get_super(this, superclass, name)
    }
}

/// The instruction that a cache belongs to, which decides which entries are plain.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Usage {
    /// `GetProperty`, whose fast path reads a field that is inline.
    Get,
    /// `LoadMethod`, whose fast path loads any method.
    Load,
    /// `Invoke`, whose fast path enters a method that takes this many arguments.
    Invoke(usize),
}
