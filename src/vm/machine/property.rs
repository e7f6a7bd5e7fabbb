//! Properties that have no plain entry in their cache.

use super::{Machine, Position};
use crate::ir::Expr;
use crate::runtime::heap::{Class, Closure, FieldSlot, Gc, Instance};
use crate::runtime::{Outcome, Property, RawValue};
use crate::vm::cache::{Answer, Entry, PropertyCache};
use crate::vm::op::{Op, Reg};

impl Machine<'_, '_> {
    /// The cache entry for reading a property of `object`. `arguments` is for a call.
    #[inline(always)]
    fn entry(
        &mut self,
        cache: &PropertyCache,
        object: RawValue,
        usage: Usage,
    ) -> Outcome<(Gc<Instance>, Entry)> {
        let known =
            object.object::<Instance>().and_then(|it| Some((it, cache.find_any(it.shape())?)));
        known.map_or_else(|| self.look_up(cache, object, usage), Ok)
    }

    #[inline(never)]
    fn look_up(
        &mut self,
        cache: &PropertyCache,
        object: RawValue,
        usage: Usage,
    ) -> Outcome<(Gc<Instance>, Entry)> {
        let found = self.runtime.find_property(object, cache.name);
        let (instance, property) = found.inspect_err(|_| self.culprit = Some(cache.node))?;
        let mut entry = Entry { shape: instance.shape(), ..Entry::EMPTY };
        let is_plain = match property {
            Property::Field(slot) => {
                entry.slot = slot;
                usage == Usage::Get && matches!(slot, FieldSlot::Inline(_))
            }
            Property::Method(method) => {
                entry.method = method.into();
                let arity = self.runtime.code.functions[method.function].signature.arity;
                match self.answer(method, instance) {
                    Some(answer) => entry.answer = answer,
                    None => entry.start = self.entry_of(method),
                }
                usage == Usage::Load || usage == Usage::Invoke(arity)
            }
        };
        if instance.is_described_by_shape() {
            cache.remember(entry, is_plain);
        }
        Ok((instance, entry))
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

    #[inline(never)]
    pub(super) fn get_property(
        &mut self,
        cache: &PropertyCache,
        object: RawValue,
    ) -> Outcome<RawValue> {
        let (instance, entry) = self.entry(cache, object, Usage::Get)?;
        Ok(match entry.method.object() {
            Some(method) => self.runtime.heap.bound_method(object, method),
            // SAFETY: the entry was made for the instance's shape.
            None => unsafe { instance.read(entry.slot) },
        })
    }

    /// What `object.name(…)` calls: a method's closure, or the value of a field.
    #[inline(never)]
    pub(super) fn find_callee(
        &mut self,
        cache: &PropertyCache,
        object: RawValue,
        usage: Usage,
    ) -> Outcome<RawValue> {
        let (instance, entry) = self.entry(cache, object, usage)?;
        if entry.method != RawValue::NIL {
            return Ok(entry.method);
        }
        // SAFETY: the entry was made for the instance's shape.
        Ok(unsafe { instance.read(entry.slot) })
    }

    #[inline(never)]
    pub(super) fn set_property(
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
        superclass: RawValue,
    ) -> Outcome<RawValue> {
        let method = self.runtime.super_method(superclass, cache.name)?.into();
        if let Some(class) = superclass.object::<Class>() {
            cache.remember(Entry { shape: class.empty_shape(), method, ..Entry::EMPTY }, true);
        }
        Ok(method)
    }

    #[inline(never)]
    pub(super) fn get_super(
        &mut self,
        at: Position,
        this: RawValue,
        superclass: RawValue,
    ) -> Outcome<RawValue> {
        let Expr::Super { name, .. } = self.origin(at) else {
            unreachable!("compiled from a super node")
        };
        let method = self.runtime.super_method(superclass, name)?;
        Ok(self.runtime.heap.bound_method(this, method))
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
