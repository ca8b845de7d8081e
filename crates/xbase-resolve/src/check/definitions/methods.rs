//! Makes a method of a signature and a body.

use xbase_classpath::{Method, MethodSignature, TypeParameter};
use xbase_common::{Diagnostic, Flags, Name, Span, name};
use xbase_syntax::tree::Identifier;
use xbase_typed::{self as typed, Dispatch, LocalId, MethodRef, Type as Erased};

use crate::check::scope::Role;
use crate::check::type_names::Declared;
use crate::check::{Checker, Expect, Frame};
use crate::checked::{Body, Expr, Local, known_method};
use crate::declare::method_signature;
use crate::elaborate::elaborate;
use crate::types::Type;

/// Of a method that only our own code calls.
pub(super) const HELPER: Flags = Flags::PRIVATE.union(Flags::STATIC).union(Flags::SYNTHETIC);

#[derive(Clone)]
pub(super) struct Signature {
    pub(super) name: Identifier,
    pub(super) flags: Flags,
    pub(super) type_parameters: Vec<TypeParameter>,
    pub(super) parameters: Vec<Parameter>,
    /// Absent if the body is to tell it.
    pub(super) result: Option<Type>,
    pub(super) result_constraint: Option<Name>,
    pub(super) throws: Vec<Type>,
}

#[derive(Clone)]
pub(super) struct Parameter {
    pub(super) name: Identifier,
    pub(super) ty: Type,
    pub(super) constraint: Option<Name>,
}

/// A method that has been checked.
pub(super) struct Made {
    pub(super) symbol: Method,
    pub(super) result: Type,
    /// The type of its body, which may say more than a class file can.
    pub(super) found: Type,
}

impl Signature {
    pub(super) fn new(name: Name, flags: Flags, result: Option<Type>, span: Span) -> Signature {
        let name = Identifier { name, span };
        Signature {
            name,
            flags,
            type_parameters: Vec::new(),
            parameters: Vec::new(),
            result,
            result_constraint: None,
            throws: Vec::new(),
        }
    }

    pub(super) fn taking(mut self, name: Name, ty: Type) -> Signature {
        self.parameters.push(Parameter { name: Identifier { name, ..self.name }, ty, constraint: None });
        self
    }

    /// The same as a hidden method, whose name gets a suffix.
    pub(super) fn as_helper(&self, suffix: &str) -> Signature {
        let name = Identifier { name: Name::new(&format!("{}${suffix}", self.name.name)), ..self.name };
        Signature { name, flags: HELPER, ..self.clone() }
    }
}

impl Parameter {
    pub(super) fn new(name: Identifier, Declared { ty, constraint }: Declared) -> Parameter {
        Parameter { name, ty, constraint }
    }
}

impl Checker<'_, '_> {
    /// `body` gets a read of each parameter, after one of the instance if the method has one.
    pub(super) fn method(
        &mut self,
        signature: &Signature,
        body: impl FnOnce(&mut Self, Vec<Expr>, &Expect) -> Expr,
    ) -> Made {
        let span = signature.name.span;
        self.frame = Frame { result: signature.result.clone(), ..Frame::default() };
        let (locals, expr, found) = self.scoped(|this| {
            let instance = (!signature.flags.contains(Flags::STATIC)).then(|| this.temporary(this.host_type(), span));
            instance.into_iter().for_each(|local| this.local_mut(local).name = Some(name!("this")));
            let mut locals: Vec<LocalId> = instance.into_iter().collect();
            let mut checks = Vec::new();
            for Parameter { name, ty, constraint } in &signature.parameters {
                let local = this.declare(*name, ty.clone(), Role::Parameter);
                checks.extend(this.check_on_entry(local, *constraint));
                locals.push(local);
            }
            let reads = locals.iter().map(|&local| this.read(local, span)).collect();
            let (expr, found) = this.frame_body(|this, expect| body(this, reads, expect));
            (locals, expr.after(checks), found)
        });
        self.resume_all(0);
        let result = signature.result.clone().unwrap_or_else(|| {
            let inferred = self.declarable(&found);
            self.report_faults(expr.last_step().span);
            inferred
        });
        let symbol = self.method_symbol(signature, &result);
        let method = self.finish(signature, &symbol, locals, result.clone(), expr);
        self.output.methods.extend(method);
        Made { symbol, result, found }
    }

    /// The class being defined, with its own type parameters as arguments.
    pub(super) fn host_type(&self) -> Type {
        let parameters = self.types.classes.find(self.host).into_iter().flat_map(|class| &class.type_parameters);
        Type::generic(self.host, parameters.map(|parameter| Type::Parameter(parameter.name)))
    }

    /// A call of a static method or a constructor of the class being defined.
    pub(super) fn call_own(&self, method: &Made, arguments: Vec<Expr>, span: Span) -> Expr {
        let Method { name, descriptor, .. } = method.symbol;
        let (dispatch, ty) = if name == name!("<init>") {
            (Dispatch::Constructor, self.host_type())
        } else {
            (Dispatch::Static, method.result.clone())
        };
        Expr::call(MethodRef { owner: self.host, name, descriptor, dispatch }, arguments, ty, span)
    }

    /// The type that a class file can state for an inferred one.
    pub(super) fn declarable(&mut self, ty: &Type) -> Type {
        match self.types.denotable(ty) {
            Type::Never => Type::Void,
            Type::Null => Type::object(),
            Type::Error => Type::Error,
            ty => {
                let erased = self.types.erase(&ty);
                if erased == self.types.erase_open(&ty) { ty } else { self.types.unerase(erased) }
            }
        }
    }

    pub(super) fn method_symbol(&self, signature: &Signature, result: &Type) -> Method {
        let parameters = signature.parameters.iter().map(|parameter| &parameter.ty);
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
            parameter_names: signature.parameters.iter().map(|parameter| parameter.name.name).collect(),
            deprecated: false,
        }
    }

    /// Ends a body, and elaborates it unless it has an error.
    pub(super) fn finish(
        &mut self,
        signature: &Signature,
        symbol: &Method,
        mut parameters: Vec<LocalId>,
        result: Type,
        expr: Expr,
    ) -> Option<typed::Method> {
        let span = signature.name.span;
        self.report_faults(span);
        let has_errors = self.met_error || self.diagnostics.iter().any(Diagnostic::is_error);
        if !has_errors {
            self.warn_of_unused_variables();
        }
        let this = (!symbol.flags.contains(Flags::STATIC)).then(|| parameters.remove(0));
        let super_call =
            (symbol.name == name!("<init>")).then(|| match self.types.classes.has_flag(self.host, Flags::ENUM) {
                true => (
                    known_method!(Constructor "java/lang/Enum" "<init>" "(Ljava/lang/String;I)V"),
                    parameters[..2].to_vec(),
                ),
                false => (known_method!(Constructor "java/lang/Object" "<init>" "()V"), Vec::new()),
            });
        let locals = self
            .locals
            .drain(..)
            .map(|it| Local { name: it.name, ty: it.ty, is_assigned: it.assignments > 0 })
            .collect();
        let body = Body { locals, closures: std::mem::take(&mut self.closures), parameters, result, expr };
        let elaborated = (!has_errors).then(|| elaborate(&mut self.types, body, &mut self.diagnostics))?;
        self.report_faults(span);
        let thrown: Vec<_> = signature.throws.iter().map(|ty| self.types.to_signature(ty)).collect();
        Some(typed::Method {
            name: symbol.name,
            flags: symbol.flags,
            signature: method_signature(self.types.classes, symbol, &thrown)
                .filter(|_| !symbol.flags.contains(Flags::SYNTHETIC)),
            throws: signature
                .throws
                .iter()
                .filter_map(|ty| self.types.unerase(self.types.erase_open(ty)).class_name())
                .collect(),
            locals: elaborated.locals,
            this,
            parameters: elaborated.parameters,
            result: elaborated.result,
            super_call: super_call.map(|(constructor, arguments)| typed::SuperCall {
                constructor,
                arguments,
                early_fields: Vec::new(),
            }),
            body: elaborated.body,
            span,
        })
    }
}
