//! Written types to signatures and descriptors.

use rustc_hash::FxHashSet;
use xbase_classpath::{ClassSignature, TypeArgument, TypeParameter, TypeSignature};
use xbase_common::Name;

use super::Binder;
use super::lookup::AnyClass;
use super::scope::{Scope, TypeName};
use crate::syntax::tree::{self, ClassType, File, Type, joined, qualified};

impl<'a> Binder<'a> {
    pub(super) fn signature(&self, scope: Scope<'a>, ty: &Type) -> TypeSignature {
        let (mut element, mut dimensions) = (ty, 0);
        let signature = loop {
            match element {
                Type::Void => break TypeSignature::Void,
                Type::Primitive(primitive) => break TypeSignature::Primitive(*primitive),
                Type::Class(class) => break self.reference_signature(scope, class),
                Type::Array(inner) => (element, dimensions) = (inner, dimensions + 1),
            }
        };
        (0..dimensions).fold(signature, |element, _| TypeSignature::Array(Box::new(element)))
    }

    pub(super) fn reference_signature(&self, scope: Scope<'a>, ty: &ClassType) -> TypeSignature {
        match self.resolve_simple_name(scope, ty.path[0]) {
            Some(TypeName::Variable(parameter, _)) => TypeSignature::Variable(parameter.name),
            _ => TypeSignature::Class(self.class_signature(scope, ty)),
        }
    }

    pub(super) fn class_signature(&self, scope: Scope<'a>, ty: &ClassType) -> ClassSignature {
        self.resolved_signature(scope, ty).unwrap_or_else(|| ClassSignature::raw(self.likely_name(scope, &ty.path)))
    }

    fn resolved_signature(&self, scope: Scope<'a>, ty: &ClassType) -> Option<ClassSignature> {
        let (start, mut class) = self.first_class(scope, &ty.path)?;
        // `Inner` alone means `Outer<T>.Inner`, as seen from the nearest class around that has it as a member.
        let outer_arguments = class.enclosing_instance().and_then(|outer| {
            let mut sites = scope.enclosing_classes().map(|site| self.this_type(AnyClass::Source(site)));
            sites.find_map(|site| self.arguments_as(site, outer))
        });
        let mut signature = self.apply(scope, class, outer_arguments, &ty.arguments[start]);
        for (&name, written) in ty.path.iter().zip(&ty.arguments).skip(start + 1) {
            class = self.member_class(class, name)?;
            let outer_arguments = class.enclosing_instance().and_then(|outer| self.arguments_as(signature, outer));
            signature = self.apply(scope, class, outer_arguments, written);
        }
        Some(signature)
    }

    fn apply(
        &self,
        scope: Scope<'a>,
        class: AnyClass<'a>,
        outer_arguments: Option<Vec<TypeArgument>>,
        written: &[tree::TypeArgument],
    ) -> ClassSignature {
        let mut arguments = outer_arguments.unwrap_or_default();
        arguments.extend(written.iter().map(|argument| self.nested(|| self.type_argument(scope, argument))));
        // Too few arguments make a raw type, and too many are an error.
        if !arguments.is_empty() && arguments.len() != self.type_variables(class).len() {
            arguments.clear();
        }
        ClassSignature { name: class.name(), arguments }
    }

    fn type_argument(&self, scope: Scope<'a>, argument: &tree::TypeArgument) -> TypeArgument {
        match argument {
            tree::TypeArgument::Exact(ty) => TypeArgument::Exact(self.signature(scope, ty)),
            tree::TypeArgument::Extends(ty) => TypeArgument::Extends(self.signature(scope, ty)),
            tree::TypeArgument::Super(ty) => TypeArgument::Super(self.signature(scope, ty)),
            tree::TypeArgument::Any => TypeArgument::Any,
        }
    }

    /// A missing class may be one that an annotation processor will generate, so this goes by Java's conventions.
    fn likely_name(&self, scope: Scope<'a>, path: &[Name]) -> Name {
        let file: &File = scope.owner.file;
        let with_members = |class: &str, members: &[Name]| match members {
            [] => Name::new(class),
            _ => Name::new(&format!("{class}${}", joined(members, "$"))),
        };
        if let Some((index, class)) = self.first_class(scope, path) {
            return with_members(&class.name(), &path[index + 1..]);
        }
        let path = [file.single_import(path[0]).unwrap_or(&path[..1]), &path[1..]].concat();
        let index = path.iter().position(|part| part.starts_with(char::is_uppercase)).unwrap_or(path.len() - 1);
        let package = if index == 0 { file.package.clone() } else { joined(&path[..index], "/") };
        with_members(&qualified(&package, &path[index]), &path[index + 1..])
    }

    pub(super) fn type_parameters(&self, scope: Scope<'a>, written: &'a [tree::TypeParameter]) -> Vec<TypeParameter> {
        let parameter = |parameter: &'a tree::TypeParameter| {
            let mut bounds: Vec<_> = parameter.bounds.iter().map(|it| self.reference_signature(scope, it)).collect();
            // Only the first bound may be a variable, and none may lead back.
            if bounds.len() > 1 {
                bounds.retain(|bound| matches!(bound, TypeSignature::Class(_)));
            }
            if bounds.is_empty() || self.erasure_of_variable(parameter, scope).is_none() {
                bounds = vec![TypeSignature::Class(ClassSignature::object())];
            }
            TypeParameter { name: parameter.name, bounds }
        };
        written.iter().map(parameter).collect()
    }

    /// `signature` is one that was resolved in this scope.
    pub(super) fn descriptor(&self, scope: Scope<'a>, signature: &TypeSignature) -> String {
        match signature {
            TypeSignature::Void => "V".to_owned(),
            TypeSignature::Primitive(primitive) => primitive.descriptor().to_string(),
            TypeSignature::Class(class) => format!("L{};", class.name),
            TypeSignature::Refined(_, base) => self.descriptor(scope, base),
            TypeSignature::Array(element) => format!("[{}", self.descriptor(scope, element)),
            TypeSignature::Variable(name) => {
                let erasure = match self.resolve_simple_name(scope, *name) {
                    Some(TypeName::Variable(parameter, scope)) => self.erasure_of_variable(parameter, scope),
                    _ => None,
                };
                format!("L{};", erasure.unwrap_or(ClassSignature::object().name))
            }
        }
    }

    /// Absent if its bounds run in a circle.
    fn erasure_of_variable(&self, mut parameter: &'a tree::TypeParameter, mut scope: Scope<'a>) -> Option<Name> {
        let mut seen = FxHashSet::default();
        while let Some(bound) = parameter.bounds.first() {
            match self.resolve_simple_name(scope, bound.path[0]) {
                Some(TypeName::Variable(next, _)) if !seen.insert(std::ptr::from_ref(next)) => return None,
                Some(TypeName::Variable(next, its_scope)) => (parameter, scope) = (next, its_scope),
                _ => return Some(self.class_signature(scope, bound).name),
            }
        }
        Some(ClassSignature::object().name)
    }
}
