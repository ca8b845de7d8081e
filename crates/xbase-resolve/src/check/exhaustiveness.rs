//! Whether the type guards of a `switch` cover a sealed interface.

use xbase_common::{Flags, Name, Span, name};
use xbase_typed::{Operation, method_ref};

use super::Checker;
use super::tree::Expr;
use crate::types::Type;

impl Checker<'_, '_> {
    /// The permitted classes that no guard takes. Absent unless the subject is a sealed interface of the sources:
    /// a `switch` over one of Java's keeps yielding null where nothing matches.
    pub(super) fn uncovered_classes(&self, subject: &Type, guards: &[Name]) -> Option<Vec<Name>> {
        let declared = &self.types.classes.program.declared;
        let mut classes = self.types.components(subject).into_iter().filter_map(|part| part.class_name());
        let sealed = classes.find(|class| declared.get(class).is_some_and(|class| class.sealed))?;
        let (mut pending, mut seen, mut uncovered) = (vec![sealed], Vec::new(), Vec::new());
        while let Some(class) = pending.pop() {
            if seen.contains(&class) || guards.iter().any(|&guard| self.types.classes.is_subclass(class, guard)) {
                continue;
            }
            seen.push(class);
            match declared.get(&class).filter(|class| class.sealed && class.flags.contains(Flags::ABSTRACT)) {
                Some(sealed) => pending.extend(sealed.permitted_subclasses.iter().rev()),
                None => uncovered.push(class),
            }
        }
        Some(uncovered)
    }
}

/// What a covering `switch` does in place of yielding zero. Only null gets there, or a class that was added later.
pub(super) fn throw_unmatched(subject: Expr, span: Span) -> Expr {
    throw_illegal_argument(vec![Expr::string("no case matches ", span), subject], span)
}

pub(super) fn throw_illegal_argument(parts: Vec<Expr>, span: Span) -> Expr {
    let message = Expr::apply(Operation::Concatenate, parts, Type::string(), span);
    let constructor = method_ref!(Constructor "java/lang/IllegalArgumentException" "<init>" "(Ljava/lang/String;)V");
    let exception = Type::class(name!("java/lang/IllegalArgumentException"));
    Expr::throw(Expr::call(constructor, vec![message], exception, span), span)
}
