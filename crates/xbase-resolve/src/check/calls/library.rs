//! The library that is always in scope. A class of it is read only once a receiver could have a use for it.

use std::cell::RefCell;
use std::rc::Rc;

use rustc_hash::FxHashMap;
use xbase_classpath::Method;
use xbase_common::{Flags, Name, Primitive, name};
use xbase_typed::Type as Erased;

use crate::model::Member;
use crate::types::{Types, widens};

pub(super) const PACKAGE: &str = "org/eclipse/xtext/xbase/lib";

/// Whether Eclipse's library has the class too.
pub(super) fn is_eclipses(class: Name) -> bool {
    class.starts_with(PACKAGE)
}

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

/// The library's classes for one thread, by the receivers that they serve. An absent receiver could be anything.
#[derive(Default)]
pub(crate) struct Library<'p> {
    classes: RefCell<FxHashMap<Option<Erased>, Rc<[Name]>>>,
    extensions: RefCell<FxHashMap<(Option<Erased>, Name), Methods<'p>>>,
}

type Methods<'p> = Rc<[Member<'p, Method>]>;

/// The classes whose static methods are in scope as functions.
pub(super) fn function_classes() -> [Name; 3] {
    [
        name!("org/eclipse/xtext/xbase/lib/InputOutput"),
        name!("org/eclipse/xtext/xbase/lib/CollectionLiterals"),
        array_literals(),
    ]
}

pub(super) fn array_literals() -> Name {
    name!("org/eclipse/xtext/xbase/lib/ArrayLiterals")
}

pub(super) fn array_extensions() -> Name {
    name!("org/eclipse/xtext/xbase/lib/ArrayExtensions")
}

impl<'p> Library<'p> {
    /// Those of one name that could apply to a receiver.
    pub(super) fn extensions(&self, types: &Types<'_, 'p>, receiver: Option<Erased>, name: Name) -> Methods<'p> {
        if let Some(known) = self.extensions.borrow().get(&(receiver, name)) {
            return known.clone();
        }
        let classes = self.extension_classes(types, receiver);
        let methods = classes.iter().flat_map(|&class| types.classes.methods(class, name).to_vec());
        let found: Methods = methods
            .filter(|method| method.symbol.flags.contains(Flags::PUBLIC) && extends(types, method.symbol, receiver))
            .collect();
        self.extensions.borrow_mut().insert((receiver, name), found.clone());
        found
    }

    pub(super) fn extension_classes(&self, types: &Types, receiver: Option<Erased>) -> Rc<[Name]> {
        self.classes.borrow_mut().entry(receiver).or_insert_with(|| classes_serving(types, receiver)).clone()
    }
}

fn classes_serving(types: &Types, receiver: Option<Erased>) -> Rc<[Name]> {
    let serves = |class: &str| accepts(types, Erased::Reference(Name::new(class)), receiver);
    let mut stems: Vec<&str> = EXTENSIONS.iter().filter(|(class, _)| serves(class)).map(|(_, stem)| *stem).collect();
    // `length` and `get` are too common to make an array of a value of which nothing is known.
    stems.retain(|&stem| stem != "Array" || receiver.is_some());
    if receiver.is_none_or(|receiver| is_function(types, receiver)) {
        stems.extend(["Function", "Procedure"]);
    }
    let primitives =
        Primitive::ALL.into_iter().filter(|&primitive| accepts(types, Erased::Primitive(primitive), receiver));
    stems.extend(primitives.filter_map(|primitive| primitive.wrapper().as_str().rsplit('/').next()));
    let mut classes: Vec<Name> = stems.iter().map(|stem| Name::new(&format!("{PACKAGE}/{stem}Extensions"))).collect();
    if serves("java/lang/Iterable") {
        classes.push(name!("xbase/runtime/CollectionArithmetic"));
    }
    if serves("java/math/BigInteger") || serves("java/math/BigDecimal") {
        classes.push(name!("xbase/runtime/BigArithmetic"));
    }
    classes.retain(|&class| types.classes.find(class).is_some());
    classes.into()
}

/// Whether, going by erased types, the method could take the receiver as its first argument.
pub(super) fn extends(types: &Types, method: &Method, receiver: Option<Erased>) -> bool {
    method.flags.contains(Flags::STATIC) && takes_first(types, method, receiver)
}

/// The same for a method that need not be static.
pub(super) fn takes_first(types: &Types, method: &Method, receiver: Option<Erased>) -> bool {
    let becomes_function =
        |first| is_function(types, first) && receiver.is_some_and(|it| stands_for_function(types, it));
    let first = types.classes.descriptor(method.descriptor).0.first().copied();
    first.is_some_and(|first| accepts(types, first, receiver) || becomes_function(first))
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
        _ => is_function(types, receiver) && stands_for_function(types, parameter),
    }
}

/// Whether it is an interface or an abstract class that a function converts to and from.
fn stands_for_function(types: &Types, erased: Erased) -> bool {
    let Erased::Reference(class) = erased else { return false };
    // These two happen to have one abstract method, but a function is not meant as either.
    let is_accidental = class == name!("java/lang/Iterable") || class == name!("java/lang/Comparable");
    !is_accidental && !is_function(types, erased) && types.classes.functional(class).is_some()
}

fn is_function(types: &Types, erased: Erased) -> bool {
    types.is_function_type(&types.unerase(erased))
}
