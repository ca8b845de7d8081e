//! Moves each variable that several pieces mention into an array.
//!
//! Every run of the method allocates its own arrays and passes them on, so it stays re-entrant and thread-safe.

use xbase_common::{Flags, Primitive, name};
use xbase_typed::build::{self, At, Variable, rewrite, take};
use xbase_typed::{Expr, ExprKind, Local, LocalId, Method, Operation, Type};

use super::envelope::Envelope;
use super::helpers::Helpers;
use super::piece::Piece;
use crate::bytecode::Value;
use crate::lower::{Extraction, for_each_variable, is_super_call};

const ARRAYS: usize = 5;

/// One array for each of `int`, `long`, `float`, `double` and references.
pub(super) struct Storage {
    pub(super) arrays: [Variable; ARRAYS],
}

impl Storage {
    pub(super) fn new(locals: &mut Vec<Local>) -> Storage {
        let [int, long, float, double] =
            [Primitive::Int, Primitive::Long, Primitive::Float, Primitive::Double].map(Type::Primitive);
        let elements = [int, long, float, double, Type::object()];
        Storage { arrays: elements.map(|element| Variable::temporary(locals, Type::array_of(element))) }
    }

    /// An object that every piece knows and the program cannot reach.
    pub(super) fn marker(&self) -> Variable {
        self.arrays[0]
    }
}

/// Completes a method from which pieces were cut, and hands those to the helpers.
pub(super) fn share(method: &mut Method, mut pieces: Vec<Piece>, storage: &Storage, helpers: &mut Helpers) {
    let mut layout = Layout::new(method, &mut pieces, storage, helpers);
    for Piece { owner, name, result, mut body } in pieces {
        layout.redirect(&mut body);
        let mut extraction = Extraction::new(&method.locals);
        let parameters = storage.arrays.map(|array| extraction.declare(array.id)).into();
        extraction.renumber(&mut body);
        let piece = build::method(name, Flags::STATIC | (method.flags & Flags::SYNTHETIC), body, result);
        helpers.define(owner, Method { parameters, locals: extraction.locals, ..piece });
    }

    let at = At::NOWHERE;
    let allocations = storage
        .arrays
        .iter()
        .zip(layout.lengths)
        .map(|(array, length)| at.declare(array.id, at.apply(Operation::NewArray, vec![at.int(length)], array.ty)));
    let arguments = method.parameters.iter().filter_map(|&parameter| layout.copy_in(at, parameter));
    let mut prologue: Vec<_> = allocations.chain(arguments).collect();
    let mut instance = method.this.and_then(|this| layout.copy_in(at, this));
    // It is never assigned, so the method goes on reading its own, which may not be initialised yet.
    if let Some(this) = method.this {
        layout.cells[this.0 as usize] = None;
    }
    layout.redirect(&mut method.body);
    if method.name == name!("<init>") {
        insert_after_super_call(&mut method.body, &mut instance);
    } else {
        prologue.extend(instance);
    }
    rewrite(&mut method.body, |body| at.after(prologue, body));
}

fn insert_after_super_call(expr: &mut Expr, statement: &mut Option<Expr>) {
    if !matches!(expr.kind, ExprKind::Apply(operation, _) if is_super_call(operation)) {
        expr.for_each_child_mut(|child| insert_after_super_call(child, statement));
    } else if let Some(statement) = statement.take() {
        rewrite(expr, |call| At::NOWHERE.after(vec![call], statement));
    }
}

struct Layout {
    /// By `LocalId`; absent for a variable that stays local to one piece.
    cells: Vec<Option<Cell>>,
    lengths: [i32; ARRAYS],
}

#[derive(Clone, Copy)]
struct Cell {
    variable: Variable,
    array: Variable,
    index: i32,
    envelope: Option<Envelope>,
}

impl Layout {
    fn new(method: &mut Method, pieces: &mut [Piece], storage: &Storage, helpers: &mut Helpers) -> Layout {
        let mut layout = Layout { cells: vec![None; method.locals.len()], lengths: [0; ARRAYS] };
        let mut first_users = vec![None; method.locals.len()];
        method.this.iter().chain(&method.parameters).for_each(|parameter| first_users[parameter.0 as usize] = Some(0));
        let bodies = [&mut method.body].into_iter().chain(pieces.iter_mut().map(|piece| &mut piece.body));
        for (user, body) in bodies.enumerate() {
            for_each_variable(body, &mut |&mut id, _| {
                let is_shared = *first_users[id.0 as usize].get_or_insert(user) != user;
                if is_shared && storage.arrays.iter().all(|array| array.id != id) {
                    layout.allocate(Variable::of(&method.locals, id), storage, helpers);
                }
            });
        }
        layout
    }

    fn allocate(&mut self, variable: Variable, storage: &Storage, helpers: &mut Helpers) {
        let Some(value) = Value::of(variable.ty) else { return };
        let kind = usize::from(value.opcode_offset());
        self.cells[variable.id.0 as usize].get_or_insert_with(|| {
            self.lengths[kind] += 1;
            Cell {
                variable,
                array: storage.arrays[kind],
                index: self.lengths[kind] - 1,
                envelope: helpers.envelope(variable.ty),
            }
        });
    }

    fn redirect(&self, expr: &mut Expr) {
        expr.for_each_child_mut(|child| self.redirect(child));
        let at = At(expr.span);
        match &mut expr.kind {
            ExprKind::Read(id) => {
                if let Some(cell) = self.cells[id.0 as usize] {
                    *expr = cell.load(at);
                }
            }
            ExprKind::Declare(id, value) | ExprKind::Assign(id, value) => {
                if let Some(cell) = self.cells[id.0 as usize] {
                    *expr = cell.store(at, take(value));
                }
            }
            ExprKind::Try(attempt) => {
                for catch in &mut attempt.catches {
                    if let Some(copy) = self.copy_in(At(catch.body.span), catch.variable) {
                        rewrite(&mut catch.body, |body| at.after(vec![copy], body));
                    }
                }
            }
            _ => {}
        }
    }

    /// Publishes a variable that the JVM itself initialises, if it is shared.
    fn copy_in(&self, at: At, id: LocalId) -> Option<Expr> {
        self.cells[id.0 as usize].map(|cell| cell.store(at, at.read(cell.variable)))
    }
}

impl Cell {
    fn load(self, at: At) -> Expr {
        let ty = self.variable.ty;
        let element = if matches!(ty, Type::Reference(_)) { Type::object() } else { ty };
        let stored = at.apply(Operation::GetElement, vec![at.read(self.array), at.int(self.index)], element);
        match self.envelope {
            Some(envelope) => envelope.open(at, stored),
            None => at.cast(stored, ty),
        }
    }

    fn store(self, at: At, value: Expr) -> Expr {
        // The block gives the value the variable's type, which an operand does not get from its place.
        let value = if value.ty == Type::Void { at.block(vec![value], self.variable.ty) } else { value };
        let value = match self.envelope {
            Some(envelope) => envelope.wrap(at, value),
            None => value,
        };
        at.set_element(at.read(self.array), at.int(self.index), value)
    }
}
