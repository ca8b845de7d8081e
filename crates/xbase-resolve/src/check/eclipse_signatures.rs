//! The expressions to which Eclipse gives another type than we do, so that an inferred signature would differ.
//!
//! | Body | Ours | Eclipse's |
//! |---|---|---|
//! | `if (c) return; list.add(x)` | `Boolean` | `void` |
//! | `while (true) return 1` | `int` | `Integer` |
//! | `#[1, 2.5]` | `List<Number>` | `List<? extends Number>` |
//! | `[String s \| s]` | `Function1<? super String, ? extends String>` | `Function1<String, String>` |

use super::tree::{Expr, Kind};
use super::{Checker, Expect};
use crate::types::Type;

impl Checker<'_, '_> {
    /// The types that make the result of a body: those of its `return`s, and that of its end.
    pub(super) fn exits_of(&self, body: &Expr, mut returned: Vec<Type>) -> Vec<Type> {
        let as_eclipse = self.file.dialect.eclipse_signatures;
        if as_eclipse && !returned.is_empty() && returned.iter().all(|ty| *ty == Type::Void) {
            return returned;
        }
        let ends_in_loop = matches!(body.last_statement().kind, Kind::Loop { .. });
        returned.push(if as_eclipse && ends_in_loop { Type::Void } else { body.ty.clone() });
        returned
    }

    /// `ty` is that of a list or a set, with these elements.
    pub(super) fn type_of_literal(&mut self, ty: Type, elements: &[Expr], expect: &Expect) -> Type {
        if !self.file.dialect.eclipse_signatures || *expect != Expect::Anything {
            return ty;
        }
        let known = elements.iter().map(|element| element.ty.boxed());
        let mut types: Vec<Type> = known.filter(|ty| *ty != Type::Null && !self.types.has_open_variable(ty)).collect();
        types.dedup();
        if types.len() < 2 {
            return ty;
        }
        match self.types.denotable(&ty) {
            Type::Class(class) if class.arguments().len() == 1 => {
                Type::generic(class.name, [Type::extends(class.arguments()[0].clone())])
            }
            _ => ty,
        }
    }

    /// `ty` is that of a closure without a target.
    pub(super) fn type_of_closure(&self, ty: Type) -> Type {
        match ty {
            Type::Class(class) if self.file.dialect.eclipse_signatures && !class.arguments().is_empty() => {
                Type::generic(class.name, class.arguments().to_vec())
            }
            other => other,
        }
    }
}
