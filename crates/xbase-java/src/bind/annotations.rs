//! The few annotations that show in a symbol.

use xbase_classpath::{AnnotationType, EXTENSION, Retention, Targets, TypeSignature, means_nullable};
use xbase_common::name;

use super::Binder;
use super::lookup::AnyClass;
use super::scope::Scope;
use crate::file::split_package;
use crate::syntax::tree::{Annotation, Modifiers};

impl<'a> Binder<'a> {
    pub(super) fn is_deprecated(&self, scope: Scope<'a>, modifiers: &Modifiers) -> bool {
        modifiers.has_deprecated_tag || self.annotation(scope, modifiers, "java/lang/Deprecated").is_some()
    }

    pub(super) fn is_extension(&self, scope: Scope<'a>, modifiers: &Modifiers) -> bool {
        self.annotation(scope, modifiers, EXTENSION).is_some()
    }

    /// Only the JDK's own sources can say so.
    pub(super) fn is_preview(&self, scope: Scope<'a>, modifiers: &Modifiers) -> bool {
        let annotation = self.annotation(scope, modifiers, "jdk/internal/javac/PreviewFeature");
        annotation.is_some_and(|it| !it.arguments.contains(&(name!("reflective"), vec![name!("true")])))
    }

    pub(super) fn annotation_type(&self, scope: Scope<'a>, modifiers: &Modifiers) -> AnnotationType {
        let values = |class| Some(self.annotation(scope, modifiers, class)?.arguments.iter().map(|(_, path)| path));
        // The value of an enum type can only be written as the constant's own name.
        let constants = |class| Some(values(class)?.filter_map(|path| path.last()));
        let policy = constants("java/lang/annotation/Retention").and_then(|mut names| names.next());
        let targets = constants("java/lang/annotation/Target");
        let container = values("java/lang/annotation/Repeatable").and_then(|mut paths| paths.next());
        AnnotationType {
            retention: policy.and_then(|name| Retention::from_name(name)).unwrap_or_default(),
            targets: targets
                .map(|names| names.filter_map(|name| Targets::from_name(name)).collect())
                .unwrap_or_default(),
            container: container.and_then(|path| self.resolve_class(scope, path)).map(AnyClass::name),
            is_active: values("org/eclipse/xtend/lib/macro/Active").is_some(),
        }
    }

    /// The type of a declaration, which is optional if it is `@Nullable` and that counts.
    pub(super) fn with_nullness(
        &self,
        mut ty: TypeSignature,
        modifiers: &Modifiers,
        is_varargs: bool,
    ) -> TypeSignature {
        let mut names = modifiers.annotations.iter().filter_map(|annotation| annotation.name.last());
        if self.environment.is_strict_null() && names.any(|name| means_nullable(name)) {
            ty.accept_null(is_varargs);
        }
        ty
    }

    /// Resolves only the annotations with the right simple name, so that the others load no classes.
    fn annotation<'m>(&self, scope: Scope<'a>, modifiers: &'m Modifiers, class: &str) -> Option<&'m Annotation> {
        modifiers.annotations.iter().find(|Annotation { name, .. }| {
            name.last().is_some_and(|last| *last == split_package(class).1)
                && self.resolve_class(scope, name).is_some_and(|found| found.name() == class)
        })
    }
}
