//! What every kind of type has apart from its members: supertypes and annotations. Also the elements of annotation types.

use rustc_hash::FxHashSet;
use xbase_classpath::Targets;
use xbase_common::{Flags, Name, Span, name};
use xbase_syntax::tree::{self, Identifier};
use xbase_typed::build::{self, At};
use xbase_typed::{Operation, Type as Erased};

use super::Expander;
use crate::check::Member;
use crate::model::Symbol;
use crate::problems::AnnotationProblem;
use crate::types::Type;

impl<'p> Expander<'_, '_, 'p> {
    /// Also brings the type's own type parameters into scope.
    pub(super) fn expand_type(&mut self, name: Identifier) {
        self.checker.type_resolver().class_header(self.definition);
        if self.can_inherit() {
            self.check_inheritance(name.span);
        }

        let mut targets = Targets::TYPE | Targets::TYPE_USE;
        targets.set(Targets::ANNOTATION_TYPE, self.definition.flags.contains(Flags::ANNOTATION));
        let annotations = self.kept_annotations(self.definition.annotations(), targets);
        self.expansion.members.push(Member::ClassAnnotations(annotations));

        let written = self.definition.annotations();
        let promise = self.checker.type_resolver().find_annotation(written, name!("java/lang/FunctionalInterface"));
        if let Some(promise) = promise
            && !(self.is_interface() && self.checker.types.classes.functional(self.class).is_some())
        {
            self.checker.report(promise.ty.span, AnnotationProblem::NotFunctional { class: name.name.as_str() });
        }
    }

    /// The constructor takes what the class captures, and then the arguments of its superclass's.
    pub(super) fn expand_anonymous_class(&mut self, span: Span) {
        self.checker.type_resolver().supertypes(self.definition);
        self.check_inheritance(span);
        let Some((fields, _, inherited)) = self.checker.anonymous_constructor(self.class) else { return };
        for field in &fields {
            let flags = Flags::FINAL | Flags::SYNTHETIC;
            self.expansion.members.push(Member::Field(build::field(field.name, flags, field.ty, span)));
        }
        let at = At(span);
        let mut constructor = build::constructor(&build::class(self.class, Flags::empty(), span), fields);
        let parameters = Operation::New(inherited).operand_types(self.class);
        let arguments = parameters.into_iter().map(|ty| at.read(build::add_parameter(&mut constructor, ty))).collect();
        if let Some(call) = &mut constructor.super_call {
            call.constructor = inherited;
            call.arguments = arguments;
        }
        constructor.span = span;
        self.expansion.members.push(Member::Method(Box::new(constructor)));
    }

    /// An element of an annotation type is an abstract method, which may have a default.
    pub(super) fn expand_element(&mut self, element: &'p tree::Variable) {
        let Identifier { span, .. } = element.name;
        let mut signature = self.checker.type_resolver().element_signature(element);
        self.checker.begin_body(Flags::STATIC, span);
        let (ty, default) = match (signature.result.take(), &element.value) {
            (Some(ty), None) => (ty, None),
            (Some(ty), Some(value)) => (ty.clone(), self.checker.check_element_value(value, &ty)),
            (None, Some(value)) => self.checker.infer_element_value(value),
            (None, None) => (self.checker.check_initializer(element).0.ty, None),
        };
        if !self.is_element_type(&ty, true) && self.checker.problems.is_sound() {
            let ty = self.checker.types.show(&ty);
            self.checker.report(span, AnnotationProblem::InvalidElementType { ty });
        }
        let mut symbol = signature.to_symbol(&self.checker.types, &ty);
        symbol.has_default = element.value.is_some();
        signature.result = Some(ty);
        self.add_synthetic_method(&signature, |at, _| at.nothing());
        self.annotate_last_method(self.definition.annotations(), &[], Targets::METHOD);
        if let Some(method) = self.last_method() {
            method.default_value = default;
        }
        self.check_override(&symbol, span);
        self.expansion.symbol = Some(Symbol::Method(symbol));
    }

    /// A file's class, or a record or an enum that has no body and no interfaces, has nothing to get wrong.
    pub(super) fn can_inherit(&self) -> bool {
        self.checker.types.enclosing_classes().contains(&self.class)
    }

    pub(super) fn is_interface(&self) -> bool {
        self.checker.types.classes.has_flag(self.class, Flags::INTERFACE)
    }

    /// Whether a value of the annotation type would have to hold one of the current type.
    fn leads_back(&self, annotation: Name) -> bool {
        let (mut pending, mut seen) = (vec![annotation], FxHashSet::default());
        while let Some(next) = pending.pop() {
            let class = self.checker.types.classes.find(next).filter(|it| it.flags.contains(Flags::ANNOTATION));
            for element in class.filter(|_| seen.insert(next)).iter().flat_map(|class| &class.methods) {
                let result = Erased::from_method_descriptor(&element.descriptor).1;
                if let Erased::Reference(held) = result.element().unwrap_or(result) {
                    pending.push(held);
                }
            }
        }
        seen.contains(&self.class)
    }

    fn is_element_type(&self, ty: &Type, may_be_array: bool) -> bool {
        match ty {
            Type::Array(element) => may_be_array && self.is_element_type(element, false),
            Type::Class(class) if self.leads_back(class.name) => false,
            Type::Class(class) => {
                let flags = self.checker.types.classes.find(class.name).map_or(Flags::empty(), |class| class.flags);
                flags.intersects(Flags::ENUM | Flags::ANNOTATION)
                    || [Erased::string(), Erased::Reference(name!("java/lang/Class"))]
                        .contains(&Erased::Reference(class.name))
            }
            _ => ty.is_primitive(),
        }
    }
}
