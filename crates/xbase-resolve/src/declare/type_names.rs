//! From types as they are written to the checker's types.

use std::rc::Rc;

use xbase_classpath::Class;
use xbase_common::{Name, Origin, Primitive, Span};
use xbase_syntax::tree::{self, Identifier, TypeKind};

use super::suggestions::unknown_qualified_name;
use super::{Aliases, suggest_class};
use crate::model::{ClassLookup, File, path_text};
use crate::problems::{CallProblem, NameProblem, Problem, Problems, TupleProblem, TypeProblem, Warning};
use crate::references::{Meaning, Reference, References, Target, TypePathAtCursor};
use crate::types::{FunctionShape, MOST_FUNCTION_PARAMETERS, MOST_TUPLE_PARTS, Type, Types};

const SIZED_TYPES: [&str; 11] =
    ["int8", "int16", "int32", "int64", "float32", "float64", "bool", "uint8", "uint16", "uint32", "uint64"];

const MOST_ARRAY_DIMENSIONS: usize = 255;

/// Borrows what it needs from whoever resolves a header or checks a body.
pub(crate) struct TypeResolver<'r, 'c, 'p> {
    pub(super) types: &'r mut Types<'c, 'p>,
    problems: &'r mut Problems,
    pub(super) references: &'r mut References,
    aliases: &'r Aliases,
    pub(super) file: &'p File<'p>,
    /// Who wrote the types.
    origin: Origin,
}

/// A type, and the constrained type that it was written as.
#[derive(Clone)]
pub(crate) struct Declared {
    pub(crate) ty: Type,
    pub(crate) constraint: Option<Name>,
}

impl From<Type> for Declared {
    fn from(ty: Type) -> Declared {
        Declared { ty, constraint: None }
    }
}

impl<'r, 'c, 'p> TypeResolver<'r, 'c, 'p> {
    pub(crate) fn new(
        types: &'r mut Types<'c, 'p>,
        problems: &'r mut Problems,
        references: &'r mut References,
        aliases: &'r Aliases,
        file: &'p File<'p>,
    ) -> Self {
        TypeResolver { types, problems, references, aliases, file, origin: Origin::Source }
    }

    /// The type of a place whose values the caller checks against the constraint.
    pub(crate) fn declared_type(&mut self, written: &tree::Type) -> Declared {
        match self.declared_result(written) {
            Declared { ty: Type::Void, .. } => self.report(written.span, TypeProblem::MisplacedVoid).into(),
            declared => declared,
        }
    }

    /// The same, where it may also be `void`.
    pub(crate) fn declared_result(&mut self, written: &tree::Type) -> Declared {
        let span = written.span;
        let ty = match &written.kind {
            TypeKind::Named { path, arguments } => return self.named_type(path, arguments, span),
            TypeKind::Optional(base) => {
                let Declared { ty, constraint } = self.declared_type(base);
                return Declared { ty: self.types.optional(ty), constraint };
            }
            TypeKind::Array(element) => match self.value_type(element) {
                Type::Error => Type::Error,
                element if dimensions(&element) < MOST_ARRAY_DIMENSIONS => Type::array_of(element),
                _ => self.report(span, TypeProblem::TooManyDimensions { limit: MOST_ARRAY_DIMENSIONS }),
            },
            TypeKind::Function { parameters, result } => {
                let parameters = parameters.iter().map(|parameter| self.value_type(parameter)).collect();
                let shape = FunctionShape { parameters, result: self.result_type(result) };
                self.function_type(&shape, span)
            }
            TypeKind::Tuple(parts) => {
                let parts: Vec<Type> = parts.iter().map(|part| self.value_type(part)).collect();
                self.tuple_type(&parts, span)
            }
            TypeKind::Number(number) => match super::numbers::written_range(number) {
                Ok(range) => Type::number(&range),
                Err(problem) => self.report(span, problem),
            },
            TypeKind::Wildcard { .. } => self.report(span, TypeProblem::MisplacedWildcard),
            TypeKind::Error => Type::Error,
        };
        ty.into()
    }

    /// The type of something that holds a value, where a constraint could not be checked.
    pub(crate) fn value_type(&mut self, written: &tree::Type) -> Type {
        let declared = self.declared_type(written);
        self.drop_constraint(declared, written.span)
    }

    /// The same, where it may also be `void`.
    pub(crate) fn result_type(&mut self, written: &tree::Type) -> Type {
        let declared = self.declared_result(written);
        self.drop_constraint(declared, written.span)
    }

    /// A value type that the embedding application wrote.
    pub(crate) fn host_type(&mut self, written: &tree::Type) -> Type {
        let outer = std::mem::replace(&mut self.origin, Origin::Host);
        let ty = self.value_type(written);
        self.origin = outer;
        ty
    }

    /// For a place where a constraint cannot be checked.
    pub(crate) fn drop_constraint(&mut self, Declared { ty, constraint }: Declared, span: Span) -> Type {
        if let Some(constraint) = constraint {
            let (constrained, base) = (self.types.simple_name(constraint), self.types.show(&ty));
            self.problems.report_from(self.origin, span, Warning::UncheckedConstraint { ty: constrained, base });
        }
        ty
    }

    pub(crate) fn function_type(&mut self, shape: &FunctionShape, span: Span) -> Type {
        let too_many = CallProblem::TooManyFunctionParameters { limit: MOST_FUNCTION_PARAMETERS };
        shape.to_type().unwrap_or_else(|| self.report(span, too_many))
    }

    pub(crate) fn tuple_type(&mut self, parts: &[Type], span: Span) -> Type {
        match Type::tuple(parts) {
            Some(_) if parts.contains(&Type::Error) => Type::Error,
            Some(tuple) => tuple,
            None => self.report(span, TupleProblem::TooManyParts { limit: MOST_TUPLE_PARTS }),
        }
    }

    /// What `throws` names, which unlike what is caught may be a type parameter.
    pub(super) fn thrown_type(&mut self, written: &tree::Type) -> Type {
        match self.silently(|this| this.value_type(written)) {
            ty @ Type::Parameter(_) if self.types.is_subtype(&ty, &Type::throwable()) => ty,
            _ => self.exception_type(written),
        }
    }

    pub(crate) fn exception_type(&mut self, written: &tree::Type) -> Type {
        let ty = self.value_type(written);
        if ty == Type::Error || ty.class_name().is_some() && self.types.is_subtype(&ty, &Type::throwable()) {
            return ty;
        }
        let ty = self.types.show(&ty);
        self.report(written.span, TypeProblem::NotAnException { ty })
    }

    /// A type argument that is no wildcard. An alias of a primitive stands for its box.
    pub(crate) fn reference_type(&mut self, written: &tree::Type) -> Type {
        let ty = self.value_type(written);
        let is_alias =
            matches!(&written.kind, TypeKind::Named { path, .. } if Primitive::from_keyword(&path[0].name).is_none());
        if ty.is_primitive() && !is_alias {
            let (primitive, wrapper) = (self.types.show(&ty), self.types.show(&ty.boxed()));
            self.report(written.span, TypeProblem::PrimitiveTypeArgument { primitive, wrapper });
        }
        ty.boxed()
    }

    fn type_argument(&mut self, written: &tree::Type) -> Type {
        let TypeKind::Wildcard { upper, lower } = &written.kind else { return self.reference_type(written) };
        match (&upper[..], &lower[..]) {
            ([], []) => Type::extends(Type::object()),
            ([bound], []) => Type::extends(self.reference_type(bound)),
            ([], [bound]) => Type::Super(Rc::new(self.reference_type(bound))),
            _ => self.report(written.span, TypeProblem::WildcardWithSeveralBounds),
        }
    }

    fn named_type(&mut self, path: &[Identifier], arguments: &[tree::Type], span: Span) -> Declared {
        self.observe_path_at_cursor(path);
        let (declared, class) = match self.resolve_prefix(path) {
            Some((ty, used)) if used == path.len() || ty == Type::Error => self.expand_alias(ty),
            _ => (self.report_unknown_type(path).into(), None),
        };
        let given: Vec<Type> = arguments.iter().map(|argument| self.type_argument(argument)).collect();
        if given.is_empty() || declared.ty == Type::Error {
            return declared;
        }
        // An inner class takes its own arguments, or those of its outer classes too.
        let all = class.map(|class| self.types.type_parameters(class)).unwrap_or_default();
        let own = class.map_or(0, |class| class.type_parameters.len());
        let Some(class) = class.filter(|_| given.len() == own || given.len() == all.len()) else {
            let problem = TypeProblem::TypeArgumentCount { class: path_text(path), expected: own, given: given.len() };
            return self.report(span, problem).into();
        };
        self.check_bounds(&all[all.len() - given.len()..], &given, span);
        Type::generic(class.name, given).into()
    }

    /// What a named type stands for, and its class unless it is an alias.
    fn expand_alias(&mut self, named: Type) -> (Declared, Option<&'p Class>) {
        let class = named.class_name().and_then(|class| self.types.classes.find(class));
        match class.and_then(|class| self.aliases.expand(self.types, class)) {
            Some(base) => {
                self.problems.is_tainted |= base.ty == Type::Error;
                (base, None)
            }
            None => (named.into(), class),
        }
    }

    /// The raw type that the path starts with, and how many parts name it.
    pub(crate) fn type_at_start_of(&mut self, path: &[Identifier]) -> Option<(Type, usize)> {
        self.declared_at_start_of(path).map(|(declared, used)| (declared.ty, used))
    }

    /// The same, with its constraint.
    pub(crate) fn declared_at_start_of(&mut self, path: &[Identifier]) -> Option<(Declared, usize)> {
        let (named, used) = self.resolve_prefix(path)?;
        let Declared { ty, constraint } = self.expand_alias(named).0;
        Some((Declared { ty: ty.class_name().map_or(ty, Type::class), constraint }, used))
    }

    /// As [`TypeResolver::type_at_start_of`], but an alias stays its own class.
    fn resolve_prefix(&mut self, path: &[Identifier]) -> Option<(Type, usize)> {
        let (first, classes) = (*path.first()?, self.types.classes);
        if let Some(primitive) = Primitive::from_keyword(&first.name) {
            return Some((Type::Primitive(primitive), 1));
        }
        if first.name == "void" {
            return Some((Type::Void, 1));
        }
        if let Some(parameter) = self.types.parameter_written(first.name) {
            self.references.observe(first, Meaning::TypeParameter { declared: parameter.written.span }, None);
            return Some((Type::Parameter(parameter.name), 1));
        }
        let (mut class, mut used) = match self.look_up_class(first.name) {
            ClassLookup::Found(class) => (class, 1),
            ClassLookup::Absent => classes.find_qualified(path).or_else(|| Some((self.sized_type(first.name)?, 1)))?,
            ClassLookup::Broken => return Some((Type::Error, path.len())),
            ClassLookup::Ambiguous(one, other) => {
                let problem = NameProblem::AmbiguousType { name: first.name, one, other };
                return Some((self.report(first.span, problem), path.len()));
            }
        };
        while let Some(part) = path.get(used).filter(|part| !part.name.is_empty())
            && let Some(nested) = classes.find_nested(class.name, part.name)
        {
            self.record(Reference::named(path[used - 1], Target::Class(class)));
            class = nested;
            used += 1;
        }
        Some((self.use_class(class, &path[..used]), used))
    }

    /// The member classes of the enclosing classes come before anything that the file imports.
    fn look_up_class(&self, name: Name) -> ClassLookup<'p> {
        let (classes, enclosing) = (self.types.classes, self.types.enclosing_classes());
        let visible_in = |&outer| classes.find_nested(outer, name).filter(|class| self.types.can_access(class));
        match enclosing.iter().find_map(visible_in) {
            Some(class) => ClassLookup::Found(class),
            None => match self.file.imports.class(classes, self.file.class.package(), name) {
                ClassLookup::Absent => self.fallback_class(name).map_or(ClassLookup::Absent, ClassLookup::Found),
                other => other,
            },
        }
    }

    fn fallback_class(&self, name: Name) -> Option<&'p Class> {
        let classes = self.types.classes;
        let packages = &classes.program.options.host.as_ref()?.fallback_packages;
        let mut found = packages.iter().filter_map(|package| classes.find(Name::new(&format!("{package}/{name}"))));
        found.find(|class| self.types.can_access(class))
    }

    /// `int8`, `uint64` and their kin are aliases that the runtime declares.
    fn sized_type(&self, name: Name) -> Option<&'p Class> {
        let is_sized = self.file.dialect.additions && SIZED_TYPES.contains(&name.as_str());
        is_sized.then(|| self.types.classes.find(Name::new(&format!("xbase/runtime/Sized${name}"))))?
    }

    fn use_class(&mut self, class: &'p Class, path: &[Identifier]) -> Type {
        let name = path[path.len() - 1];
        let (span, is_use) = (path[0].span.to(name.span), self.types.can_access(class));
        self.record(Reference { name, span, origin: self.origin, target: Target::Class(class), is_use });
        if !is_use {
            return self
                .report(span, NameProblem::InaccessibleClass { class: class.name, is_exported: class.exported });
        }
        Type::class(class.name)
    }

    pub(crate) fn report_unknown_type(&mut self, path: &[Identifier]) -> Type {
        // A failed import or a syntax error has been reported, and is the likely cause.
        if self.file.imports.is_incomplete || path.iter().any(|part| part.name.is_empty()) {
            return Type::Error;
        }
        let (classes, span) = (self.types.classes, path[0].span.to(path[path.len() - 1].span));
        let unknown = |path, suggestion| NameProblem::UnknownType { path, suggestion };
        let problem = match path {
            [simple] => unknown(path_text(path), suggest_class(classes, self.file, simple.name, Vec::new())),
            _ => unknown_qualified_name(classes, path, unknown),
        };
        self.report(span, problem)
    }

    /// Tells an editor that a class could stand in the part of the path that has the cursor.
    pub(crate) fn observe_path_at_cursor(&mut self, path: &[Identifier]) {
        let position = path.iter().position(|part| self.references.is_at_cursor(part.span));
        let Some(position) = position.filter(|_| self.origin == Origin::Source) else { return };
        let (qualifier, name) = (&path[..position], path[position].span);
        let outer = self.silently(|this| this.type_at_start_of(qualifier)).and_then(|(ty, _)| ty.class_name());
        let type_path = match outer {
            Some(outer) => TypePathAtCursor::Qualified { name, prefix: format!("{outer}$") },
            None if qualifier.is_empty() => {
                let type_parameters = self.types.parameters().iter().map(|parameter| parameter.written.name).collect();
                let enclosing = self.types.enclosing_classes().iter();
                let ancestors = enclosing.flat_map(|&class| self.types.classes.hierarchy(class).to_vec());
                TypePathAtCursor::Simple { name, type_parameters, outers: ancestors.map(|it| it.name).collect() }
            }
            None => TypePathAtCursor::Qualified { name, prefix: path_text(qualifier).replace('.', "/") + "/" },
        };
        self.references.in_scope.type_paths.push(type_path);
    }

    fn record(&mut self, reference: Reference<'p>) {
        self.references.record(self.types, self.problems, reference, None);
    }

    pub(super) fn report(&mut self, span: Span, problem: impl Into<Problem>) -> Type {
        self.types.report(self.problems, self.origin, span, problem.into());
        Type::Error
    }

    /// Drops the problems of something that is resolved, and reported, elsewhere as well.
    pub(crate) fn silently<T>(&mut self, resolve: impl FnOnce(&mut Self) -> T) -> T {
        let checkpoint = self.problems.checkpoint();
        let result = resolve(self);
        self.problems.roll_back(checkpoint);
        result
    }
}

fn dimensions(ty: &Type) -> usize {
    if let Type::Array(element) = ty { 1 + dimensions(element) } else { 0 }
}
