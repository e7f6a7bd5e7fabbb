//! What `object.name` means: reading and writing fields, and finding methods.

use super::heap::{Class, Closure, FieldSlot, Gc, Instance};
use super::{Outcome, RawValue, Runtime};
use crate::ir::Symbol;

/// "Did you mean" passes over the fields of an instance that has more than this.
const MOST_FIELDS_COMPARED: usize = 500;

pub(crate) enum Property {
    Field(FieldSlot),
    Method(Gc<Closure>),
}

impl Runtime {
    /// What `object.name` names. A field hides a method.
    #[inline]
    pub fn find_property(
        &self,
        object: RawValue,
        name: Symbol,
    ) -> Outcome<(Gc<Instance>, Property)> {
        let Some(instance) = object.object::<Instance>() else {
            return Err(self.not_an_instance(object, "properties"));
        };
        let field = instance.slot_of(name).map(Property::Field);
        match field.or_else(|| instance.class().method(name).map(Property::Method)) {
            Some(property) => Ok((instance, property)),
            None if instance.field_count() > MOST_FIELDS_COMPARED => {
                Err(self.undefined_property(instance.class(), &[], name))
            }
            None => Err(self.undefined_property(instance.class(), &instance.field_names(), name)),
        }
    }

    #[inline]
    pub fn get_property(&mut self, object: RawValue, name: Symbol) -> Outcome<RawValue> {
        if let Some(field) = object.object::<Instance>().and_then(|instance| instance.field(name)) {
            return Ok(field);
        }
        let (_, Property::Method(method)) = self.find_property(object, name)? else {
            unreachable!("it is no field")
        };
        Ok(self.heap.bound_method(object, method))
    }

    #[inline]
    pub fn set_property(&mut self, object: RawValue, name: Symbol, value: RawValue) -> Outcome<()> {
        let instance = object.object().ok_or_else(|| self.not_an_instance(object, "fields"))?;
        Ok(self.heap.set_field(instance, name, value)?)
    }

    /// The method that `super.name` names.
    pub fn super_method(&self, superclass: RawValue, name: Symbol) -> Outcome<Gc<Closure>> {
        let class =
            superclass.object::<Class>().ok_or_else(|| self.not_a_superclass(superclass))?;
        class.method(name).ok_or_else(|| self.undefined_property(class, &[], name))
    }
}
