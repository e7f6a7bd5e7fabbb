//! What a session holds, for the prompt to list and complete. Nothing here runs any code.

use std::io::Write;

use super::{Error, Session};
use crate::ir::{GlobalId, Phase};
use crate::order::Order;
use crate::runtime::{Type, View};
use crate::vm::write_listing;

#[doc(hidden)]
impl Session {
    /// Every defined global and macro.
    fn globals(&self) -> impl Iterator<Item = (&str, View<'_>)> {
        let runtime = &self.engines.runtime;
        runtime.code.globals.iter().enumerate().filter_map(|(index, global)| {
            let value = runtime.global(GlobalId::new(index))?;
            // The natives are among the macros' globals too.
            let is_distinct = global.phase == Phase::Program || value.type_of() != Type::Native;
            is_distinct.then(|| (runtime.code.name(global.name), value))
        })
    }

    fn global(&self, name: &str) -> Option<View<'_>> {
        let runtime = &self.engines.runtime;
        let ids = [Phase::Program, Phase::Expansion].map(|it| runtime.code.find_global(name, it));
        ids.into_iter().flatten().find_map(|id| runtime.global(id))
    }

    pub fn global_names(&self) -> Vec<String> {
        self.globals().map(|(name, _)| name.into()).collect()
    }

    /// Whether the user has given `name` a value.
    pub fn is_variable(&self, name: &str) -> bool {
        self.global(name).is_some_and(|value| value.native_name() != Some(name))
    }

    /// The user's globals in order of name, each with a short form of its value.
    pub fn variables(&mut self) -> Vec<(String, String)> {
        let own = self.globals().filter(|&(name, value)| value.native_name() != Some(name));
        let mut own: Vec<_> = own.map(|(name, value)| (name.to_string(), value)).collect();
        own.order_by(|a, b| a.0.cmp(&b.0));
        own.into_iter().map(|(name, value)| (name, value.preview(self.monkey.trees()))).collect()
    }

    /// The fields and methods of the instance at a path such as `a.b`.
    pub fn property_names(&self, path: &str) -> Option<Vec<String>> {
        let code = &self.engines.runtime.code;
        let mut steps = path.split('.');
        let mut value = self.global(steps.next()?)?;
        for step in steps {
            let name = value.field_names().into_iter().find(|&name| code.name(name) == step)?;
            value = value.field(name).filter(|it| it.type_of().is_instance())?;
        }
        let names = value.field_names().into_iter().chain(value.method_names()?);
        Some(names.map(|name| code.name(name).into()).collect())
    }

    /// Lists the bytecode of the function that the global `name` holds, if it holds one.
    pub fn write_bytecode_of(
        &mut self,
        name: &str,
        out: &mut dyn Write,
    ) -> Option<Result<(), Error>> {
        let function = self.global(name)?.function()?;
        let listed = self.engines.list(function, &self.sources);
        Some(listed.and_then(|functions| Ok(write_listing(&functions, out)?)))
    }
}
