//! Tree-to-tree passes that leave only what the emitter knows: no closures, no `ForEach`, no switch on an enum, no
//! code outside a body, no access that needs the rights of another class, and no handler or loop under an operand.

mod access;
mod closure;
mod constructor;
mod disguise;
mod enum_switch;
mod extract;
mod for_each;
mod long_constant;
mod outline;
mod spill;

use xbase_common::{Flags, Name, Span, name};
use xbase_typed::build::{self, At, rewrite};
use xbase_typed::{Class, Expr, ExprKind, Local, Nesting, Operation};

pub(crate) use self::access::Accessors;
pub(crate) use self::constructor::{flatten_constructor, is_super_call};
pub(crate) use self::disguise::disguise_helpers;
use self::enum_switch::EnumTables;
pub(crate) use self::extract::{Extraction, for_each_variable};
pub(crate) use self::spill::spill;
use crate::tree::SyntheticNames;

/// A class lists the closures that are nested in it, at two constants each. Any further ones are top-level classes.
const MAX_NESTED_CLOSURES: usize = 2_000;

/// Lowers a class in place, and returns the synthetic classes that it now refers to.
pub(crate) fn lower(class: &mut Class, names: &mut SyntheticNames) -> Vec<Class> {
    long_constant::move_to_initializer(class);
    let mut lowering = Lowering {
        names,
        method: class.name,
        nesting: Nesting::TopLevel,
        closures: Vec::new(),
        enum_tables: EnumTables::default(),
    };
    for method in &mut class.methods {
        let enclosing = (method.name != name!("<clinit>")).then(|| (method.name, build::descriptor(method)));
        lowering.nesting = Nesting::Anonymous { outer: class.name, method: enclosing };
        lowering.method = method.name;
        lowering.visit(&mut method.body, &mut method.locals);
    }
    lowering.closures.extend(lowering.enum_tables.into_classes());
    lowering.closures
}

/// The rewrites that look at one node each share one traversal, from the leaves up.
struct Lowering<'a> {
    names: &'a mut SyntheticNames,
    /// The name of the current one.
    method: Name,
    /// Of the closures in the current method.
    nesting: Nesting,
    closures: Vec<Class>,
    enum_tables: EnumTables,
}

impl Lowering<'_> {
    fn visit(&mut self, expr: &mut Expr, locals: &mut Vec<Local>) {
        expr.for_each_child_mut(|child| self.visit(child, locals));
        if matches!(
            expr.kind,
            ExprKind::ForEach { .. }
                | ExprKind::Switch(_)
                | ExprKind::Closure(_)
                | ExprKind::Apply(Operation::Outline, _)
        ) {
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
                let mut class = self.closure_class(span);
                let instance = closure::convert(*closure, ty, locals, &mut class);
                self.closures.push(class);
                instance
            }
            ExprKind::Apply(Operation::Outline, mut operands) => {
                let mut class = self.names.class_for_user_code(span);
                let call = outline::lower(operands.remove(0), self.method, locals, &mut class);
                self.closures.push(class);
                call
            }
            kind => at.expr(kind, ty),
        }
    }

    fn closure_class(&mut self, span: Span) -> Class {
        if self.closures.len() >= MAX_NESTED_CLOSURES {
            return self.names.class_for_user_code(span);
        }
        let class = self.names.class(span);
        Class { flags: class.flags | Flags::STATIC, nesting: self.nesting, ..class }
    }
}
