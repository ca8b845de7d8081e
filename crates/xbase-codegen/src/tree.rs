//! Helpers on typed trees that several passes share.

use xbase_common::{Flags, Name, Primitive, Span, name};
use xbase_typed::{Class, Expr, ExprKind, Type};

/// Rewrites the value of each `return`, in a tree without closures.
pub(crate) fn rewrite_returns(expr: &mut Expr, change: &impl Fn(Option<Expr>) -> Option<Expr>) {
    expr.for_each_child_mut(|child| rewrite_returns(child, change));
    if let ExprKind::Return(value) = &mut expr.kind {
        *value = change(value.take().map(|value| *value)).map(Box::new);
    }
}

/// Hands out `Owner$1`, `Owner$2`, …
pub(crate) struct SyntheticNames {
    owner: Name,
    count: u32,
}

impl SyntheticNames {
    pub(crate) fn new(owner: Name) -> SyntheticNames {
        SyntheticNames { owner, count: 0 }
    }

    /// An empty class, in the owner's package and visible only there.
    pub(crate) fn class(&mut self, span: Span) -> Class {
        self.count += 1;
        Class {
            name: Name::new(&format!("{}${}", self.owner, self.count)),
            flags: Flags::FINAL | Flags::SYNTHETIC,
            superclass: name!("java/lang/Object"),
            interfaces: Vec::new(),
            signature: None,
            fields: Vec::new(),
            methods: Vec::new(),
            inner_classes: Vec::new(),
            span,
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
