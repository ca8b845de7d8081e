//! Moves code into a method of its own, which numbers its variables afresh.

use rustc_hash::FxHashMap;
use xbase_typed::{Expr, ExprKind, Local, LocalId};

pub(crate) struct Extraction<'a> {
    outer: &'a [Local],
    renamed: FxHashMap<LocalId, LocalId>,
    /// The variables of the new method.
    pub(crate) locals: Vec<Local>,
    /// The variables that the code uses but does not declare, in the order of their first use.
    pub(crate) captures: Vec<Capture>,
}

#[derive(Clone, Copy)]
pub(crate) struct Capture {
    pub(crate) outer: LocalId,
    pub(crate) inner: LocalId,
}

impl<'a> Extraction<'a> {
    pub(crate) fn new(outer: &'a [Local]) -> Extraction<'a> {
        Extraction { outer, renamed: FxHashMap::default(), locals: Vec::new(), captures: Vec::new() }
    }

    /// Gives the new method a variable of the old one.
    pub(crate) fn declare(&mut self, outer: LocalId) -> LocalId {
        *self.renamed.entry(outer).or_insert_with(|| {
            self.locals.push(self.outer[outer.0 as usize]);
            LocalId(self.locals.len() as u32 - 1)
        })
    }

    pub(crate) fn renumber(&mut self, code: &mut Expr) {
        for_each_variable(code, &mut |variable, is_declaration| {
            let (outer, known) = (*variable, self.locals.len());
            *variable = self.declare(outer);
            if !is_declaration && self.locals.len() > known {
                self.captures.push(Capture { outer, inner: *variable });
            }
        });
    }
}

/// Visits each mention of a variable in a lowered tree, saying whether it is the declaration, which comes first.
pub(crate) fn for_each_variable(expr: &mut Expr, visit: &mut impl FnMut(&mut LocalId, bool)) {
    match &mut expr.kind {
        ExprKind::Read(variable) | ExprKind::Assign(variable, _) => visit(variable, false),
        ExprKind::Declare(variable, _) => visit(variable, true),
        ExprKind::Try(attempt) => attempt.catches.iter_mut().for_each(|catch| visit(&mut catch.variable, true)),
        _ => {}
    }
    expr.for_each_child_mut(|child| for_each_variable(child, visit));
}
