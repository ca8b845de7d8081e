//! How much an operation lets a program see of a constant collection, or of one of its elements.

use xbase_typed::{Dispatch, Expr, ExprKind, MethodRef, Operation, Type};

use super::boxes::wrapped_primitive;
use super::library::iterable_extension;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Exposure {
    /// It is only read, and `===` reaches neither it nor anything inside it.
    Content,
    /// It is only read, but its elements get out.
    Elements,
    /// The object itself gets out.
    Identity,
}

impl Exposure {
    /// That of a collection, given that of an element which is taken from it.
    pub(super) fn of_container(self) -> Exposure {
        self.min(Exposure::Elements)
    }

    /// That of the first operand, given the type and the exposure of the result.
    pub(super) fn of_first_operand(operation: &Operation, operands: &[Expr], ty: Type, result: Exposure) -> Exposure {
        match operation {
            Operation::Unbox(_) => Exposure::Content,
            Operation::Compare(_) if matches!(operands[1].kind, ExprKind::Null) => Exposure::Content,
            // A cast to another class could tell a collection from its unmodifiable view.
            Operation::Cast if is_plain(ty) || matches!(ty, Type::Reference(class) if is_container(&class)) => result,
            Operation::Call(method) if method.dispatch.has_receiver() && is_container(&method.owner) => {
                of_receiver(method, &operands[1..], result)
            }
            Operation::Call(method) if method.dispatch == Dispatch::Static => of_extended(method, operands, result),
            _ => Exposure::Identity,
        }
    }
}

fn of_receiver(method: &MethodRef, arguments: &[Expr], result: Exposure) -> Exposure {
    match (method.name.as_str(), arguments) {
        ("size" | "isEmpty", []) => Exposure::Content,
        ("contains" | "containsKey" | "containsValue" | "indexOf" | "lastIndexOf", [wanted]) => of_search(wanted),
        ("get", [key]) | ("getOrDefault", [key, _]) => of_search(key).max(result.of_container()),
        ("getKey" | "getValue", []) => result.of_container(),
        ("forEach", [_]) => Exposure::Elements,
        _ => Exposure::Identity,
    }
}

fn of_extended(method: &MethodRef, operands: &[Expr], result: Exposure) -> Exposure {
    let is_for_lists = method.owner.as_str() == "org/eclipse/xtext/xbase/lib/ListExtensions";
    match (iterable_extension(method).or(is_for_lists.then(|| method.name.as_str())), operands) {
        (Some("contains"), [_, wanted]) => of_search(wanted),
        (Some("head" | "last" | "lastOrNull"), _) => result.of_container(),
        (Some("exists" | "forall" | "findFirst" | "forEach" | "fold" | "reduce" | "join" | "size"), _) => {
            Exposure::Elements
        }
        // A view that gets out could be asked to remove an element.
        (Some("map" | "flatMap" | "filter" | "reject"), _) => result.max(Exposure::Elements),
        _ => Exposure::Identity,
    }
}

/// The `equals` of what is searched for gets to see the elements.
fn of_search(wanted: &Expr) -> Exposure {
    if is_plain(wanted.ty) { Exposure::Content } else { Exposure::Elements }
}

fn is_plain(ty: Type) -> bool {
    matches!(ty, Type::Primitive(_)) || ty == Type::string() || wrapped_primitive(ty).is_some()
}

fn is_container(class: &str) -> bool {
    matches!(
        class,
        "java/lang/Iterable"
            | "java/util/Collection"
            | "java/util/List"
            | "java/util/Set"
            | "java/util/Map"
            | "org/eclipse/xtext/xbase/lib/Pair"
    )
}
