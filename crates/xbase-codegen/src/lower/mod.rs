//! Tree-to-tree passes that leave only what the emitter knows: no closures, no `ForEach`, no switch on an enum, no
//! private member of another class, and no handler or loop under an operand.

mod access;
mod closure;
mod enum_switch;
mod extract;
mod for_each;
mod long_constant;
mod spill;

use xbase_typed::build::{At, rewrite};
use xbase_typed::{Class, Expr, ExprKind, Local};

pub(crate) use self::access::Accessors;
use self::enum_switch::EnumTables;
pub(crate) use self::extract::{Extraction, for_each_variable};
pub(crate) use self::spill::spill;
use crate::tree::SyntheticNames;

/// Lowers a class in place, and returns the synthetic classes that it now refers to.
pub(crate) fn lower(class: &mut Class, names: &mut SyntheticNames) -> Vec<Class> {
    long_constant::move_to_initializer(class);
    let mut lowering = Lowering { names, closures: Vec::new(), enum_tables: EnumTables::default() };
    for method in &mut class.methods {
        lowering.visit(&mut method.body, &mut method.locals);
    }
    lowering.closures.extend(lowering.enum_tables.into_classes());
    lowering.closures
}

/// The rewrites that look at one node each share one traversal, from the leaves up.
struct Lowering<'a> {
    names: &'a mut SyntheticNames,
    closures: Vec<Class>,
    enum_tables: EnumTables,
}

impl Lowering<'_> {
    fn visit(&mut self, expr: &mut Expr, locals: &mut Vec<Local>) {
        expr.for_each_child_mut(|child| self.visit(child, locals));
        if matches!(expr.kind, ExprKind::ForEach { .. } | ExprKind::Switch(_) | ExprKind::Closure(_)) {
            rewrite(expr, |expr| self.replace(expr, locals));
        }
    }

    fn replace(&mut self, Expr { kind, ty, span }: Expr, locals: &mut Vec<Local>) -> Expr {
        let at = At(span);
        match kind {
            ExprKind::ForEach { variable, source, body } => for_each::lower(at, variable, *source, *body, locals),
            ExprKind::Switch(switch) if enum_switch::applies(&switch) => {
                self.enum_tables.lower(at, *switch, ty, locals, self.names)
            }
            ExprKind::Closure(closure) => {
                let mut class = self.names.class(span);
                let instance = closure::convert(*closure, ty, locals, &mut class);
                self.closures.push(class);
                instance
            }
            kind => at.expr(kind, ty),
        }
    }
}
