//! `enum`: a subclass of `java.lang.Enum`, laid out as javac would.

use xbase_common::{Flags, name};
use xbase_syntax::tree::{Enum, EnumConstant, Identifier};
use xbase_typed::{FieldRef, Operation};

use super::methods::{HELPER, Parameter, Signature};
use super::{Header, records};
use crate::check::Checker;
use crate::check::type_names::Declared;
use crate::checked::{Expr, known_method};
use crate::codes;
use crate::types::Type;

const CONSTANT: Flags = Flags::PUBLIC.union(Flags::STATIC).union(Flags::FINAL).union(Flags::ENUM);

impl<'p> Checker<'_, 'p> {
    pub(super) fn enum_header(&mut self, enumeration: &Enum) -> Header {
        let mut signatures = Vec::from(self.lookups(enumeration));
        if let Some(Parameter { name, ty, .. }) = self.value_parameter(enumeration) {
            signatures.extend(records::readers(name, &ty));
        }
        let mut header = self.header_of(&signatures);
        header.members.extend(
            enumeration.constants.iter().map(|constant| self.member_field(constant.name, CONSTANT, &self.host_type())),
        );
        header
    }

    pub(super) fn enumeration(&mut self, enumeration: &'p Enum) {
        let (span, ty) = (enumeration.name.span, self.host_type());
        let value = self.value_parameter(enumeration);
        let field = value.as_ref().map(|value| self.component(value.name, &value.ty).0);
        let mut constructor =
            Signature::new(name!("<init>"), Flags::PRIVATE | Flags::SYNTHETIC, Some(Type::Void), span)
                .taking(name!("name"), Type::string())
                .taking(name!("ordinal"), Type::INT);
        constructor.parameters.extend(value.iter().map(|value| Parameter { constraint: None, ..value.clone() }));
        let constructor = self.method(&constructor, |_, values, _| match field {
            Some(field) => {
                Expr::apply(Operation::SetField(field), vec![values[0].clone(), values[3].clone()], Type::Void, span)
            }
            None => Expr::nothing(span),
        });

        let mut all = Vec::new();
        for (ordinal, constant) in enumeration.constants.iter().enumerate() {
            let Identifier { name, span } = constant.name;
            let mut arguments = vec![Expr::string(&name, span), Expr::int(ordinal as i32, span)];
            arguments.extend(self.value_of_constant(enumeration, constant, value.as_ref()));
            let field = self.add_field(&self.field_symbol(name, CONSTANT, &ty), span);
            self.initialize(field, self.call_own(&constructor, arguments, span));
            all.push(Expr::apply(Operation::GetField(field), Vec::new(), ty.clone(), span));
        }
        let array = Type::array_of(ty.clone());
        let all_field =
            FieldRef { owner: self.host, name: name!("$VALUES"), ty: self.types.erase_open(&array), is_static: true };
        self.add_hidden_field(
            all_field,
            HELPER | Flags::FINAL,
            Expr::apply(Operation::ArrayOf, all, array.clone(), span),
        );

        let [values, value_of] = self.lookups(enumeration);
        self.method(&values, |_, _, _| {
            let all = Expr::apply(Operation::GetField(all_field), Vec::new(), array.clone(), span);
            let copy = known_method!(Static "java/util/Arrays" "copyOf" "([Ljava/lang/Object;I)[Ljava/lang/Object;");
            Expr::call(copy, vec![all, Expr::int(enumeration.constants.len() as i32, span)], array, span)
        });
        self.method(&value_of, |this, mut name, _| {
            let find = known_method!(Static "java/lang/Enum" "valueOf" "(Ljava/lang/Class;Ljava/lang/String;)Ljava/lang/Enum;");
            Expr::call(find, vec![this.class_literal(ty.clone(), span), name.remove(0)], ty, span)
        });
    }

    fn value_parameter(&mut self, enumeration: &Enum) -> Option<Parameter> {
        let written = enumeration.value_type.as_ref()?;
        let declared: Declared = self.declared_type(written);
        Some(Parameter::new(Identifier { name: name!("value"), span: written.span }, declared))
    }

    fn value_of_constant(
        &mut self,
        enumeration: &Enum,
        constant: &'p EnumConstant,
        wanted: Option<&Parameter>,
    ) -> Option<Expr> {
        let (Identifier { name, span }, owner) = (constant.name, enumeration.name.name);
        Some(match (wanted, &constant.value) {
            (None, None) => return None,
            (Some(_), None) => {
                self.error(codes::WRONG_DECLARATION, span, format!("`{name}` needs a value, as in `{name} -> …`"))
            }
            (None, Some(value)) => self.error(
                codes::WRONG_DECLARATION,
                value.span,
                format!("values need a type, as in `enum {owner}<int>`"),
            ),
            (Some(wanted), Some(value)) => {
                self.unset_fields_from = Some(span.start);
                let value = self.operand_of(value, wanted.ty.clone());
                self.end_initial_value(span);
                self.constrain(value, wanted.constraint)
            }
        })
    }

    /// `values` and `valueOf`
    fn lookups(&self, enumeration: &Enum) -> [Signature; 2] {
        let method =
            |name, result| Signature::new(name, Flags::PUBLIC | Flags::STATIC, Some(result), enumeration.name.span);
        [
            method(name!("values"), Type::array_of(self.host_type())),
            method(name!("valueOf"), self.host_type()).taking(name!("name"), Type::string()),
        ]
    }
}
