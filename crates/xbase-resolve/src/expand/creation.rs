//! Xtend's `def create`. Only the look-up and the making of the object are under a lock.
//!
//! ```text
//! val it = synchronized (cache) {
//!     val key = newArrayList(…)
//!     if (cache.containsKey(key)) return cache.get(key)
//!     val made = object
//!     cache.put(key, made)
//!     made
//! }
//! f$body(…, it)
//! it
//! ```

use xbase_classpath::Method;
use xbase_common::{Flags, Name, Span, name};
use xbase_syntax::tree::{self, FunctionMode, Identifier};
use xbase_typed::build::At;
use xbase_typed::{FieldRef, MethodRef, Operation, Type as Erased, method_ref};

use super::Expander;
use super::caches::synchronized;
use crate::check::tree::{Expr, Kind};
use crate::check::{Checker, Expect};
use crate::declare::{HELPER, Parameter, Signature};
use crate::model::Symbol;
use crate::types::Type;

impl<'p> Expander<'_, '_, 'p> {
    pub(super) fn infer_create(&mut self, function: &'p tree::Function) -> Method {
        let signature = self.header_of(function);
        let result = match (&signature.result, &function.mode) {
            (None, FunctionMode::Create { object, .. }) => {
                self.checker.check_method(&signature, |checker, _, _| checker.check_value(object)).body.result
            }
            (declared, _) => declared.clone().unwrap_or(Type::Error),
        };
        signature.to_symbol(&self.checker.types, &result)
    }

    /// The type of the object that a `create` function makes.
    pub(super) fn type_of_created(&mut self, function: &'p tree::Function, object: &'p tree::Expr) -> Type {
        if let Some(written) = self.checker.type_resolver().created_type(object) {
            return written;
        }
        // The expression is checked again where it belongs, and its problems are reported then.
        let mut scratch = Checker::new(self.checker.context, self.checker.file, self.class);
        let signature = Expander::new(&mut scratch, self.definition, None).header_of(function);
        let signature = Signature { result: None, ..signature };
        let ty = scratch.check_method(&signature, |checker, _, _| checker.check_value(object)).body.result;
        if scratch.problems.is_sound() {
            self.type_of(&Symbol::Method(signature.to_symbol(&scratch.types, &ty)))
        } else {
            Type::Error
        }
    }

    pub(super) fn expand_create(&mut self, function: &'p tree::Function) {
        let FunctionMode::Create { name, object } = &function.mode else { return };
        let (signature, span) = (self.header_of(function), function.name.span);
        if let Some(problem) = self.body_problem(function, signature.flags) {
            self.checker.report(span, problem);
        }
        let cache = self.add_creation_cache(&signature);
        let mut helper = Signature { result: Some(Type::Void), ..signature.as_helper(&format!("body{}", span.start)) };
        let helper_call = self.reference_to(&helper.to_symbol(&self.checker.types, &Type::Void));

        let method = self.add_checked_method(&signature, |checker, mut arguments, expect| {
            let mut statements = Vec::new();
            let made = checker.check(object, &expect.ty().cloned().map_or(Expect::Value, Expect::Type));
            let ty = checker.type_resolver().declarable(&made.ty);
            let result = signature.result.clone().unwrap_or(ty.clone());
            let made = look_up_or_keep(checker, cache, &arguments, made.retyped(ty.clone()), result, span);
            let made = checker.evaluate_once(made, &mut statements);

            helper.parameters.push(Parameter::new(name.unwrap_or(Identifier { name: name!("it"), span }), ty.into()));
            let descriptor = helper.to_symbol(&checker.types, &Type::Void).descriptor;
            arguments.push(made.clone());
            statements.push(Expr::call(MethodRef { descriptor, ..helper_call }, arguments, Type::Void, span));
            made.after(statements)
        });
        self.finish_function(function, method.symbol);
        if let Some(body) = &function.body {
            self.add_checked_method(&helper, |checker, _, expect| checker.check(body, expect));
        }
    }

    fn add_creation_cache(&mut self, signature: &Signature) -> FieldRef {
        let (Identifier { name, span }, is_static) = (signature.name, signature.flags.contains(Flags::STATIC));
        let name = Name::new(&format!("{name}$cache{}", span.start));
        let cache = FieldRef { owner: self.class, name, ty: Erased::Reference(name!("java/util/HashMap")), is_static };
        let flags = if is_static { HELPER } else { HELPER - Flags::STATIC };
        let empty = At(span).create(method_ref!(Constructor "java/util/HashMap" "<init>" "()V"));
        self.add_hidden_field(cache, flags | Flags::FINAL, empty);
        cache
    }
}

/// Returns the object that these arguments have made before, or else yields `made`.
/// `arguments` start with the instance, if the function has one.
fn look_up_or_keep(
    checker: &mut Checker,
    cache: FieldRef,
    arguments: &[Expr],
    made: Expr,
    result: Type,
    span: Span,
) -> Expr {
    let (instance, arguments) = arguments.split_at(usize::from(!cache.is_static));
    let cache = Expr::apply(Operation::GetField(cache), instance.to_vec(), checker.types.unerase(cache.ty), span);
    let mut steps = Vec::new();
    let key = checker.evaluate_once(key_of(arguments, span), &mut steps);
    let call = |method, ty| Expr::call(method, vec![cache.clone(), key.clone()], ty, span);

    let is_known = call(method_ref!(Virtual "java/util/HashMap" "containsKey" "(Ljava/lang/Object;)Z"), Type::BOOLEAN);
    let known =
        call(method_ref!(Virtual "java/util/HashMap" "get" "(Ljava/lang/Object;)Ljava/lang/Object;"), result.boxed());
    steps.push(Expr::when(is_known, Expr::new(Kind::Return(Some(Box::new(known))), Type::Never, span)));

    let made = checker.evaluate_once(made, &mut steps);
    let put = method_ref!(Virtual "java/util/HashMap" "put" "(Ljava/lang/Object;Ljava/lang/Object;)Ljava/lang/Object;");
    steps.push(Expr::call(put, vec![cache.clone(), key, made.clone()], Type::object(), span));
    synchronized(cache, made.after(steps))
}

/// A lone array of objects counts by its elements.
fn key_of(arguments: &[Expr], span: Span) -> Expr {
    let objects = Type::array_of(Type::object());
    let parts = match arguments {
        [only @ Expr { ty: Type::Array(element), .. }] if !element.is_primitive() => only.clone(),
        _ => Expr::apply(Operation::ArrayOf, arguments.to_vec(), objects, span),
    };
    let copy = method_ref!(
        Static "org/eclipse/xtext/xbase/lib/CollectionLiterals" "newArrayList"
        "([Ljava/lang/Object;)Ljava/util/ArrayList;"
    );
    Expr::call(copy, vec![parts], Type::object(), span)
}
