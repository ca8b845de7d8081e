//! Functions and static fields: their symbols, and the members that they become.

use xbase_classpath::{Field, Method, MethodSignature, TypeParameter};
use xbase_common::{Flags, Name, Span};
use xbase_syntax::tree::{self, ExprKind, FunctionMode, Identifier};
use xbase_typed::{self as typed, FieldRef, LocalId, Operation, Type as Erased};

use super::scope::Role;
use super::{Checker, Expect};
use crate::checked::{Body, Expr, Local};
use crate::classes::Classes;
use crate::codes;
use crate::declare::{Header, field_signature, method_signature};
use crate::elaborate::elaborate;
use crate::program::{Definition, DefinitionKind, File, Output, Symbol};
use crate::types::Type;

/// What is wrong with a header is reported when its definition is checked.
pub(crate) fn header<'p>(classes: &Classes<'p>, file: &'p File<'p>, definition: &Definition<'p>) -> Header {
    let mut checker = Checker::new(classes, file);
    let flags = definition.flags();
    match definition.kind {
        DefinitionKind::Function(function) => {
            let signature = checker.function_signature(function, flags);
            let symbol = checker.method_symbol(&signature, signature.result.as_ref().unwrap_or(&Type::object()));
            Header { symbol: Symbol::Method(symbol), is_incomplete: signature.result.is_none() }
        }
        DefinitionKind::Field(field) => {
            let ty = field.ty.as_ref().map_or_else(Type::object, |ty| checker.value_type(ty));
            let is_literal = field.value.as_ref().is_some_and(|value| matches!(value.kind, ExprKind::Literal(_)));
            let symbol = Symbol::Field(checker.field_symbol(field, flags, &ty));
            Header { symbol, is_incomplete: field.ty.is_none() || is_literal && !field.mutable }
        }
        DefinitionKind::Script => Header {
            symbol: Symbol::Method(checker.method_symbol(&super::script::signature(), &Type::object())),
            is_incomplete: true,
        },
    }
}

pub(crate) fn definition<'p>(
    classes: &Classes<'p>,
    file: &'p File<'p>,
    definition: &Definition<'p>,
) -> (Symbol, Output) {
    let mut checker = Checker::new(classes, file);
    let mut output = Output::default();
    let symbol = match definition.kind {
        DefinitionKind::Function(function) => {
            Symbol::Method(checker.function(function, definition.flags(), &mut output))
        }
        DefinitionKind::Field(field) => Symbol::Field(checker.field(field, definition.flags(), &mut output)),
        DefinitionKind::Script => Symbol::Method(checker.script(&mut output)),
    };
    output.diagnostics = checker.diagnostics;
    (symbol, output)
}

/// A method's header, in types.
pub(super) struct Signature {
    pub(super) name: Identifier,
    pub(super) flags: Flags,
    pub(super) type_parameters: Vec<TypeParameter>,
    pub(super) parameters: Vec<(Identifier, Type)>,
    /// Absent if the body is to tell it.
    pub(super) result: Option<Type>,
    pub(super) throws: Vec<Name>,
}

impl Signature {
    pub(super) fn plain(name: Name, flags: Flags, result: Option<Type>, span: Span) -> Signature {
        Signature {
            name: Identifier { name, span },
            flags,
            type_parameters: Vec::new(),
            parameters: Vec::new(),
            result,
            throws: Vec::new(),
        }
    }
}

impl<'p> Checker<'_, 'p> {
    fn function_signature(&mut self, function: &'p tree::Function, mut flags: Flags) -> Signature {
        let type_parameters = self.type_parameters(&function.type_parameters);
        let typed = |parameter: &tree::Parameter| {
            (parameter.name, parameter.ty.as_ref().map_or(Type::Error, |ty| self.value_type(ty)))
        };
        let mut parameters: Vec<_> = function.parameters.iter().map(typed).collect();
        if let Some((_, last)) = parameters.last_mut().filter(|_| function.varargs) {
            *last = Type::array_of(last.clone());
            flags |= Flags::VARARGS;
        }
        let result = function.result.as_ref().map(|ty| self.result_type(ty));
        let throws = function.throws.iter().filter_map(|ty| self.exception_type(ty).class_name()).collect();
        Signature { name: function.name, flags, type_parameters, parameters, result, throws }
    }

    fn function(&mut self, function: &'p tree::Function, flags: Flags, output: &mut Output) -> Method {
        if !matches!(function.mode, FunctionMode::Plain)
            || !function.requires.is_empty()
            || !function.ensures.is_empty()
        {
            self.error(codes::WRONG_DECLARATION, function.name.span, "this kind of function is not supported");
        }
        let signature = self.function_signature(function, flags);
        let (symbol, _) = self.method(&signature, output, |this, expect| match &function.body.kind {
            ExprKind::Block(steps) if steps.is_empty() && *expect == Expect::Anything => {
                Expr::nothing(function.body.span)
            }
            _ => this.check(&function.body, expect),
        });
        symbol
    }

    /// Checks a method whose parameters are in scope for `body`. Gives its symbol and the type of that body.
    pub(super) fn method(
        &mut self,
        signature: &Signature,
        output: &mut Output,
        body: impl FnOnce(&mut Self, &Expect) -> Expr,
    ) -> (Method, Type) {
        self.frame.result = signature.result.clone();
        let (parameters, (expr, found)) = self.scoped(|this| {
            let parameters = signature
                .parameters
                .iter()
                .map(|(name, ty)| this.declare(*name, ty.clone(), Role::Parameter))
                .collect();
            (parameters, this.frame_body(body))
        });
        self.resume_all(0);
        let result = signature.result.clone().unwrap_or_else(|| self.declarable(&found));
        let symbol = self.method_symbol(signature, &result);
        output.methods.extend(self.finish(signature, &symbol, parameters, result, expr));
        (symbol, found)
    }

    /// The type that a class file can state for an inferred one.
    fn declarable(&mut self, ty: &Type) -> Type {
        match self.types.denotable(ty) {
            Type::Never => Type::Void,
            Type::Null => Type::object(),
            ty => {
                let erased = self.types.erase(&ty);
                if erased == self.types.erase_open(&ty) { ty } else { self.types.unerase(erased) }
            }
        }
    }

    pub(super) fn method_symbol(&mut self, signature: &Signature, result: &Type) -> Method {
        let parameters = signature.parameters.iter().map(|(_, ty)| ty);
        let descriptor = Erased::method_descriptor(
            parameters.clone().map(|ty| self.types.erase_open(ty)),
            self.types.erase_open(result),
        );
        Method {
            name: signature.name.name,
            flags: signature.flags,
            descriptor,
            signature: MethodSignature {
                type_parameters: signature.type_parameters.clone(),
                parameters: parameters.map(|ty| self.types.to_signature(ty)).collect(),
                result: self.types.to_signature(result),
            },
            parameter_names: signature.parameters.iter().map(|(parameter, _)| parameter.name).collect(),
            deprecated: false,
        }
    }

    /// Ends a body, and elaborates it unless it has an error.
    fn finish(
        &mut self,
        signature: &Signature,
        symbol: &Method,
        parameters: Vec<LocalId>,
        result: Type,
        expr: Expr,
    ) -> Option<typed::Method> {
        let span = signature.name.span;
        self.report_faults(span);
        let has_errors = self.diagnostics.iter().any(xbase_common::Diagnostic::is_error) || self.met_error;
        if !has_errors {
            self.warn_of_unused_variables();
        }
        let locals = self
            .locals
            .drain(..)
            .map(|it| Local { name: it.name, ty: it.ty, is_assigned: it.assignments > 0 })
            .collect();
        let body = Body { locals, closures: std::mem::take(&mut self.closures), parameters, result, expr };
        let elaborated = (!has_errors).then(|| elaborate(&mut self.types, body, &mut self.diagnostics))?;
        self.report_faults(span);
        Some(typed::Method {
            name: symbol.name,
            flags: symbol.flags,
            signature: method_signature(self.types.classes, symbol),
            throws: signature.throws.clone(),
            locals: elaborated.locals,
            this: None,
            parameters: elaborated.parameters,
            result: elaborated.result,
            super_call: None,
            body: elaborated.body,
            span,
        })
    }

    fn field_symbol(&mut self, field: &tree::Variable, flags: Flags, ty: &Type) -> Field {
        Field {
            name: field.name.name,
            flags: if field.mutable { flags } else { flags | Flags::FINAL },
            descriptor: self.types.erase_open(ty).descriptor(),
            signature: self.types.to_signature(ty),
            constant: None,
            deprecated: false,
        }
    }

    fn field(&mut self, field: &'p tree::Variable, flags: Flags, output: &mut Output) -> Field {
        let Identifier { name, span } = field.name;
        self.unset_fields_from = Some(span.start);
        let (ty, value) = self.initial_value(field);
        self.resume_all(0);
        if !self.frame.returned.is_empty() {
            self.error(codes::WRONG_RETURN, span, "the value of a field cannot `return`");
        }
        let ty = self.declarable(&ty);
        let constant = self.constant(&value).filter(|_| !field.mutable && value.ty == ty);
        let symbol = Field { constant: constant.clone(), ..self.field_symbol(field, flags, &ty) };
        let erased = self.types.erase_open(&ty);
        let signature = field_signature(self.types.classes, &symbol);
        output.fields.push(typed::Field { name, flags: symbol.flags, ty: erased, signature, constant });
        if symbol.constant.is_none() {
            self.initialize(FieldRef { owner: self.file.class, name, ty: erased, is_static: true }, ty, value, output);
        }
        symbol
    }

    /// Has the static initialiser set a field. A value that needs variables gets a method of its own.
    pub(super) fn initialize(&mut self, field: FieldRef, ty: Type, value: Expr, output: &mut Output) {
        let (span, flags) = (value.span, Flags::PRIVATE | Flags::STATIC | Flags::SYNTHETIC);
        let signature = Signature::plain(Name::new(&format!("init${}", field.name)), flags, None, span);
        let symbol = self.method_symbol(&signature, &ty);
        let Some(method) = self.finish(&signature, &symbol, Vec::new(), ty, value) else { return };
        let apply =
            |operation, operands, ty| typed::Expr { kind: typed::ExprKind::Apply(operation, operands), ty, span };
        let value = if method.locals.is_empty() {
            method.body
        } else {
            output.methods.push(method);
            let method = typed::MethodRef {
                owner: field.owner,
                name: symbol.name,
                descriptor: symbol.descriptor,
                dispatch: typed::Dispatch::Static,
            };
            apply(Operation::Call(method), Vec::new(), field.ty)
        };
        output.initializer.push(apply(Operation::SetField(field), vec![value], Erased::Void));
    }
}
