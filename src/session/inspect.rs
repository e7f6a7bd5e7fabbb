//! What a session holds, for the prompt to list and complete. Nothing here runs any code.

use std::io::Write;

use super::{Error, Session};
use crate::ir::{Global, Phase};
use crate::runtime::RawValue;
use crate::runtime::heap::{Class, Closure, Instance};
use crate::vm::write_listing;

#[doc(hidden)]
impl Session {
    /// Every defined global and macro.
    fn globals(&self) -> impl Iterator<Item = (&str, RawValue)> {
        let runtime = &self.engines.runtime;
        let defined = runtime
            .code
            .globals
            .iter()
            .zip(&runtime.globals)
            .filter(|(_, value)| **value != RawValue::UNSET);
        // The natives are among the macros' globals too.
        let distinct = defined.filter(|(global, value)| {
            global.phase == Phase::Program || value.as_native().is_none()
        });
        distinct.map(|(&Global { name, .. }, &value)| (runtime.code.name(name), value))
    }

    fn global(&self, name: &str) -> Option<RawValue> {
        let runtime = &self.engines.runtime;
        let ids = [Phase::Program, Phase::Expansion].map(|it| runtime.code.find_global(name, it));
        let id = ids.into_iter().flatten().find(|&id| runtime.is_defined(id))?;
        Some(runtime.globals[id.index()])
    }

    pub fn global_names(&self) -> Vec<String> {
        self.globals().map(|(name, _)| name.into()).collect()
    }

    /// Whether the user has given `name` a value.
    pub fn is_variable(&self, name: &str) -> bool {
        self.global(name).is_some_and(|value| self.engines.runtime.native_name(value) != Some(name))
    }

    /// The user's globals in order of name, each with a short form of its value.
    pub fn variables(&mut self) -> Vec<(String, String)> {
        let own = self
            .globals()
            .filter(|&(name, value)| self.engines.runtime.native_name(value) != Some(name));
        let mut own: Vec<_> = own.map(|(name, value)| (name.to_string(), value)).collect();
        own.sort_by(|a, b| a.0.cmp(&b.0));
        own.into_iter()
            .map(|(name, value)| (name, self.engines.runtime.preview(value, self.monkey.trees())))
            .collect()
    }

    /// The fields and methods of the instance at a path such as `a.b`.
    pub fn property_names(&self, path: &str) -> Option<Vec<String>> {
        let code = &self.engines.runtime.code;
        let mut steps = path.split('.');
        let first = self.global(steps.next()?)?;
        if let Some(class) = first.object::<Class>().filter(|_| !path.contains('.')) {
            return Some(
                class.metaclass.get()?.method_names().map(|it| code.name(it).into()).collect(),
            );
        }
        let mut instance = first.object::<Instance>()?;
        for step in steps {
            let name = instance.field_names().into_iter().find(|&name| code.name(name) == step)?;
            instance = instance.field(name)?.object()?;
        }
        let class = instance.class();
        let names = instance.field_names().into_iter().chain(class.method_names());
        Some(names.map(|name| code.name(name).into()).collect())
    }

    /// Lists the bytecode of the function that the global `name` holds, if it holds one.
    pub fn write_bytecode_of(
        &mut self,
        name: &str,
        out: &mut dyn Write,
    ) -> Option<Result<(), Error>> {
        let closure = self.global(name)?.object::<Closure>()?;
        let listed = self.engines.list(closure.function, &self.sources);
        Some(listed.and_then(|functions| Ok(write_listing(&functions, out)?)))
    }
}
