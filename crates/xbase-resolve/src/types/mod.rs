//! Java's types, and inference over them.

mod access;
mod capture;
mod casts;
mod checked;
mod conversion;
mod display;
mod erasure;
mod faults;
mod functions;
mod inference;
mod join;
mod numbers;
mod optionals;
mod overriding;
mod refinements;
mod signatures;
mod solving;
mod subtyping;
pub(crate) mod tables;
mod templates;
mod tuples;

use std::rc::Rc;

use smallvec::SmallVec;
use xbase_common::{Name, Primitive, Refinement, name};
use xbase_syntax::tree::Identifier;

pub(crate) use self::checked::{CheckedConversion, NUMBER_CLASSES, number_class};
pub(crate) use self::conversion::{Conversion, ConversionRank, promote, widens};
pub(crate) use self::functions::{FunctionShape, MOST_FUNCTION_PARAMETERS};
pub(crate) use self::numbers::{Bound, MOST_DIGITS, NumberRange, common_decimals, parse_decimal};
pub(crate) use self::signatures::Bindings;
pub(crate) use self::templates::TemplateType;
pub(crate) use self::tuples::{MOST_TUPLE_PARTS, is_tuple_class};
use crate::model::{self, Classes};

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Type {
    /// Stands in after a reported error, and agrees with everything so that no second one follows.
    Error,
    Void,
    /// Of an expression that never completes.
    Never,
    Null,
    Primitive(Primitive),
    Class(ClassType),
    Array(Rc<Type>),
    /// A type parameter of the declaration that is being checked.
    Parameter(Name),
    Capture(usize),
    /// An inference variable.
    Variable(usize),
    Intersection(Rc<[Type]>),
    /// See [`refinements`]. Make one with [`Type::refined`].
    Refined(Refinement, Rc<Type>),
    /// The wildcards, which occur only as type arguments.
    Extends(Rc<Type>),
    Super(Rc<Type>),
}

#[derive(Clone, Debug)]
pub(crate) struct ClassType {
    pub(crate) name: Name,
    /// Absent for a raw type and for a class that is not generic.
    arguments: Option<Rc<[Type]>>,
    /// For a type written with an arrow or as a tuple, a bit for each argument that was written as a primitive.
    primitives: Option<u8>,
    /// For a function type, a bit for each argument that had a wildcard.
    wildcards: u8,
}

impl PartialEq for ClassType {
    fn eq(&self, other: &ClassType) -> bool {
        // A join of tuples must see which of them may hold null.
        let has_same_primitives = || self.primitives.unwrap_or(0) == other.primitives.unwrap_or(0);
        self.name == other.name
            && self.arguments == other.arguments
            && (has_same_primitives() || !is_tuple_class(self.name))
    }
}

impl ClassType {
    pub(crate) fn new(name: Name, arguments: impl IntoIterator<Item = Type>) -> ClassType {
        let mut arguments = arguments.into_iter().peekable();
        ClassType {
            name,
            arguments: arguments.peek().is_some().then(|| arguments.collect()),
            primitives: None,
            wildcards: 0,
        }
    }

    pub(crate) fn arguments(&self) -> &[Type] {
        self.arguments.as_deref().unwrap_or(&[])
    }

    fn map(&self, change: impl FnMut(&Type) -> Type) -> ClassType {
        ClassType { arguments: self.arguments.as_ref().map(|all| all.iter().map(change).collect()), ..*self }
    }
}

impl Type {
    pub(crate) const BOOLEAN: Type = Type::Primitive(Primitive::Boolean);
    pub(crate) const INT: Type = Type::Primitive(Primitive::Int);

    pub(crate) fn class(name: Name) -> Type {
        Type::Class(ClassType { name, arguments: None, primitives: None, wildcards: 0 })
    }

    pub(crate) fn generic(name: Name, arguments: impl IntoIterator<Item = Type>) -> Type {
        Type::Class(functions::without_variance(ClassType::new(name, arguments)))
    }

    pub(crate) fn object() -> Type {
        Type::class(model::object())
    }

    pub(crate) fn string() -> Type {
        Type::class(name!("java/lang/String"))
    }

    pub(crate) fn throwable() -> Type {
        Type::class(name!("java/lang/Throwable"))
    }

    pub(crate) fn list_of(element: Type) -> Type {
        Type::generic(name!("java/util/List"), [element])
    }

    pub(crate) fn array_of(element: Type) -> Type {
        Type::Array(Rc::new(element))
    }

    pub(crate) fn extends(bound: Type) -> Type {
        Type::Extends(Rc::new(bound))
    }

    pub(crate) fn class_name(&self) -> Option<Name> {
        match self {
            Type::Class(class) => Some(class.name),
            _ => None,
        }
    }

    pub(crate) fn is_object(&self) -> bool {
        self.class_name() == Some(model::object())
    }

    pub(crate) fn is_primitive(&self) -> bool {
        matches!(self, Type::Primitive(_))
    }

    pub(crate) fn is_wildcard(&self) -> bool {
        matches!(self, Type::Extends(_) | Type::Super(_))
    }

    pub(crate) fn boxed(&self) -> Type {
        match self {
            Type::Primitive(primitive) => Type::class(primitive.wrapper()),
            Type::Void => Type::class(name!("java/lang/Void")),
            other => other.clone(),
        }
    }

    /// The types that it is directly made of.
    fn parts(&self) -> &[Type] {
        match self {
            Type::Class(class) => class.arguments(),
            Type::Array(inner) | Type::Extends(inner) | Type::Super(inner) | Type::Refined(_, inner) => {
                std::slice::from_ref(inner)
            }
            Type::Intersection(all) => all,
            _ => &[],
        }
    }

    pub(crate) fn map_parts(&self, mut change: impl FnMut(&Type) -> Type) -> Type {
        match self {
            Type::Class(class) => Type::Class(class.map(change)),
            Type::Array(element) => Type::array_of(change(element)),
            Type::Refined(refinement, base) => Type::refined(*refinement, change(base)),
            Type::Extends(bound) => Type::extends(change(bound)),
            Type::Super(bound) => Type::Super(Rc::new(change(bound))),
            Type::Intersection(all) => Type::Intersection(all.iter().map(change).collect()),
            leaf => leaf.clone(),
        }
    }
}

#[derive(Clone)]
pub(crate) struct ParameterInScope {
    pub(crate) written: Identifier,
    /// Its name in types and in class files. It differs from the written one if that hides another parameter.
    pub(crate) name: Name,
    pub(crate) bound: Type,
}

/// What gives meaning to the types of one body: its type parameters, captures and inference variables.
#[derive(Clone)]
pub(crate) struct Types<'c, 'p> {
    pub(crate) classes: &'c Classes<'p>,
    /// The class of the code, which decides what it may access.
    current_class: Name,
    enclosing: SmallVec<[Name; 2]>,
    package: &'static str,
    parameters: Vec<ParameterInScope>,
    captures: Vec<capture::Capture>,
    inference: inference::Inference,
    subtyping_budget: subtyping::Budget,
}

impl<'c, 'p> Types<'c, 'p> {
    pub(crate) fn new(classes: &'c Classes<'p>, current_class: Name) -> Self {
        let mut types = Types {
            classes,
            current_class,
            enclosing: SmallVec::new(),
            package: current_class.package(),
            parameters: Vec::new(),
            captures: Vec::new(),
            inference: inference::Inference::default(),
            subtyping_budget: subtyping::Budget::default(),
        };
        types.enter_class(current_class);
        types
    }

    /// Goes on in another class of the same package.
    pub(crate) fn enter_class(&mut self, class: Name) {
        let program = self.classes.program;
        let opens_scope = |class: &Name| program.source_classes.get(class).is_some_and(|class| class.opens_scope);
        self.current_class = class;
        self.enclosing = program.nest(class).filter(opens_scope).collect();
    }

    /// Brings a type parameter into scope, or changes its bound. Gives its name in types.
    pub(crate) fn declare_parameter(&mut self, written: Identifier, bound: Type) -> Name {
        if let Some(known) = self.parameters.iter_mut().find(|known| known.written.span == written.span) {
            known.bound = bound;
            return known.name;
        }
        let mut name = written.name;
        while self.parameter(name).is_some() {
            name = Name::new(&format!("{name}$"));
        }
        self.parameters.push(ParameterInScope { written, name, bound });
        name
    }

    pub(crate) fn parameter(&self, name: Name) -> Option<&ParameterInScope> {
        self.parameters.iter().find(|parameter| parameter.name == name)
    }

    /// The innermost one that is written so.
    pub(crate) fn parameter_written(&self, name: Name) -> Option<&ParameterInScope> {
        self.parameters.iter().rfind(|parameter| parameter.written.name == name)
    }

    pub(crate) fn parameters(&self) -> &[ParameterInScope] {
        &self.parameters
    }

    pub(crate) fn set_parameters(&mut self, parameters: Vec<ParameterInScope>) {
        self.parameters = parameters;
    }

    /// The bound of a type parameter or a capture, or the base that a refined type is below.
    fn upper_bound(&self, ty: &Type) -> Option<Type> {
        match ty {
            Type::Parameter(name) => Some(self.parameter(*name).map_or_else(Type::object, |it| it.bound.clone())),
            Type::Capture(index) => Some(self.captures[*index].upper.clone()),
            Type::Refined(refinement, base) if !refinements::is_above_base(*refinement) => Some(Type::clone(base)),
            _ => None,
        }
    }

    /// The classes, arrays, primitives and open variables that a value of this type is known to be.
    pub(crate) fn components(&self, ty: &Type) -> SmallVec<[Type; 2]> {
        match self.shallow(ty) {
            Type::Intersection(all) => all.iter().flat_map(|part| self.components(part)).collect(),
            other => match self.upper_bound(other) {
                Some(bound) => self.components(&bound),
                None => smallvec::smallvec![other.clone()],
            },
        }
    }

    /// The primitive that it is, or that it boxes.
    pub(crate) fn unboxed(&self, ty: &Type) -> Option<Primitive> {
        match self.shallow(ty) {
            Type::Primitive(primitive) => Some(*primitive),
            Type::Class(class) => Primitive::from_wrapper(class.name),
            other => self.components(other).iter().find_map(|part| Primitive::from_wrapper(part.class_name()?)),
        }
    }

    pub(crate) fn array_element(&self, ty: &Type) -> Option<Type> {
        self.components(ty).iter().find_map(|part| match part {
            Type::Array(element) => Some(self.shallow(element).clone()),
            _ => None,
        })
    }

    pub(crate) fn is_error(&self, ty: &Type) -> bool {
        *self.shallow(ty) == Type::Error
    }

    pub(crate) fn holds_error(&self, ty: &Type) -> bool {
        let ty = self.shallow(ty);
        *ty == Type::Error || ty.parts().iter().any(|part| self.holds_error(part))
    }

    /// A class as its own code sees it: with its type parameters as arguments.
    pub(crate) fn self_type(&self, class: Name) -> Type {
        let parameters = self.classes.find(class).into_iter().flat_map(|class| &class.type_parameters);
        Type::generic(class, parameters.map(|parameter| Type::Parameter(parameter.name)))
    }

    /// Whether its values are instances of the class, whatever the type arguments.
    pub(crate) fn is_instance(&self, ty: &Type, class: Name) -> bool {
        self.components(ty).iter().filter_map(Type::class_name).any(|name| self.classes.is_subclass(name, class))
    }
}
