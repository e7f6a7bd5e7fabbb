//! From `ir` to bytecode.
//!
//! A function's variables are its first registers, and temporaries are stacked above them. A node
//! is compiled for what its parent needs: its value in some register, only its effect, its value
//! returned, or (in `branch.rs`) a jump.

mod branch;
mod call;
mod effects;
mod loops;
mod value;

use std::rc::Rc;

use rustc_hash::FxHashSet;

pub(super) use effects::Effects;

use super::Vm;
use super::chunk::Chunk;
use super::op::cache::PropertyCache;
use super::op::{Capture, Captured, FRAME_HEADER, Offset, Op, Prototype, Reg};
use crate::diagnostic::{Code, Diagnostic};
use crate::ir::{Codebase, Expr, FunctionId, FunctionKind, GlobalId, NodeId, Place, Symbol};
use crate::runtime::heap::Closure;
use crate::runtime::{RawValue, Runtime};
use crate::stack;

struct Compiler<'a> {
    vm: &'a mut Vm,
    runtime: &'a Runtime,
    code: &'a Codebase,
    /// The globals that the script being compiled has surely defined by this point.
    defined: FxHashSet<GlobalId>,
    chunk: Chunk,
    /// The jumps of the `break`s and the `continue`s whose loops are still being compiled.
    breaks: Vec<usize>,
    continues: Vec<usize>,
    first_temporary: usize,
    next_temporary: usize,
    /// A function that needs more registers than there are, or longer jumps.
    too_large: Option<FunctionId>,
}

pub(super) fn compile(
    vm: &mut Vm,
    function: FunctionId,
    runtime: &Runtime,
) -> Result<(), Box<Diagnostic>> {
    let code = &runtime.code;
    vm.chunks.resize_with(code.functions.items().len(), Chunk::default);
    if !vm.chunks[function.index()].ops.is_empty() {
        return Ok(());
    }
    effects::extend(&mut vm.effects, code);
    let chunk = Chunk::default();
    let mut compiler = Compiler {
        vm,
        runtime,
        code,
        defined: FxHashSet::default(),
        chunk,
        breaks: Vec::new(),
        continues: Vec::new(),
        first_temporary: 0,
        next_temporary: 0,
        too_large: None,
    };
    compiler.function(function);
    let Some(too_large) = compiler.too_large else { return Ok(()) };
    vm.chunks[function.index()] = Chunk::default();
    let declaration = code.functions[too_large].signature.declaration;
    let error = Diagnostic::on_line(
        Code::FunctionTooLarge,
        "Too many values at once in one function.",
        declaration,
    );
    Err(Box::new(
        error
            .labelled("this needs more than 65535 registers, or 2 GiB of bytecode")
            .with_help("--engine tree has no such limit"),
    ))
}

impl Compiler<'_> {
    fn function(&mut self, id: FunctionId) {
        let function = &self.code.functions[id];
        let slots = function.slot_count;
        let outer = (
            std::mem::replace(&mut self.chunk, Chunk { frame_size: slots, ..Chunk::default() }),
            std::mem::replace(&mut self.first_temporary, slots),
            std::mem::replace(&mut self.next_temporary, slots),
        );
        match (function.signature.kind, self.code.expr(function.body)) {
            (FunctionKind::Script, Expr::Sequence(items)) if items.len() > 0 => {
                self.script(self.code.list(items))
            }
            (FunctionKind::Script, _) => self.script(&[function.body]),
            _ => self.returning(function.body),
        }
        let chunk = std::mem::replace(&mut self.chunk, outer.0);
        (self.first_temporary, self.next_temporary) = (outer.1, outer.2);
        // A getter's frame begins above all the registers.
        let has_registers = chunk.frame_size <= usize::from(u16::MAX - FRAME_HEADER);
        let is_within_a_jump = i32::try_from(size_of_val(&chunk.ops[..])).is_ok();
        if !(has_registers && is_within_a_jump) {
            self.too_large = Some(id);
            return;
        }
        if cfg!(debug_assertions) {
            chunk.verify(id, self.code);
        }
        self.vm.largest_frame = self.vm.largest_frame.max(chunk.frame_size);
        self.vm.chunks[id.index()] = chunk;
    }

    /// The top level runs in order, so each definition there holds for all that follows.
    fn script(&mut self, statements: &[NodeId]) {
        for (index, &statement) in statements.iter().enumerate() {
            let definition = match self.code.expr(statement) {
                Expr::Define(Place::Global(global), value) => Some((global, value)),
                _ => None,
            };
            // A function cannot be called before its own definition has run.
            let function = definition.filter(|it| matches!(self.code.expr(it.1), Expr::Closure(_)));
            self.defined.extend(function.map(|(global, _)| global));
            if index + 1 == statements.len() {
                self.returning(statement)
            } else {
                self.discarding(statement)
            }
            self.defined.extend(definition.map(|(global, _)| global));
        }
    }

    /// Whether `global` is sure to be defined whenever the code being compiled runs.
    fn is_defined(&self, global: GlobalId) -> bool {
        self.runtime.is_defined(global) || self.defined.contains(&global)
    }

    fn emit(&mut self, op: Op, origin: NodeId) -> usize {
        self.chunk.ops.push(op);
        self.chunk.origins.push(origin);
        self.chunk.ops.len() - 1
    }

    /// Aims each of the `jumps` at the instruction `target`.
    fn patch(&mut self, jumps: impl IntoIterator<Item = usize>, target: usize) {
        for at in jumps {
            if let Some(jump) = self.chunk.ops[at].jump_mut() {
                *jump = Offset::between(at, target);
            }
        }
    }

    fn patch_to_here(&mut self, jumps: impl IntoIterator<Item = usize>) {
        self.patch(jumps, self.chunk.ops.len());
    }

    /// Where the jumps of a `break` or a `continue` wait to be aimed.
    fn jumps_out(&mut self, node: NodeId) -> &mut Vec<usize> {
        if let Expr::Break = self.code.expr(node) { &mut self.breaks } else { &mut self.continues }
    }

    fn temporary(&mut self) -> Reg {
        self.next_temporary += 1;
        self.chunk.frame_size = self.chunk.frame_size.max(self.next_temporary);
        Reg((self.next_temporary - 1) as u16)
    }

    /// Compiles one node with `work`, and frees the temporaries that it took.
    fn scoped<R>(&mut self, work: impl FnOnce(&mut Self) -> R) -> R {
        let mark = self.next_temporary;
        let result = stack::grow(|| work(self));
        self.next_temporary = mark;
        result
    }

    fn effects(&self, nodes: &[NodeId]) -> Effects {
        nodes.iter().fold(Effects::default(), |all, node| all.and(self.vm.effects[node.index()]))
    }

    fn constant(&self, node: NodeId) -> Option<RawValue> {
        let Expr::Constant(id) = self.code.expr(node) else { return None };
        Some(self.runtime.constants[id.index()])
    }

    fn cache(&mut self, name: Symbol, node: NodeId) -> *const PropertyCache {
        let cache = Rc::new(PropertyCache::new(name, node));
        self.chunk.caches.push(Rc::clone(&cache));
        Rc::as_ptr(&cache)
    }

    fn prototype(&mut self, id: FunctionId) -> *const Prototype {
        self.function(id);
        let function = &self.code.functions[id];
        let captures = function.captures.iter().filter_map(|&place| match place {
            Place::Local(variable) => {
                Some(Capture::Register(Reg(self.code.variables[variable].slot)))
            }
            Place::Capture(index, _) => Some(Capture::Captured(Captured(index))),
            Place::Global(_) => None,
        });
        let closure = Closure {
            entry: self.vm.chunks[id.index()].entry().cast(),
            arity: function.signature.arity as u16,
            ..Closure::new(id, function.captures.len())
        };
        let prototype = Rc::new(Prototype { closure, captures: captures.collect() });
        self.chunk.prototypes.push(Rc::clone(&prototype));
        Rc::as_ptr(&prototype)
    }

    /// Compiles `node` and returns its value from the function.
    fn returning(&mut self, node: NodeId) {
        self.scoped(|this| match this.code.expr(node) {
            Expr::Return(value) => this.returning(value),
            Expr::If { condition, then, otherwise } => {
                let to_otherwise = this.jumps_if(condition, false);
                this.returning(then);
                this.patch_to_here(to_otherwise);
                this.returning(otherwise);
            }
            Expr::Sequence(items) if items.len() > 0 => {
                let items = this.code.list(items);
                // Nothing after a `return` can run.
                let last = items
                    .iter()
                    .position(|&it| matches!(this.code.expr(it), Expr::Return(_)))
                    .unwrap_or(items.len() - 1);
                items[..last].iter().for_each(|&item| this.discarding(item));
                this.returning(items[last]);
            }
            Expr::Define(..) | Expr::Print(_) | Expr::While { .. } => {
                this.discarding(node);
                this.emit(Op::ReturnConst { value: RawValue::NIL }, node);
            }
            _ => {
                let op = match this.constant(node) {
                    Some(value) => Op::ReturnConst { value },
                    None => Op::Return { from: this.operand(node, &[]) },
                };
                this.emit(op, node);
            }
        });
    }

    /// Compiles `node` for its effects alone.
    fn discarding(&mut self, node: NodeId) {
        self.scoped(|this| match this.code.expr(node) {
            _ if !this.effects(&[node]).is_observable => {}
            Expr::Sequence(items) => {
                this.code.list(items).iter().for_each(|&item| this.discarding(item))
            }
            Expr::Return(value) => this.returning(value),
            Expr::Set(place, value) => _ = this.assign(node, place, value, None),
            Expr::Define(place, value) => this.define(node, place, value),
            Expr::SetProperty { object, name, value } => {
                _ = this.set_property(node, object, name, value)
            }
            Expr::Print(value) => {
                let from = this.operand(value, &[]);
                this.emit(Op::Print { from }, node);
            }
            // `if (…) break;` is one jump, not one over another.
            Expr::If { condition, then, otherwise }
                if matches!(this.code.expr(then), Expr::Break | Expr::Continue) =>
            {
                let jumps = this.jumps_if(condition, true);
                this.jumps_out(then).extend(jumps);
                this.discarding(otherwise);
            }
            Expr::If { condition, then, otherwise } => {
                let to_otherwise = this.jumps_if(condition, false);
                this.discarding(then);
                let has_otherwise = this.effects(&[otherwise]).is_observable;
                let to_end = has_otherwise.then(|| this.emit(Op::Jump { jump: Offset(0) }, node));
                this.patch_to_here(to_otherwise);
                this.discarding(otherwise);
                this.patch_to_here(to_end);
            }
            Expr::While { condition, body } => this.while_loop(node, condition, body),
            Expr::Continuable(body) => {
                let outer_continues = this.continues.len();
                this.discarding(body);
                let continues = this.continues.split_off(outer_continues);
                this.patch_to_here(continues);
            }
            Expr::Break | Expr::Continue => {
                let jump = this.emit(Op::Jump { jump: Offset(0) }, node);
                this.jumps_out(node).push(jump);
            }
            Expr::SetItem { list, index, value } => {
                _ = this.set_item(node, [list, index, value], false)
            }
            _ => _ = this.operand(node, &[]),
        });
    }
}
