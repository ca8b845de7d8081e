//! `for (x : xs)` becomes a `while` loop, over an index or an iterator.

use xbase_common::name;
use xbase_typed::build::{At, Variable};
use xbase_typed::{Comparison, Expr, ExprKind, Local, LocalId, Loop, Operation, Type, method_ref};

pub(super) fn lower(at: At, variable: LocalId, source: Expr, body: Expr, locals: &mut Vec<Local>) -> Expr {
    let Cursor { mut start, has_next, next, advance } = match source.ty.element() {
        Some(element) => count(at, source, element, locals),
        None => iterate(at, source, Variable::of(locals, variable).ty, locals),
    };
    let body = at.block([at.declare(variable, next), body].into_iter().chain(advance).collect(), Type::Void);
    start.push(at.expr(ExprKind::Loop(Box::new(Loop { test_first: true, condition: has_next, body })), Type::Void));
    at.block(start, Type::Void)
}

struct Cursor {
    start: Vec<Expr>,
    has_next: Expr,
    next: Expr,
    advance: Option<Expr>,
}

fn count(at: At, source: Expr, element: Type, locals: &mut Vec<Local>) -> Cursor {
    let [array, length, index] = [source.ty, Type::INT, Type::INT].map(|ty| Variable::temporary(locals, ty));
    Cursor {
        start: vec![
            at.declare(array.id, source),
            at.declare(length.id, at.apply(Operation::ArrayLength, vec![at.read(array)], Type::INT)),
            at.declare(index.id, at.int(0)),
        ],
        has_next: at.compare(at.read(index), Comparison::Less, at.read(length)),
        next: at.apply(Operation::GetElement, vec![at.read(array), at.read(index)], element),
        advance: Some(at.increment(index, at.int(1))),
    }
}

fn iterate(at: At, source: Expr, element: Type, locals: &mut Vec<Local>) -> Cursor {
    let iterator = Variable::temporary(locals, Type::Reference(name!("java/util/Iterator")));
    let open = method_ref!(Interface "java/lang/Iterable" "iterator" "()Ljava/util/Iterator;");
    let has_next = method_ref!(Interface "java/util/Iterator" "hasNext" "()Z");
    let next = method_ref!(Interface "java/util/Iterator" "next" "()Ljava/lang/Object;");
    Cursor {
        start: vec![at.declare(iterator.id, at.call(open, vec![source], iterator.ty))],
        has_next: at.call(has_next, vec![at.read(iterator)], Type::BOOLEAN),
        next: at.cast(at.call(next, vec![at.read(iterator)], Type::object()), element),
        advance: None,
    }
}
