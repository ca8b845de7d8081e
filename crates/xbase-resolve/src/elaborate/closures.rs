//! Fits a closure to the erased method that it implements.

use xbase_classpath::{TypeArgument, TypeSignature};
use xbase_common::{Flags, Name, Span, name};
use xbase_typed::{self as typed, ExprKind, Type as Erased};

use super::conversions::default_value;
use super::expressions::node;
use super::{Elaborator, ResultTypes};
use crate::model::type_signature;
use crate::problems::ClassPathProblem;
use crate::types::{TemplateType, Type};

impl Elaborator<'_, '_, '_> {
    pub(super) fn closure(&mut self, index: usize, ty: &Type, span: Span) -> typed::Expr {
        let erased = self.types.erase(ty);
        let class = self.types.solve(ty).class_name();
        let method = class.and_then(|class| self.implemented_method(class));
        let (Some(closure), Some(class), Some((method, descriptors))) = (self.closures[index].take(), class, method)
        else {
            self.problems.report(span, ClassPathProblem::MissingClosureType(self.types.show(ty)));
            return default_value(erased, span);
        };
        let (passed, declared) = &*self.types.classes.descriptor(descriptors[0]);
        let shape = self.types.function_shape(ty);

        let mut statements = Vec::new();
        let mut parameters = closure.parameters;
        for (position, (parameter, &passed)) in parameters.iter_mut().zip(passed).enumerate() {
            let own = self.type_of(*parameter);
            if own != passed && !matches!((own, passed), (Erased::Reference(_), Erased::Reference(_))) {
                let ty = shape.as_ref().map_or(Type::Error, |shape| shape.parameters[position].boxed());
                let arrives_as = if matches!(passed, Erased::Primitive(_)) { passed } else { self.types.erase(&ty) };
                let (carrier, start) = self.convert_on_entry(*parameter, arrives_as, &ty, span);
                *parameter = carrier;
                statements.push(start);
            }
        }

        let own = if *declared == Erased::Void { Erased::Void } else { self.types.erase(&closure.result) };
        let result = match (own, *declared) {
            (Erased::Reference(_), Erased::Reference(_)) if self.types.erasure_fits(own, *declared) => own,
            _ => *declared,
        };
        let outer = std::mem::replace(&mut self.result, ResultTypes { own, declared: result });
        let mut body = self.result_value(closure.body);
        self.result = outer;
        if !statements.is_empty() {
            statements.push(body);
            body = node(ExprKind::Block(statements), result, span);
        }

        let body = self.concealed(body, &closure.result);
        let closure = typed::Closure {
            is_interface: self.types.classes.has_flag(class, Flags::INTERFACE),
            generic_supertype: self.generic_supertype(ty),
            method,
            descriptors,
            this: closure.this,
            parameters,
            result,
            body,
        };
        node(ExprKind::Closure(Box::new(closure)), erased, span)
    }

    /// Its name and descriptors. A template's client overrides a method that is not abstract.
    fn implemented_method(&self, class: Name) -> Option<(Name, Vec<Name>)> {
        if class == TemplateType::Client.class() {
            let descriptor = name!("(Lorg/eclipse/xtend2/lib/StringConcatenationClient$TargetStringConcatenation;)V");
            return Some((name!("appendTo"), vec![descriptor]));
        }
        let functional = self.types.classes.functional(class)?;
        Some((functional.method.symbol.name, functional.descriptors.clone()))
    }

    /// A class cannot extend a type with wildcards, so each gives way to its bound.
    fn generic_supertype(&mut self, ty: &Type) -> Option<String> {
        let ty = self.types.denotable(ty);
        let TypeSignature::Class(mut supertype) = self.types.to_signature(&ty) else { return None };
        for argument in &mut supertype.arguments {
            *argument = TypeArgument::Exact(match argument {
                TypeArgument::Exact(bound) | TypeArgument::Extends(bound) | TypeArgument::Super(bound) => bound.clone(),
                TypeArgument::Any => self.types.to_signature(&Type::object()),
            });
        }
        (!supertype.arguments.is_empty()).then(|| type_signature(self.types.classes, &TypeSignature::Class(supertype)))
    }
}
