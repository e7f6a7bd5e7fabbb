//! The tree evaluator: the readable definition of what the `ir` means.
//!
//! Each call has a frame on one stack of values: the closure, then `this`, the parameters and the
//! locals, then whatever results are waiting for their neighbours.
//!
//! Start at `value_of`. The other files do what the language does not show: `roots` keeps values
//! safe from the garbage collector, and `observer` lets a tool watch.

mod native_stack;
mod observer;
mod roots;

pub(crate) use observer::{Call, Event, Observer, Scene};
pub(crate) use roots::run;

use crate::ir::{Expr, FunctionId, List, NodeId, Place};
use crate::runtime::heap::{Closure, Gc, VariableCell};
use crate::runtime::{Callee, Failure, Frame, Halt, Host, Outcome, RawValue, Reading, Runtime};
use native_stack::NativeStack;

struct Evaluator<'a, 'host, O> {
    runtime: &'a mut Runtime,
    host: &'a mut Host<'host>,
    observer: &'a mut O,
    stack: Vec<RawValue>,
    /// Where slot 0 of the running function is.
    base: usize,
    depth: usize,
    native_stack: NativeStack,
}

/// Why a node has no value.
enum Escape {
    Return(RawValue),
    Break,
    Continue,
    Fail(Box<Unwinding>),
}

/// A failure on its way out, gathering a frame from each call that it leaves.
struct Unwinding {
    failure: Failure,
    /// The node that the current function had reached.
    node: NodeId,
}

type Evaluated = Result<RawValue, Escape>;

#[cold]
fn fail(halt: Box<Halt>, node: NodeId) -> Escape {
    Escape::Fail(Box::new(Unwinding { failure: Failure { halt, frames: Vec::new() }, node }))
}

impl<O: Observer> Evaluator<'_, '_, O> {
    /// What each kind of node means. `evaluate` is this function, with the observer told.
    fn value_of(&mut self, node: NodeId) -> Evaluated {
        if self.native_stack.is_low() {
            return self.evaluate_on_new_segment(node);
        }
        match self.runtime.code.expr(node) {
            Expr::Constant(id) => Ok(self.runtime.constants[id.index()]),
            Expr::Argument(slot) => Ok(self.stack[self.base + usize::from(slot)]),
            Expr::Get(place) => self.get_defined(place, node),
            Expr::GetOr { place, otherwise } => match self.get(place) {
                RawValue::UNSET => self.evaluate(otherwise),
                value => Ok(value),
            },
            Expr::Set(place, value) => {
                let value = self.evaluate(value)?;
                if let Place::Global(_) = place {
                    self.get_defined(place, node)?;
                }
                self.set(place, value);
                self.tell_bound(node, place, value)?;
                Ok(value)
            }
            Expr::Define(place, value) => {
                let value = self.evaluate(value)?;
                self.define(place, value);
                self.tell_bound(node, place, value)?;
                self.finish(node, Ok(RawValue::NIL))
            }
            Expr::Unary(op, operand) => {
                let operand = self.evaluate(operand)?;
                let result = self.runtime.unary(op, operand);
                self.finish(node, result)
            }
            Expr::Binary(op, left, right) => {
                let (left, right) = self.evaluate_pair(left, right)?;
                let result = self.runtime.binary(op, left, right);
                self.finish(node, result)
            }
            Expr::And(left, right) => {
                let left = self.evaluate(left)?;
                if left.is_truthy() { self.evaluate(right) } else { Ok(left) }
            }
            Expr::Or(left, right) => {
                let left = self.evaluate(left)?;
                if left.is_truthy() { Ok(left) } else { self.evaluate(right) }
            }
            Expr::If { condition, then, otherwise } => {
                let branch = if self.evaluate(condition)?.is_truthy() { then } else { otherwise };
                self.evaluate(branch)
            }
            Expr::While { condition, body } => {
                while self.evaluate(condition)?.is_truthy() {
                    self.runtime.check_interrupt().map_err(|halt| fail(halt, node))?;
                    match self.evaluate(body) {
                        Err(Escape::Break) => break,
                        result => result?,
                    };
                }
                Ok(RawValue::NIL)
            }
            Expr::Break => Err(Escape::Break),
            Expr::Continue => Err(Escape::Continue),
            Expr::Continuable(body) => match self.evaluate(body) {
                Err(Escape::Continue) => Ok(RawValue::NIL),
                result => result,
            },
            Expr::Sequence(items) => {
                let mut last = RawValue::NIL;
                for index in 0..items.len() {
                    last = self.evaluate(self.runtime.code.list(items)[index])?;
                }
                Ok(last)
            }
            Expr::Return(value) => Err(Escape::Return(self.evaluate(value)?)),
            Expr::Print(value) => {
                let value = self.evaluate(value)?;
                let printed = self.runtime.print_line(value, self.host);
                self.finish(node, printed.map(|()| RawValue::NIL))
            }
            Expr::Closure(function) => {
                let closure = self.closure(function);
                self.finish(node, closure)
            }
            Expr::Call { callee, arguments } => self.call(node, callee, arguments),
            Expr::GetProperty { object, name, .. } => {
                let object = self.evaluate(object)?;
                let reading = self.runtime.get_property(object, name);
                self.finish_reading(node, object, reading)
            }
            Expr::SetProperty { object, name, value } => {
                let (object, value) = self.evaluate_pair(object, value)?;
                let result = self.runtime.set_property(object, name, value);
                self.finish(node, result.map(|()| value))
            }
            Expr::Super { this, superclass, name } => {
                let (this, superclass) = self.evaluate_pair(this, superclass)?;
                let reading = self.runtime.get_super(this, superclass, name);
                self.finish_reading(node, this, reading)
            }
            Expr::GetItem { target, index } => {
                let (target, index) = self.evaluate_pair(target, index)?;
                let result = self.runtime.get_item(target, index);
                self.finish(node, result)
            }
            Expr::SetItem { list, index, value } => {
                let (list, (index, value)) = self.evaluate_three(list, index, value)?;
                let result = self.runtime.set_item(list, index, value);
                self.finish(node, result.map(|()| value))
            }
            Expr::Build(aggregate, parts) => {
                let start = self.stack.len();
                self.push_all(parts)?;
                let result = self.runtime.build(aggregate, &self.stack[start..]);
                self.stack.truncate(start);
                self.finish(node, result)
            }
        }
    }

    #[inline(always)]
    fn finish_reading(
        &mut self,
        node: NodeId,
        object: RawValue,
        reading: Outcome<Reading>,
    ) -> Evaluated {
        match reading.map_err(|halt| fail(halt, node))? {
            Reading::Done(value) => self.finish(node, Ok(value)),
            Reading::Getter(getter) => self.run_getter(node, getter, object),
        }
    }

    #[inline(never)]
    fn run_getter(&mut self, node: NodeId, getter: Gc<Closure>, this: RawValue) -> Evaluated {
        let start = self.stack.len();
        self.stack.extend([getter.into(), this]);
        let value = self.enter(node, getter, start + 1)?;
        self.stack.truncate(start);
        Ok(value)
    }

    /// What is stored at `place`: for a boxed variable, its cell.
    #[inline(always)]
    fn stored(&self, place: Place) -> RawValue {
        match place {
            Place::Local(variable) => {
                self.stack[self.base + usize::from(self.runtime.code.variables[variable].slot)]
            }
            Place::Capture(index, _) => {
                let running = self.stack[self.base - 1].object::<Closure>();
                running.expect("only a closure has captures").captures()[usize::from(index)]
            }
            Place::Global(global) => self.runtime.globals[global.index()],
        }
    }

    #[inline(always)]
    fn store(&mut self, place: Place, value: RawValue) {
        match place {
            Place::Local(variable) => {
                let slot = self.runtime.code.variables[variable].slot;
                self.stack[self.base + usize::from(slot)] = value;
            }
            Place::Global(global) => self.runtime.globals[global.index()] = value,
            Place::Capture(..) => unreachable!("a capture that changes is boxed"),
        }
    }

    #[inline(always)]
    fn get(&self, place: Place) -> RawValue {
        let stored = self.stored(place);
        stored.object::<VariableCell>().map_or(stored, |cell| cell.content.get())
    }

    #[inline(always)]
    fn get_defined(&self, place: Place, node: NodeId) -> Evaluated {
        match (self.get(place), place) {
            (RawValue::UNSET, Place::Global(global)) => {
                Err(fail(self.runtime.undefined_variable(global), node))
            }
            (value, _) => Ok(value),
        }
    }

    fn set(&mut self, place: Place, value: RawValue) {
        match self.stored(place).object::<VariableCell>() {
            Some(cell) if self.runtime.code.is_boxed(place) => cell.content.set(value),
            _ => self.store(place, value),
        }
    }

    fn define(&mut self, place: Place, value: RawValue) {
        let boxed = self.runtime.code.is_boxed(place);
        let stored = if boxed { self.runtime.heap.cell(value) } else { value };
        self.store(place, stored);
    }

    #[inline(never)]
    fn closure(&mut self, function: FunctionId) -> Outcome<RawValue> {
        let places = &self.runtime.code.functions[function].captures;
        let captures: Vec<RawValue> = places.iter().map(|&place| self.stored(place)).collect();
        let closure = Closure::new(function, captures.len());
        Ok(self.runtime.heap.closure(closure, |index| captures[index])?)
    }

    #[inline(never)]
    fn call(&mut self, node: NodeId, callee: NodeId, arguments: List) -> Evaluated {
        let callee = self.evaluate(callee)?;
        let start = self.stack.len();
        self.stack.extend([callee, RawValue::NIL]);
        self.push_all(arguments)?;
        let prepared = self.runtime.prepare_call(callee, arguments.len());
        let result = match prepared.map_err(|halt| fail(halt, node))? {
            Callee::Function { closure, receiver } => {
                self.stack[start..start + 2].copy_from_slice(&[closure.into(), receiver]);
                Ok(self.enter(node, closure, start + 1)?)
            }
            Callee::Native(native) => {
                self.runtime.call_native(native, &self.stack[start + 2..], self.host)
            }
            Callee::Done(value) => Ok(value),
        };
        self.stack.truncate(start);
        self.finish(node, result)
    }

    /// Runs `closure` in the frame that starts at `base`.
    #[inline(always)]
    fn enter(&mut self, call: NodeId, closure: Gc<Closure>, base: usize) -> Evaluated {
        if self.depth >= self.runtime.max_depth || !self.runtime.has_room_for(self.stack.len()) {
            return Err(fail(self.runtime.stack_overflow(), call));
        }
        self.runtime.check_interrupt().map_err(|halt| fail(halt, call))?;
        self.tell_called(call, closure, base)?;
        let caller_base = std::mem::replace(&mut self.base, base);
        self.depth += 1;
        let result = self.body(closure.function);
        self.depth -= 1;
        self.base = caller_base;
        let value = result.map_err(|mut unwinding| {
            unwinding.node = call;
            Escape::Fail(unwinding)
        })?;
        self.tell_returned(call, closure.function, value)?;
        Ok(value)
    }

    /// Evaluates the body of `function`, whose arguments are in place.
    #[inline(always)]
    fn body(&mut self, function: FunctionId) -> Result<RawValue, Box<Unwinding>> {
        let definition = &self.runtime.code.functions[function];
        self.stack.resize(self.base + definition.slot_count, RawValue::NIL);
        match self.evaluate(definition.body) {
            Ok(value) | Err(Escape::Return(value)) => Ok(value),
            Err(Escape::Break | Escape::Continue) => unreachable!("a jump is inside its loop"),
            Err(Escape::Fail(mut unwinding)) => {
                unwinding.failure.frames.push(Frame { function, node: unwinding.node });
                Err(unwinding)
            }
        }
    }
}
