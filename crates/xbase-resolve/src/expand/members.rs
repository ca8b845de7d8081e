//! The ways to add a member, which all forms share.

use xbase_classpath::{Field, Method};
use xbase_common::{Constant, Flags, Name, Span, name};
use xbase_typed::build::{self, At, Variable};
use xbase_typed::{self as typed, Dispatch, FieldRef, LocalId, MethodRef, Type as Erased, method_ref};

use super::Expander;
use crate::check::tree::{Body, Expr};
use crate::check::{CheckedBody, CheckedMethod, Checker, Expect, Member};
use crate::declare::{HELPER, Signature, field_symbol};
use crate::flow;
use crate::model::{field_signature, method_signature, object};
use crate::types::{Type, Types};

/// A method of the class that is being expanded, as its callers need to know it.
pub(super) struct OwnMethod {
    pub(super) reference: MethodRef,
    pub(super) symbol: Method,
    pub(super) result: Type,
    /// The type of its body, which may say more than `result`.
    pub(super) value_type: Type,
}

impl OwnMethod {
    pub(super) fn call(&self, arguments: Vec<Expr>, span: Span) -> Expr {
        Expr::call(self.reference, arguments, self.result.clone(), span)
    }
}

impl<'c, 'p> Expander<'_, 'c, 'p> {
    /// Adds a method with some of the user's code in it. See [`Checker::check_method`] for `check`.
    pub(super) fn add_checked_method(
        &mut self,
        signature: &Signature,
        check: impl FnOnce(&mut Checker<'c, 'p>, Vec<Expr>, &Expect) -> Expr,
    ) -> OwnMethod {
        let CheckedBody { body, value_type } = self.checker.check_method(signature, check);
        let (result, signature) = (body.result.clone(), &*self.with_failures(signature, &body));
        let symbol = signature.to_symbol(&self.checker.types, &result);
        let reference = self.reference_to(&symbol);
        if symbol.flags.contains(Flags::SYNTHETIC) {
            self.checker.note_call(reference, Span::NOWHERE, self.class, &symbol, &[]);
        }
        let method = self.analyse(signature, &symbol, body);
        self.expansion.members.extend(method.map(Member::CheckedMethod));
        OwnMethod { reference, symbol, result, value_type }
    }

    /// Adds a method without any of the user's code. `build` gets the instance, if any, and then the parameters.
    pub(super) fn add_synthetic_method(
        &mut self,
        signature: &Signature,
        build: impl FnOnce(At, &[Variable]) -> typed::Expr,
    ) -> MethodRef {
        let types = &self.checker.types;
        let result = signature.result.clone().unwrap_or(Type::Void);
        let symbol = signature.to_symbol(types, &result);
        let mut method = method_shell(types, self.class, signature, &symbol);
        let mut variables = Vec::new();
        if !signature.flags.contains(Flags::STATIC) {
            variables.push(Variable::named(&mut method.locals, name!("this"), Erased::Reference(self.class)));
            method.this = Some(variables[0].id);
        }
        for parameter in &signature.parameters {
            let variable = Variable::named(&mut method.locals, parameter.name.name, types.erase_open(&parameter.ty));
            method.parameters.push(variable.id);
            variables.push(variable);
        }
        // An enum's constructor passes on its name and ordinal.
        if let Some(call) = method.super_call.as_mut().filter(|_| types.classes.has_flag(self.class, Flags::ENUM)) {
            call.constructor = method_ref!(Constructor "java/lang/Enum" "<init>" "(Ljava/lang/String;I)V");
            call.arguments = variables[1..3].iter().map(|&variable| At(signature.name.span).read(variable)).collect();
        }
        method.result = types.erase_open(&result);
        method.body = build(At(signature.name.span), &variables);
        self.expansion.members.push(Member::Method(Box::new(method)));
        self.reference_to(&symbol)
    }

    pub(super) fn add_field(&mut self, symbol: &Field, span: Span) -> FieldRef {
        let Field { name, flags, .. } = *symbol;
        let ty = Erased::from_descriptor(&symbol.descriptor).unwrap_or_else(Erased::object);
        let signature = field_signature(self.checker.types.classes, symbol);
        let field =
            typed::Field { signature, constant: symbol.constant.clone(), ..build::field(name, flags, ty, span) };
        self.expansion.members.push(Member::Field(field));
        FieldRef { owner: self.class, name, ty, is_static: flags.contains(Flags::STATIC) }
    }

    pub(super) fn add_field_of_type(&mut self, name: Name, flags: Flags, ty: &Type, span: Span) -> FieldRef {
        self.add_field(&field_symbol(&self.checker.types, name, flags, ty), span)
    }

    /// Adds a constant that only a later compilation reads.
    pub(super) fn add_hidden_text(&mut self, name: Name, text: &str, span: Span) {
        let symbol = field_symbol(&self.checker.types, name, HELPER | Flags::FINAL, &Type::string());
        self.add_field(&Field { constant: Some(Constant::String(text.into())), ..symbol }, span);
    }

    pub(super) fn add_bridge(&mut self, descriptor: Name, target: MethodRef, span: Span) {
        let fits = |own, needed| self.checker.types.erasure_fits(own, needed);
        let bridge = build::bridge(&build::class(self.class, Flags::empty(), span), descriptor, target, fits);
        self.expansion.members.push(Member::Method(Box::new(bridge)));
    }

    /// Adds a field that only generated code uses, with its value.
    pub(super) fn add_hidden_field(&mut self, field: FieldRef, flags: Flags, value: typed::Expr) {
        let at = At(value.span);
        self.add_field_of_type(field.name, flags, &self.checker.types.unerase(field.ty), value.span);
        let instance =
            (!field.is_static).then(|| at.read(Variable { id: LocalId(0), ty: Erased::Reference(self.class) }));
        let statement = at.set(field, instance.into_iter().chain([value]).collect());
        self.expansion.members.push(Member::Initializer { is_static: field.is_static, statement });
    }

    /// The body of an initialiser that was just checked.
    pub(super) fn finish_value(&mut self, field: FieldRef, value: Expr) -> Body {
        let span = value.span;
        self.checker.finish_body(value, self.checker.types.unerase(field.ty), span)
    }

    /// Has the field set when its class, or an instance, is initialised.
    pub(super) fn initialize(&mut self, field: FieldRef, body: Body) {
        if let (_, Some(method)) = self.value_method(field.name, body) {
            self.expansion.members.push(Member::CheckedInitializer(field, method));
        }
    }

    /// The hidden method that computes the value of a field.
    pub(super) fn value_method(&mut self, field: Name, body: Body) -> (MethodRef, Option<Box<CheckedMethod>>) {
        self.refuse_failures(&body);
        let flags = if body.this.is_some() { HELPER - Flags::STATIC } else { HELPER };
        let signature = Signature::synthetic(field, flags, None, body.expr.span).as_helper("value");
        let symbol = signature.to_symbol(&self.checker.types, &body.result);
        (self.reference_to(&symbol), self.analyse(&signature, &symbol, body))
    }

    /// Runs the flow analyses. A body with an error goes no further.
    fn analyse(&mut self, signature: &Signature, symbol: &Method, body: Body) -> Option<Box<CheckedMethod>> {
        let Checker { types, problems, file, .. } = &mut *self.checker;
        flow::analyse(types, &body, problems);
        flow::check_final_fields(file, self.class, &body, signature.name.span, problems);
        if !problems.is_sound() {
            problems.dropped_body.get_or_insert(signature.name.span);
            return None;
        }
        Some(Box::new(CheckedMethod { shell: method_shell(types, self.class, signature, symbol), body }))
    }

    pub(super) fn reference_to(&self, symbol: &Method) -> MethodRef {
        let dispatch = match (symbol.flags.contains(Flags::STATIC), self.is_interface()) {
            _ if symbol.name == name!("<init>") => Dispatch::Constructor,
            (true, false) => Dispatch::Static,
            (true, true) => Dispatch::InterfaceStatic,
            (false, false) => Dispatch::Virtual,
            (false, true) => Dispatch::Interface,
        };
        MethodRef { owner: self.class, name: symbol.name, descriptor: symbol.descriptor, dispatch }
    }
}

fn method_shell(types: &Types, class: Name, signature: &Signature, symbol: &Method) -> typed::Method {
    let mut method = build::method(symbol.name, symbol.flags, At(signature.name.span).nothing(), Erased::Void);
    method.shown_as = signature.shown_as;
    // The signatures of a helper's closures and anonymous classes may mention its type parameters.
    if !symbol.flags.contains(Flags::SYNTHETIC) || !signature.type_parameters.is_empty() {
        let thrown: Vec<_> = signature.throws.iter().map(|ty| types.to_signature(ty)).collect();
        method.signature = method_signature(types.classes, symbol, &thrown);
    }
    method.throws = signature.throws.iter().filter_map(|ty| types.unerase(types.erase_open(ty)).class_name()).collect();
    if symbol.name == name!("<init>") {
        let superclass = types.classes.find(class).and_then(|class| class.superclass.as_ref());
        let owner = superclass.map_or(object(), |superclass| superclass.name);
        let constructor = MethodRef { owner, ..method_ref!(Constructor "java/lang/Object" "<init>" "()V") };
        method.super_call = Some(build::super_call(constructor, Vec::new()));
    }
    method
}
