//! The library that is always in scope. A class of it is read only once a receiver could have a use for it.

use std::rc::Rc;

use xbase_classpath::Method;
use xbase_common::{Flags, Name, Primitive, name};
use xbase_typed::Type as Erased;

use crate::classes::{Member, object};
use crate::types::{Types, widens};

pub(super) const PACKAGE: &str = "org/eclipse/xtext/xbase/lib/";

/// Each class of extensions, after the class of the receivers that it serves.
const EXTENSIONS: [(&str, &str); 12] = [
    ("java/lang/Object", "Object"),
    ("java/lang/String", "String"),
    ("java/lang/Comparable", "Comparable"),
    ("java/lang/Iterable", "Iterable"),
    ("java/util/List", "List"),
    ("java/util/Collection", "Collection"),
    ("java/util/Iterator", "Iterator"),
    ("java/util/Map", "Map"),
    ("java/util/Map", "Collection"),
    ("java/math/BigInteger", "BigInteger"),
    ("java/math/BigDecimal", "BigDecimal"),
    ("java/lang/Iterable", "Array"),
];

pub(super) const FUNCTION_CLASSES: [&str; 3] = ["InputOutput", "CollectionLiterals", "ArrayLiterals"];

/// The only class that could declare a function of this name.
pub(super) fn home_of_function(name: Name) -> Option<Name> {
    if name.starts_with("print") {
        Some(name!("org/eclipse/xtext/xbase/lib/InputOutput"))
    } else if name.ends_with("ArrayOfSize") {
        Some(array_literals())
    } else {
        (name.starts_with("new") || name.starts_with("empty"))
            .then(|| name!("org/eclipse/xtext/xbase/lib/CollectionLiterals"))
    }
}

pub(super) fn array_literals() -> Name {
    name!("org/eclipse/xtext/xbase/lib/ArrayLiterals")
}

pub(super) fn array_extensions() -> Name {
    name!("org/eclipse/xtext/xbase/lib/ArrayExtensions")
}

/// Those of one name that could apply to a receiver. An absent receiver could be anything.
pub(super) fn extensions<'p>(types: &Types<'_, 'p>, receiver: Option<Erased>, name: Name) -> Rc<[Member<'p, Method>]> {
    types.classes.library_extensions(receiver, name, || {
        let classes = extension_classes(types, receiver);
        let methods = classes.iter().flat_map(|&class| types.classes.methods(class, name).to_vec());
        methods
            .filter(|method| method.symbol.flags.contains(Flags::PUBLIC) && extends(types, method.symbol, receiver))
            .collect()
    })
}

pub(super) fn extension_classes(types: &Types, receiver: Option<Erased>) -> Rc<[Name]> {
    types.classes.library_classes(receiver, || {
        let serves = |class: &str| accepts(types, Erased::Reference(Name::new(class)), receiver);
        let mut stems: Vec<&str> =
            EXTENSIONS.iter().filter(|(class, _)| serves(class)).map(|(_, stem)| *stem).collect();
        // `length` and `get` are too common to make an array of a value of which nothing is known.
        stems.retain(|&stem| stem != "Array" || receiver.is_some());
        if receiver.is_none_or(|receiver| is_function(types, receiver)) {
            stems.extend(["Function", "Procedure"]);
        }
        let primitives =
            Primitive::ALL.into_iter().filter(|&primitive| accepts(types, Erased::Primitive(primitive), receiver));
        stems.extend(primitives.filter_map(|primitive| primitive.wrapper().as_str().rsplit('/').next()));
        let mut classes: Vec<Name> =
            stems.iter().map(|stem| Name::new(&format!("{PACKAGE}{stem}Extensions"))).collect();
        classes.extend(serves("java/lang/Iterable").then(|| name!("xbase/runtime/CollectionArithmetic")));
        let is_big = serves("java/math/BigInteger") || serves("java/math/BigDecimal");
        classes.extend(is_big.then(|| name!("xbase/runtime/BigArithmetic")));
        classes.retain(|&class| types.classes.find(class).is_some());
        classes.into()
    })
}

/// Whether, going by erased types, the method could take the receiver as its first argument.
pub(super) fn extends(types: &Types, method: &Method, receiver: Option<Erased>) -> bool {
    let first = types.classes.descriptor(method.descriptor).0.first().copied();
    method.flags.contains(Flags::STATIC) && first.is_some_and(|first| accepts(types, first, receiver))
}

fn accepts(types: &Types, parameter: Erased, receiver: Option<Erased>) -> bool {
    let Some(receiver) = receiver else { return true };
    let iterable = Erased::Reference(name!("java/lang/Iterable"));
    match (receiver, parameter) {
        (Erased::Primitive(from), Erased::Primitive(to)) => widens(from, to),
        (Erased::Primitive(from), _) => types.erasure_fits(Erased::Reference(from.wrapper()), parameter),
        (Erased::Reference(class), Erased::Primitive(to)) => {
            Primitive::from_wrapper(class).is_some_and(|from| widens(from, to))
        }
        _ if types.erasure_fits(receiver, parameter) => true,
        _ if receiver.element().is_some() => types.erasure_fits(Erased::Reference(name!("java/util/List")), parameter),
        _ if parameter.element().is_some_and(|it| matches!(it, Erased::Reference(_)) && it.element().is_none()) => {
            types.erasure_fits(receiver, iterable)
        }
        (_, Erased::Reference(class)) if is_function(types, receiver) && !is_function(types, parameter) => {
            class != object()
                && !class.starts_with("java/lang/Iter")
                && !class.starts_with("java/lang/Comp")
                && types.classes.functional(class).is_some()
        }
        _ => false,
    }
}

fn is_function(types: &Types, erased: Erased) -> bool {
    types.is_function_type(&types.unerase(erased))
}
