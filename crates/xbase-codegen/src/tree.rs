//! Helpers on typed trees that several passes share.

use std::rc::Rc;

use rustc_hash::FxHashSet;
use xbase_common::{Flags, Name, Primitive, Span};
use xbase_typed::{Class, Expr, ExprKind, Type, build};

/// Rewrites the value of each `return`, in a tree without closures.
pub(crate) fn rewrite_returns(expr: &mut Expr, change: &impl Fn(Option<Expr>) -> Option<Expr>) {
    expr.for_each_child_mut(|child| rewrite_returns(child, change));
    if let ExprKind::Return(value) = &mut expr.kind {
        *value = change(value.take().map(|value| *value)).map(Box::new);
    }
}

/// Hands out `Owner$1`, `Owner$2`, …, except for the names that the file's own classes have.
pub(crate) struct SyntheticNames {
    owner: Name,
    count: u32,
    taken: Rc<FxHashSet<Name>>,
}

impl SyntheticNames {
    pub(crate) fn new(owner: Name, taken: Rc<FxHashSet<Name>>) -> SyntheticNames {
        SyntheticNames { owner, count: 0, taken }
    }

    /// An empty class, in the owner's package and visible only there.
    pub(crate) fn class(&mut self, span: Span) -> Class {
        build::class(self.next(), Flags::FINAL | Flags::SYNTHETIC, span)
    }

    /// The same without the mark that makes coverage tools skip it.
    pub(crate) fn class_for_user_code(&mut self, span: Span) -> Class {
        build::class(self.next(), Flags::FINAL, span)
    }

    fn next(&mut self) -> Name {
        loop {
            self.count += 1;
            let name = Name::new(&format!("{}${}", self.owner, self.count));
            if !self.taken.contains(&name) {
                return name;
            }
        }
    }
}

/// The slots that a value takes, on the stack or among the variables.
pub(crate) fn slots(ty: Type) -> usize {
    match ty {
        Type::Void => 0,
        Type::Primitive(Primitive::Long | Primitive::Double) => 2,
        _ => 1,
    }
}
