//! Annotations: their targets, and their values, which are checked as expressions and must fold to constants.

use xbase_classpath::{Class, Method, Retention, Targets};
use xbase_common::{Flags, Name, Origin, Span, name};
use xbase_syntax::tree::{self, CollectionKind, ExprKind, Identifier};
use xbase_typed::{Annotation, ElementValue, Operation};

use super::constants::constant_text;
use super::tree::{Expr, Kind};
use super::{Checker, syntax};
use crate::declare::similar_name;
use crate::model::{BuiltIn, Callee, Member};
use crate::problems::{AnnotationProblem, GenerationProblem, GenerationWarning};
use crate::references::{Reference, Target};
use crate::types::{Bindings, Type};

/// The annotations of one declaration, each with the places at which its type allows it.
#[derive(Default)]
pub(crate) struct Annotations(Vec<(Annotation, Targets)>);

impl Annotations {
    /// Those that a class file keeps at one of these places.
    pub(crate) fn at(&self, targets: Targets) -> Vec<Annotation> {
        self.0.iter().filter(|(_, allowed)| allowed.intersects(targets)).map(|(it, _)| it.clone()).collect()
    }
}

impl<'p> Checker<'_, 'p> {
    /// `targets` are all that the declaration counts as.
    pub(crate) fn check_annotations(&mut self, written: &'p [tree::Annotation], targets: Targets) -> Annotations {
        let Some(first) = written.first() else { return Annotations::default() };
        self.begin_body(Flags::STATIC, first.span);
        let mut by_class: Vec<(&Class, Vec<Annotation>)> = Vec::new();
        for annotation in written {
            let Some((class, checked)) = self.check_annotation(annotation) else { continue };
            let (rules, name) = (class.annotation_type.unwrap_or_default(), self.types.simple_name(class.name));
            if !rules.targets.intersects(targets) {
                let problem = AnnotationProblem::WrongTarget { annotation: name, allowed: rules.targets };
                self.report(annotation.ty.span, problem);
            }
            self.check_activity(class, annotation.ty.span);
            match by_class.iter_mut().find(|(other, _)| other.name == class.name) {
                Some((_, repeats)) if rules.container.is_some() => repeats.push(checked),
                Some(_) => _ = self.report(annotation.ty.span, AnnotationProblem::Repeated { annotation: name }),
                None => by_class.push((class, vec![checked])),
            }
        }
        self.check_all_postponed(0);
        Annotations(by_class.into_iter().filter_map(|(class, repeats)| retained(class, repeats)).collect())
    }

    /// An annotation that stands for generated code must not be passed over in silence.
    fn check_activity(&mut self, class: &Class, span: Span) {
        let annotation = self.types.simple_name(class.name);
        let is_active = class.annotation_type.is_some_and(|rules| rules.is_active);
        match (BuiltIn::of(class.name).is_some(), self.file.source.dialect().active_annotations) {
            (false, true) if is_active => _ = self.report(span, GenerationProblem::NotBuiltIn { annotation }),
            (is_built_in, false) if is_built_in || is_active => {
                self.problems.report(span, GenerationWarning::InactiveHere { annotation });
            }
            _ => {}
        }
    }

    fn check_annotation(&mut self, written: &'p tree::Annotation) -> Option<(&'p Class, Annotation)> {
        let ty = self.type_resolver().value_type(&written.ty);
        let class = ty.class_name().and_then(|class| self.types.classes.find(class));
        let Some(class) = class.filter(|class| class.flags.contains(Flags::ANNOTATION)) else {
            if ty != Type::Error {
                let ty = self.types.show(&ty);
                self.report(written.ty.span, AnnotationProblem::NotAnAnnotation { ty });
            }
            return None;
        };
        let (mut given, mut elements) = (Vec::new(), Vec::new());
        for element in &written.elements {
            let name = element.name.unwrap_or(Identifier { name: name!("value"), span: element.value.span });
            if given.contains(&name.name) {
                self.report(name.span, AnnotationProblem::RepeatedElement { name: name.name });
            }
            given.push(name.name);
            if let Some(written) = element.name.or_else(|| syntax::plain_name(&element.value)) {
                self.observe_elements_at(class, written);
            }
            let origin = if element.name.is_some() { Origin::Source } else { Origin::Synthetic };
            let ty = self.element_type(class, name, origin);
            elements.extend(self.check_element_value(&element.value, &ty).map(|value| (name.name, value)));
        }
        let required = elements_of(class).filter(|element| !element.has_default).map(|element| element.name);
        let names: Vec<Name> = required.filter(|name| !given.contains(name)).collect();
        // A name that is unknown was probably meant for the missing one.
        if !names.is_empty() && elements.len() == given.len() {
            let annotation = self.types.simple_name(class.name);
            self.report(written.ty.span, AnnotationProblem::MissingElements { annotation, names });
        }
        let is_visible = class.annotation_type.is_some_and(|rules| rules.retention == Retention::Runtime);
        Some((class, Annotation { class: class.name, is_visible, elements }))
    }

    fn element_type(&mut self, class: &'p Class, name: Identifier, origin: Origin) -> Type {
        let Some(symbol) = elements_of(class).find(|element| element.name == name.name) else {
            let suggestion = similar_name(name.name, elements_of(class).map(|it| it.name.to_string()).collect());
            let annotation = self.types.simple_name(class.name);
            let problem = AnnotationProblem::UnknownElement { annotation, name: name.name, suggestion };
            return self.report(name.span, problem).ty;
        };
        let Some(callee @ Callee::Method(element)) = self.complete(Callee::Method(Member { owner: class, symbol }))
        else {
            return Type::Error;
        };
        self.record(
            Reference::used(name, origin, Target::Member { class: class.name, callee, is_extension: false }),
            None,
        );
        self.types.instantiate(&element.symbol.signature.result, &Bindings::new())
    }

    /// Absent after an error.
    pub(crate) fn check_element_value(&mut self, written: &'p tree::Expr, ty: &Type) -> Option<ElementValue> {
        match (&written.kind, ty) {
            (_, Type::Error) => None,
            (ExprKind::Collection(CollectionKind::List, values), Type::Array(element)) => {
                let values: Vec<_> = values.iter().map(|value| self.check_element_value(value, element)).collect();
                values.into_iter().collect::<Option<_>>().map(ElementValue::Array)
            }
            (_, Type::Array(element)) => Some(ElementValue::Array(vec![self.check_element_value(written, element)?])),
            (ExprKind::Annotation(nested), _) => {
                let (class, annotation) = self.check_annotation(nested)?;
                if ty.class_name() != Some(class.name) {
                    self.report(nested.ty.span, AnnotationProblem::UnexpectedAnnotation);
                }
                Some(ElementValue::Annotation(annotation))
            }
            _ => {
                let enumeration = ty.class_name().filter(|&class| self.types.classes.has_flag(class, Flags::ENUM));
                if let Some((class, name)) = enumeration.zip(syntax::plain_name(written))
                    && !self.is_value(name)
                    && self.bare_enum_constant(class, name).is_some()
                {
                    return Some(ElementValue::Enum { class, constant: name.name });
                }
                let value = self.check_against(written, ty.clone());
                self.fold_element_value(&value, written)
            }
        }
    }

    /// The type of an element that states only its default, and that value.
    pub(crate) fn infer_element_value(&mut self, written: &'p tree::Expr) -> (Type, Option<ElementValue>) {
        let value = self.check_value(written);
        (self.types.declarable(&value.ty), self.fold_element_value(&value, written))
    }

    fn fold_element_value(&mut self, value: &Expr, written: &tree::Expr) -> Option<ElementValue> {
        let folded = match (&value.kind, &value.ty) {
            (_, Type::Error) => return None,
            (Kind::Constant(constant), &Type::Primitive(primitive)) => {
                Some(ElementValue::Primitive(primitive, constant.clone()))
            }
            (Kind::ClassLiteral(class), _) => Some(ElementValue::Class(self.types.erase_open(class))),
            (Kind::Apply(Operation::GetField(field), _), _) => {
                let symbol = self.types.classes.field(field.owner, field.name);
                let constant = symbol.filter(|it| it.symbol.flags.contains(Flags::ENUM));
                constant.map(|it| ElementValue::Enum { class: it.owner.name, constant: field.name })
            }
            _ => constant_text(value).map(ElementValue::String),
        };
        if folded.is_none() {
            self.report(written.span, AnnotationProblem::NotConstant);
        }
        folded
    }
}

pub(super) fn elements_of(class: &Class) -> impl Iterator<Item = &Method> {
    class.methods.iter().filter(|method| method.flags.contains(Flags::ABSTRACT))
}

/// What the class file keeps of the annotations of one type. Repeats go into their container.
fn retained(class: &Class, mut repeats: Vec<Annotation>) -> Option<(Annotation, Targets)> {
    let rules = class.annotation_type.filter(|rules| rules.retention != Retention::Source)?;
    let annotation = match rules.container {
        Some(container) if repeats.len() > 1 => Annotation {
            class: container,
            is_visible: repeats[0].is_visible,
            elements: vec![(
                name!("value"),
                ElementValue::Array(repeats.into_iter().map(ElementValue::Annotation).collect()),
            )],
        },
        _ => repeats.pop()?,
    };
    Some((annotation, rules.targets))
}
