//! Types as they are written.

use std::rc::Rc;

use xbase_classpath::{Class, TypeParameter};
use xbase_common::{Diagnostic, Flags, Name, Primitive, Span};
use xbase_syntax::tree::{self, Identifier, TypeKind};

use super::Checker;
use crate::classes::dotted;
use crate::codes;
use crate::declare::{Lookup, nested_class, path_text, qualified_class};
use crate::types::{Bindings, FunctionShape, MOST_FUNCTION_PARAMETERS, Type};

const MOST_ARRAY_DIMENSIONS: usize = 255;

/// A type, and the constrained type that it was written as.
#[derive(Clone)]
pub(crate) struct Declared {
    pub(super) ty: Type,
    pub(super) constraint: Option<Name>,
}

impl From<Type> for Declared {
    fn from(ty: Type) -> Declared {
        Declared { ty, constraint: None }
    }
}

impl<'p> Checker<'_, 'p> {
    /// The type of something that holds a value, where a constraint could not be checked.
    pub(super) fn value_type(&mut self, written: &tree::Type) -> Type {
        let declared = self.declared_type(written);
        self.unconstrained(declared, written.span)
    }

    /// The same, where it may also be `void`.
    pub(super) fn result_type(&mut self, written: &tree::Type) -> Type {
        let declared = self.declared_result(written);
        self.unconstrained(declared, written.span)
    }

    fn unconstrained(&mut self, Declared { ty, constraint }: Declared, span: Span) -> Type {
        if let Some(constraint) = constraint {
            let message = format!("here `{}` means any `{}`", self.types.simple_name(constraint), self.types.show(&ty));
            let note =
                "a constraint is checked for a variable, a parameter, a result or a cast, but not inside another type";
            self.diagnostics.push(Diagnostic::new(codes::UNCHECKED_CONSTRAINT, span, message).note(note));
        }
        ty
    }

    /// The type of a place whose values the caller checks against the constraint.
    pub(super) fn declared_type(&mut self, written: &tree::Type) -> Declared {
        match self.declared_result(written) {
            Declared { ty: Type::Void, .. } => self
                .error(codes::MISPLACED_TYPE, written.span, "`void` has no values, so it cannot stand here")
                .ty
                .into(),
            declared => declared,
        }
    }

    pub(super) fn declared_result(&mut self, written: &tree::Type) -> Declared {
        let span = written.span;
        Declared::from(match &written.kind {
            TypeKind::Named { path, arguments } => return self.named_type(path, arguments, span),
            TypeKind::Array(element) => match self.value_type(element) {
                Type::Error => Type::Error,
                element if dimensions(&element) < MOST_ARRAY_DIMENSIONS => Type::array_of(element),
                _ => self.error(codes::MISPLACED_TYPE, span, "the JVM allows an array at most 255 dimensions").ty,
            },
            TypeKind::Function { parameters, result } => {
                let parameters = parameters.iter().map(|parameter| self.value_type(parameter)).collect();
                let shape = FunctionShape { parameters, result: self.result_type(result) };
                self.function_type(&shape, span)
            }
            TypeKind::Wildcard { .. } => {
                self.error(codes::WRONG_TYPE_ARGUMENTS, span, "a wildcard cannot stand here: name one type").ty
            }
            TypeKind::Error => Type::Error,
        })
    }

    pub(super) fn function_type(&mut self, shape: &FunctionShape, span: Span) -> Type {
        shape.to_type().unwrap_or_else(|| {
            let message = format!("a function has at most {MOST_FUNCTION_PARAMETERS} parameters");
            let help = "use an interface with one method, which a closure can implement";
            self.report(Diagnostic::new(codes::CLOSURE_MISMATCH, span, message).help(help)).ty
        })
    }

    /// A type argument that is no wildcard.
    pub(super) fn reference_type(&mut self, written: &tree::Type) -> Type {
        let ty = self.value_type(written);
        let is_alias =
            matches!(&written.kind, TypeKind::Named { path, .. } if Primitive::from_keyword(&path[0].name).is_none());
        if !ty.is_primitive() || is_alias {
            return ty.boxed();
        }
        let (primitive, wrapper) = (self.types.show(&ty), self.types.show(&ty.boxed()));
        let error = Diagnostic::new(
            codes::WRONG_TYPE_ARGUMENTS,
            written.span,
            format!("`{primitive}` cannot be a type argument"),
        );
        self.report(error.help(format!("use `{wrapper}`")).fix(format!("Use {wrapper}"), written.span, wrapper));
        ty.boxed()
    }

    fn type_argument(&mut self, written: &tree::Type) -> Type {
        let TypeKind::Wildcard { upper, lower } = &written.kind else { return self.reference_type(written) };
        match (&upper[..], &lower[..]) {
            ([], []) => Type::extends(Type::object()),
            ([bound], []) => Type::extends(self.reference_type(bound)),
            ([], [bound]) => Type::Super(Rc::new(self.reference_type(bound))),
            _ => self.error(codes::WRONG_TYPE_ARGUMENTS, written.span, "a wildcard has at most one bound").ty,
        }
    }

    fn named_type(&mut self, path: &[Identifier], arguments: &[tree::Type], span: Span) -> Declared {
        self.propose_classes(path);
        let (Declared { ty, constraint }, class) = match self.class_at_start_of(path) {
            Some((ty, used)) if used == path.len() || ty == Type::Error => self.expanded(ty),
            _ => (self.report_unknown_type(path).into(), None),
        };
        let given: Vec<Type> = arguments.iter().map(|argument| self.type_argument(argument)).collect();
        if given.is_empty() || ty == Type::Error {
            return Declared { ty, constraint };
        }
        let all = class.map(|class| self.types.type_parameters(class)).unwrap_or_default();
        let own = class.map_or(0, |class| class.type_parameters.len());
        let Some(class) = class.filter(|_| given.len() == own || given.len() == all.len()) else {
            let message = format!("`{}` takes {}, not {}", path_text(path), count(own, "type argument"), given.len());
            return self.error(codes::WRONG_TYPE_ARGUMENTS, span, message).ty.into();
        };
        self.check_bounds(&all[all.len() - given.len()..], &given, span);
        Type::generic(class.name, given).into()
    }

    /// What a named type stands for, and its class unless it is an alias.
    fn expanded(&mut self, named: Type) -> (Declared, Option<&'p Class>) {
        let class = named.class_name().and_then(|class| self.types.classes.find(class));
        match class.and_then(|class| self.expand_alias(class)) {
            Some(base) => {
                self.met_error |= base.ty == Type::Error;
                (base, None)
            }
            None => (named.into(), class),
        }
    }

    fn check_bounds(&mut self, parameters: &[&TypeParameter], given: &[Type], span: Span) {
        if parameters.iter().all(|parameter| self.types.instantiate(&parameter.bounds[0], &Bindings::new()).is_object())
        {
            return;
        }
        let broken = self.types.probe(|types| {
            // A wildcard only has to admit some type within the bound.
            let or_fresh =
                |ty: &Type| if matches!(ty, Type::Extends(_) | Type::Super(_)) { types.fresh() } else { ty.clone() };
            let given: Vec<Type> = given.iter().map(or_fresh).collect();
            let (argument, bound) =
                types.bind_parameters(parameters.iter().copied(), &given, &mut Bindings::new()).err()?;
            Some(format!("`{}` is not within the bound `{}`", types.show(&argument), types.show(&bound)))
        });
        if let Some(message) = broken {
            self.error(codes::WRONG_TYPE_ARGUMENTS, span, message);
        }
    }

    /// The raw type that the path starts with, and how many parts name it.
    pub(super) fn type_at_start_of(&mut self, path: &[Identifier]) -> Option<(Type, usize)> {
        let (named, used) = self.class_at_start_of(path)?;
        let base = self.expanded(named).0.ty;
        Some((base.class_name().map_or(base, Type::class), used))
    }

    fn class_at_start_of(&mut self, path: &[Identifier]) -> Option<(Type, usize)> {
        let (first, classes) = (*path.first()?, self.types.classes);
        if let Some(primitive) = Primitive::from_keyword(&first.name) {
            return Some((Type::Primitive(primitive), 1));
        } else if first.name == "void" {
            return Some((Type::Void, 1));
        } else if self.types.parameter_bound(first.name).is_some() {
            self.observe_type_parameter(first, false);
            return Some((Type::Parameter(first.name), 1));
        }
        let (mut class, mut used) = match self.file.imports.class(classes, self.file.class, first.name) {
            Lookup::Found(class) => (class, 1),
            Lookup::Absent => qualified_class(classes, path)?,
            Lookup::Broken => return Some((Type::Error, path.len())),
            Lookup::Ambiguous(one, other) => {
                let message = format!("`{}` could be `{}` or `{}`", first.name, dotted(one), dotted(other));
                let error =
                    Diagnostic::new(codes::AMBIGUOUS_TYPE, first.span, message).help("import the one you mean by name");
                return Some((self.report(error).ty, path.len()));
            }
        };
        while let Some(nested) =
            path.get(used).filter(|part| !part.name.is_empty()).and_then(|part| nested_class(classes, class, part.name))
        {
            self.observe_class(class, path[used - 1].span);
            (class, used) = (nested, used + 1);
        }
        self.observe_class(class, path[used - 1].span);
        Some((self.mention(class, first.span.to(path[used - 1].span)), used))
    }

    fn mention(&mut self, class: &Class, span: Span) -> Type {
        if !self.types.can_access(class) {
            let reason =
                if class.exported { "is not public" } else { "is in a package that its module does not export" };
            return self.error(codes::INACCESSIBLE, span, format!("`{}` {reason}", dotted(class.name))).ty;
        }
        self.permit_class(class.name, span);
        if class.deprecated {
            self.warn(codes::DEPRECATED, span, format!("`{}` is deprecated", self.types.simple_name(class.name)));
        }
        Type::class(class.name)
    }

    /// Brings a declaration's type parameters into scope.
    pub(super) fn type_parameters(&mut self, written: &[tree::TypeParameter]) -> Vec<TypeParameter> {
        for (position, parameter) in written.iter().enumerate() {
            if written[..position].iter().any(|other| other.name.name == parameter.name.name) {
                let message = format!("there is already a type parameter `{}`", parameter.name.name);
                self.error(codes::DUPLICATE_DECLARATION, parameter.name.span, message);
            }
            self.types.declare_parameter(parameter.name.name, Type::object());
            self.observe_type_parameter(parameter.name, true);
        }
        // The first round only learns the bounds, so that the second can check types that mention them.
        self.silently(|this| written.iter().for_each(|parameter| drop(this.type_parameter(parameter))));
        written.iter().map(|parameter| self.type_parameter(parameter)).collect()
    }

    fn type_parameter(&mut self, written: &tree::TypeParameter) -> TypeParameter {
        let name = written.name.name;
        let mut bounds: Vec<Type> = Vec::new();
        for bound in &written.bounds {
            let ty = self.reference_type(bound);
            let is_interface =
                ty.class_name().is_some_and(|class| self.types.classes.has_flag(class, Flags::INTERFACE));
            let problem = match &ty {
                Type::Error => continue,
                Type::Array(_) => "an array cannot be a bound",
                _ if !bounds.is_empty() && !is_interface => "only the first bound can be other than an interface",
                _ if self.is_bounded_by(&ty, name) => "a type parameter cannot be its own bound",
                _ => {
                    bounds.push(ty);
                    continue;
                }
            };
            self.error(codes::MISPLACED_TYPE, bound.span, problem);
        }
        if bounds.is_empty() {
            bounds.push(Type::object());
        }
        let joint = if bounds.len() == 1 { bounds[0].clone() } else { Type::Intersection(bounds.clone().into()) };
        self.types.declare_parameter(name, joint);
        TypeParameter { name, bounds: bounds.iter().map(|bound| self.types.to_signature(bound)).collect() }
    }

    fn is_bounded_by(&self, ty: &Type, parameter: Name) -> bool {
        match ty {
            Type::Parameter(name) => {
                *name == parameter
                    || self.types.parameter_bound(*name).is_some_and(|bound| self.is_bounded_by(bound, parameter))
            }
            Type::Intersection(all) => self.is_bounded_by(&all[0], parameter),
            _ => false,
        }
    }
}

fn dimensions(ty: &Type) -> usize {
    if let Type::Array(element) = ty { 1 + dimensions(element) } else { 0 }
}

/// `no arguments`, `1 argument`, `2 arguments`
pub(super) fn count(number: usize, noun: &str) -> String {
    match number {
        0 => format!("no {noun}s"),
        1 => format!("1 {noun}"),
        _ => format!("{number} {noun}s"),
    }
}
