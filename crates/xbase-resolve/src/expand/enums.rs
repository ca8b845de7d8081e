//! `enum`: a subclass of `java.lang.Enum`, laid out as javac would.

use xbase_classpath::Targets;
use xbase_common::{Flags, Origin, Span, name};
use xbase_syntax::tree::{Enum, EnumConstant, Identifier};
use xbase_typed::build::At;
use xbase_typed::{ExprKind, FieldRef, MethodRef, Operation, Type as Erased, method_ref};

use super::Expander;
use crate::check::tree::{Body, Expr};
use crate::declare::{ENUM_CONSTANT, HELPER, Parameter, Signature, accessor_signatures, enum_lookup_signatures};
use crate::flow;
use crate::problems::DeclarationProblem;
use crate::types::Type;

impl<'p> Expander<'_, '_, 'p> {
    pub(super) fn expand_enum(&mut self, enumeration: &'p Enum) {
        self.expand_type(enumeration.name);
        let ty = Type::class(self.class);
        let value = self.checker.type_resolver().enum_value(enumeration);
        let values: Vec<Option<Body>> = enumeration
            .constants
            .iter()
            .map(|it| self.check_value_of_constant(enumeration, it, value.as_ref()))
            .collect();
        let awaited = self.awaited_field(&values);
        let passed = value.as_ref().filter(|_| awaited.is_none());
        let constructor = self.add_enum_constructor(passed, enumeration.name.span);
        let (mut constants, mut deferred) = (Vec::new(), Vec::new());
        for (ordinal, (constant, mut value)) in enumeration.constants.iter().zip(values).enumerate() {
            let Identifier { name, span } = constant.name;
            let annotations = self.kept_annotations(&constant.annotations, Targets::FIELD);
            let field = self.add_field_of_type(name, ENUM_CONSTANT, &ty, span);
            self.annotate_last_field(annotations);
            deferred.extend(value.take_if(|_| awaited.is_some()).map(|value| (field, value)));
            let mut arguments = vec![Expr::string(&name, span), Expr::int(ordinal as i32, span)];
            let create = |arguments| Expr::call(constructor, arguments, ty.clone(), span);
            let body = match value {
                Some(body) => {
                    arguments.push(body.expr);
                    Body { expr: create(arguments), result: ty.clone(), ..body }
                }
                None => {
                    self.checker.begin_body(Flags::STATIC, span);
                    self.finish_value(field, create(arguments))
                }
            };
            self.initialize(field, body);
            constants.push(At(span).get(field, None));
        }

        let (class, count) = (Erased::Reference(self.class), constants.len() as i32);
        let all = FieldRef { owner: self.class, name: name!("$VALUES"), ty: Erased::array_of(class), is_static: true };
        let array = At(enumeration.name.span).apply(Operation::ArrayOf, constants, all.ty);
        self.add_hidden_field(all, HELPER | Flags::FINAL, array);
        if let Some((value, awaited)) = value.zip(awaited) {
            self.add_deferred_values(&value, deferred, awaited);
        }

        let [values, value_of] = enum_lookup_signatures(enumeration, &ty);
        self.add_synthetic_method(&values, |at, _| {
            let copy = method_ref!(Static "java/util/Arrays" "copyOf" "([Ljava/lang/Object;I)[Ljava/lang/Object;");
            at.cast(at.call(copy, vec![at.get(all, None), at.int(count)], Erased::array_of(Erased::object())), all.ty)
        });
        self.add_synthetic_method(&value_of, |at, name| {
            let find =
                method_ref!(Static "java/lang/Enum" "valueOf" "(Ljava/lang/Class;Ljava/lang/String;)Ljava/lang/Enum;");
            let literal = at.expr(ExprKind::ClassLiteral(class), Erased::Reference(name!("java/lang/Class")));
            at.cast(at.call(find, vec![literal, at.read(name[0])], Erased::Reference(find.owner)), class)
        });
    }

    fn add_enum_constructor(&mut self, value: Option<&Parameter>, span: Span) -> MethodRef {
        let field = value.map(|value| {
            let field =
                self.add_field_of_type(value.name.name, Flags::PRIVATE | Flags::FINAL, &value.ty, value.name.span);
            for accessor in accessor_signatures(value.name, Origin::Synthetic, &value.ty) {
                self.add_synthetic_method(&accessor, |at, this| at.get(field, Some(at.read(this[0]))));
            }
            field
        });
        let mut signature =
            Signature::synthetic(name!("<init>"), Flags::PRIVATE | Flags::SYNTHETIC, Some(Type::Void), span)
                .with_parameter(name!("name"), Type::string())
                .with_parameter(name!("ordinal"), Type::INT);
        signature.parameters.extend(value.cloned());
        self.add_synthetic_method(&signature, |at, variables| match (field, variables) {
            (Some(field), &[this, _, _, value]) => at.set(field, vec![at.read(this), at.read(value)]),
            _ => at.nothing(),
        })
    }

    fn check_value_of_constant(
        &mut self,
        enumeration: &Enum,
        constant: &'p EnumConstant,
        expected: Option<&Parameter>,
    ) -> Option<Body> {
        let (checker, Identifier { name, span }) = (&mut *self.checker, constant.name);
        checker.begin_body(Flags::STATIC, span);
        let value = match (expected, &constant.value) {
            (None, None) => return None,
            (Some(_), None) => checker.report(span, DeclarationProblem::ConstantWithoutValue { constant: name }),
            (None, Some(value)) => {
                checker.report(value.span, DeclarationProblem::ValueWithoutType { enumeration: enumeration.name.name })
            }
            (Some(expected), Some(value)) => {
                let value = checker.check_against(value, expected.ty.clone());
                checker.end_initializer(span);
                flow::check_field_reads(checker.file, self.class, constant.name, &value, &mut checker.problems);
                checker.constrain(value, expected.constraint)
            }
        };
        Some(checker.finish_body(value, expected.map_or(Type::Error, |expected| expected.ty.clone()), span))
    }
}
