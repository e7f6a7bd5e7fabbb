//! What `object.name` means: reading and writing fields, and finding methods.

use super::heap::{Class, Closure, FieldSlot, Gc, Instance};
use super::{Outcome, RawValue, Runtime};
use crate::arena::Id;
use crate::ir::{self, FunctionKind, Symbol};

/// "Did you mean" passes over the fields of an instance that has more than this.
const MOST_FIELDS_COMPARED: usize = 500;

#[derive(Clone, Copy)]
pub(crate) enum Property {
    Field(FieldSlot),
    Method(Gc<Closure>),
    Getter(Gc<Closure>),
}

/// What an engine must do to finish reading a property.
pub(crate) enum Reading {
    /// Nothing: this is the value.
    Done(RawValue),
    /// Run this with the object as `this`.
    Getter(Gc<Closure>),
}

impl Runtime {
    /// Makes a class of `parts`: the superclass or nil, then a closure for each method.
    pub(super) fn class(&mut self, id: Id<ir::Class>, parts: &[RawValue]) -> RawValue {
        let ir::Class { name, ref methods, expected_fields } = self.code.classes[id];
        let (mut own, mut of_class) = (Vec::new(), Vec::new());
        for (method, closure) in methods.iter().zip(&parts[1..]) {
            let list = if method.is_of_class { &mut of_class } else { &mut own };
            list.push((method.name, closure.object().expect("a method is a closure")));
        }
        let class = self.heap.class(
            name,
            parts[0].object(),
            own.into_iter(),
            self.initializer,
            expected_fields,
        );
        if !of_class.is_empty() {
            let inherited = class.metaclass.get();
            class.metaclass.set(Some(self.heap.class(
                name,
                inherited,
                of_class.into_iter(),
                self.initializer,
                0,
            )));
        }
        class.into()
    }

    /// What `object.name` names. A field hides a method or a getter.
    #[inline]
    pub fn find_property(&self, object: RawValue, name: Symbol) -> Outcome<Property> {
        let Some(instance) = object.object::<Instance>() else {
            let class = object.object::<Class>();
            return match class.and_then(|class| Some((class, class.metaclass.get()?))) {
                Some((class, metaclass)) => (metaclass.method(name).map(|it| self.as_member(it)))
                    .ok_or_else(|| self.undefined_class_method(class, metaclass, name)),
                None => Err(self.not_an_instance(object, name, "properties")),
            };
        };
        let field = instance.slot_of(name).map(Property::Field);
        field.or_else(|| instance.class().method(name).map(|it| self.as_member(it))).ok_or_else(
            || {
                let is_wide = instance.field_count() > MOST_FIELDS_COMPARED;
                let fields = if is_wide { Vec::new() } else { instance.field_names() };
                self.undefined_property(instance.class(), fields, name)
            },
        )
    }

    /// What `super.name` names. In a class method, `this` is a class.
    pub fn find_in_superclass(
        &self,
        this: RawValue,
        superclass: RawValue,
        name: Symbol,
    ) -> Outcome<Property> {
        let class =
            superclass.object::<Class>().ok_or_else(|| self.not_a_superclass(superclass))?;
        match (this.object::<Class>(), class.metaclass.get()) {
            (None, _) => self.member_of(class, name),
            (Some(_), Some(metaclass)) => self.member_of(metaclass, name),
            (Some(_), None) => Err(self.undefined_property(class, Vec::new(), name)),
        }
    }

    fn member_of(&self, class: Gc<Class>, name: Symbol) -> Outcome<Property> {
        let method =
            class.method(name).ok_or_else(|| self.undefined_property(class, Vec::new(), name))?;
        Ok(self.as_member(method))
    }

    #[inline]
    fn as_member(&self, method: Gc<Closure>) -> Property {
        match self.code.functions[method.function].signature.kind {
            FunctionKind::Getter => Property::Getter(method),
            _ => Property::Method(method),
        }
    }

    #[inline]
    pub fn get_property(&mut self, object: RawValue, name: Symbol) -> Outcome<Reading> {
        if let Some(field) = object.object::<Instance>().and_then(|instance| instance.field(name)) {
            return Ok(Reading::Done(field));
        }
        let member = self.find_property(object, name)?;
        Ok(self.read_member(object, member))
    }

    pub fn get_super(
        &mut self,
        this: RawValue,
        superclass: RawValue,
        name: Symbol,
    ) -> Outcome<Reading> {
        let member = self.find_in_superclass(this, superclass, name)?;
        Ok(self.read_member(this, member))
    }

    #[inline]
    fn read_member(&mut self, object: RawValue, member: Property) -> Reading {
        match member {
            Property::Method(method) => Reading::Done(self.heap.bound_method(object, method)),
            Property::Getter(getter) => Reading::Getter(getter),
            Property::Field(_) => unreachable!("a class has no fields"),
        }
    }

    #[inline]
    pub fn set_property(&mut self, object: RawValue, name: Symbol, value: RawValue) -> Outcome<()> {
        let instance =
            object.object().ok_or_else(|| self.not_an_instance(object, name, "fields"))?;
        Ok(self.heap.set_field(instance, name, value)?)
    }
}
