//! Which classes a closure can implement: those with one abstract method.

use xbase_classpath::{Class, Method, TypeSignature};
use xbase_common::{Flags, Name, name};

use super::{Classes, Member, parameter_part};

/// The method that a closure implements to become an instance of a class.
pub(crate) struct Functional<'p> {
    pub(crate) method: Member<'p, Method>,
    /// Every descriptor under which that method is abstract.
    pub(crate) descriptors: Vec<Name>,
}

impl<'p> Functional<'p> {
    pub(super) fn find(classes: &Classes<'p>, class: &'p Class) -> Option<Functional<'p>> {
        if !can_be_extended_by_closure(class) {
            return None;
        }
        let hierarchy = classes.hierarchy(class.name);
        let mut unimplemented: Vec<Member<'p, Method>> = Vec::new();
        for (position, &owner) in hierarchy.iter().enumerate() {
            for symbol in owner.methods.iter().filter(|method| method.flags.contains(Flags::ABSTRACT)) {
                let same = |other: &Method| other.name == symbol.name && other.descriptor == symbol.descriptor;
                let overrides = |nearer: &&'p Class| {
                    let is_implementation = |other: &'p Method| {
                        !other.flags.contains(Flags::ABSTRACT)
                            && could_be_one_method(Member { owner: nearer, symbol: other }, Member { owner, symbol })
                    };
                    nearer.methods.iter().any(same)
                        || !classes.program.has_bridges(nearer.name) && nearer.methods.iter().any(is_implementation)
                };
                let is_overridden = hierarchy[..position].iter().any(overrides);
                let is_from_object = owner.flags.contains(Flags::INTERFACE)
                    && hierarchy.last()?.methods.iter().any(|other| same(other) && other.flags.contains(Flags::PUBLIC));
                if is_overridden || is_from_object {
                    continue;
                }
                let member = Member { owner, symbol };
                if unimplemented.first().is_some_and(|&first| !could_be_one_method(first, member)) {
                    return None;
                }
                unimplemented.push(member);
            }
        }
        let method = *unimplemented.first()?;
        let descriptors = unimplemented.iter().map(|member| member.symbol.descriptor).collect();
        let can_implement = is_inheritable(method.symbol) && method.symbol.signature.type_parameters.is_empty();
        can_implement.then_some(Functional { method, descriptors })
    }
}

fn can_be_extended_by_closure(class: &Class) -> bool {
    let is_default_constructor =
        |method: &Method| method.name == name!("<init>") && method.descriptor == name!("()V") && is_inheritable(method);
    let is_extensible = class.flags.contains(Flags::INTERFACE)
        || class.flags.contains(Flags::ABSTRACT) && class.methods.iter().any(is_default_constructor);
    is_extensible && !class.sealed && !class.flags.contains(Flags::ANNOTATION)
}

fn is_inheritable(method: &Method) -> bool {
    method.flags.intersects(Flags::PUBLIC | Flags::PROTECTED)
}

/// Whether two abstract methods differ only where one of them has a type variable, or in a covariant result.
fn could_be_one_method(first: Member<Method>, second: Member<Method>) -> bool {
    use TypeSignature::{Primitive, Variable};
    let (left, right) = (&first.symbol.signature.parameters, &second.symbol.signature.parameters);
    first.owner.name != second.owner.name
        && first.symbol.name == second.symbol.name
        && left.len() == right.len()
        && left.iter().zip(right).all(|pair| match pair {
            (Primitive(_), _) | (_, Primitive(_)) => pair.0 == pair.1,
            (Variable(_), _) | (_, Variable(_)) => true,
            _ => parameter_part(first.symbol) == parameter_part(second.symbol) || pair.0 == pair.1,
        })
}
