//! The objects that collect the text of a template, and their methods.

use xbase_common::{Name, Span, name};
use xbase_typed::{Dispatch, MethodRef};

use crate::check::tree::Expr;
use crate::types::{TemplateType, Type, Types};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum BuilderKind {
    /// Ours, which only ever becomes a `String`.
    Template,
    Concatenation,
    /// What a `StringConcatenationClient` writes to.
    Target,
}

/// Where in the text so far a value goes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Placement {
    AtEnd,
    /// As a loop's separator does.
    BeforeWhitespace,
}

#[derive(Clone)]
pub(super) struct Builder {
    pub(super) kind: BuilderKind,
    /// A read of the variable that holds it.
    pub(super) value: Expr,
}

impl BuilderKind {
    pub(super) fn class(self) -> Name {
        match self {
            BuilderKind::Template => name!("xbase/runtime/Template"),
            BuilderKind::Concatenation => TemplateType::Concatenation.class(),
            BuilderKind::Target => name!("org/eclipse/xtend2/lib/StringConcatenationClient$TargetStringConcatenation"),
        }
    }

    pub(super) fn instantiate(self, span: Span) -> Expr {
        let (name, descriptor) = (name!("<init>"), name!("()V"));
        let constructor = MethodRef { owner: self.class(), name, descriptor, dispatch: Dispatch::Constructor };
        Expr::call(constructor, Vec::new(), Type::class(self.class()), span)
    }
}

impl Builder {
    pub(super) fn append_text(&self, text: &str, span: Span) -> Expr {
        let descriptor = match self.kind {
            BuilderKind::Template | BuilderKind::Concatenation => name!("(Ljava/lang/String;)V"),
            BuilderKind::Target => name!("(Ljava/lang/Object;)V"),
        };
        self.call(name!("append"), descriptor, [Expr::string(text, span)], span)
    }

    pub(super) fn new_line(&self, span: Span) -> Expr {
        self.call(name!("newLine"), name!("()V"), [], span)
    }

    pub(super) fn new_line_unless_blank(&self, span: Span) -> Expr {
        let is_ours = self.kind == BuilderKind::Template;
        let name = if is_ours { name!("newLineUnlessBlank") } else { name!("newLineIfNotEmpty") };
        self.call(name, name!("()V"), [], span)
    }

    /// A concatenation gets the overload that javac would choose in Eclipse's code, since subclasses can tell.
    pub(super) fn append_value(
        &self,
        types: &mut Types,
        placement: Placement,
        value: Expr,
        indentation: &str,
        span: Span,
    ) -> Expr {
        let name = match (placement, self.kind) {
            (Placement::AtEnd, _) => name!("append"),
            (Placement::BeforeWhitespace, BuilderKind::Template) => name!("appendSeparator"),
            (Placement::BeforeWhitespace, _) => name!("appendImmediate"),
        };
        let has_overloads = placement == Placement::AtEnd && self.kind != BuilderKind::Template;
        let parameter = if has_overloads && self.kind == BuilderKind::Concatenation {
            parameter_for(types, &value.ty)
        } else {
            name!("java/lang/Object")
        };
        if has_overloads && indentation.is_empty() {
            return self.call(name, Name::new(&format!("(L{parameter};)V")), [value], span);
        }
        let descriptor = Name::new(&format!("(L{parameter};Ljava/lang/String;)V"));
        self.call(name, descriptor, [value, Expr::string(indentation, span)], span)
    }

    pub(super) fn into_string(self, span: Span) -> Expr {
        let to_string = self.method(name!("toString"), name!("()Ljava/lang/String;"));
        Expr::call(to_string, vec![self.value], Type::string(), span)
    }

    fn call(&self, name: Name, descriptor: Name, arguments: impl IntoIterator<Item = Expr>, span: Span) -> Expr {
        let receiver = Expr { span, ..self.value.clone() };
        Expr::call(self.method(name, descriptor), [receiver].into_iter().chain(arguments).collect(), Type::Void, span)
    }

    fn method(&self, name: Name, descriptor: Name) -> MethodRef {
        let dispatch = if self.kind == BuilderKind::Target { Dispatch::Interface } else { Dispatch::Virtual };
        MethodRef { owner: self.kind.class(), name, descriptor, dispatch }
    }
}

/// A type that is still being inferred counts as `Object`, whose overload looks at the value itself.
fn parameter_for(types: &mut Types, ty: &Type) -> Name {
    let ty = types.shallow(ty).clone();
    let is_known = !types.is_open(&ty);
    [TemplateType::String, TemplateType::Concatenation, TemplateType::Client]
        .into_iter()
        .find(|overload| is_known && types.probe(|types| types.is_subtype(&ty, &overload.ty())))
        .map_or(name!("java/lang/Object"), TemplateType::class)
}
