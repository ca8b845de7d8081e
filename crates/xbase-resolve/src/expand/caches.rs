//! `def cached` and `def create`. Each such function has a `Cache`, with a slot for each list of arguments.

use xbase_common::{Flags, Name, Primitive, Span, name};
use xbase_syntax::tree;
use xbase_typed::build::At;
use xbase_typed::{FieldRef, MethodRef, Operation, Type as Erased, method_ref};

use super::Expander;
use super::contracts::ensure;
use super::members::OwnMethod;
use crate::check::Checker;
use crate::check::tree::{Catch, Expr, Kind};
use crate::declare::{HELPER, Signature, clear_caches_signature};
use crate::problems::DeclarationProblem;
use crate::types::Type;

impl Expander<'_, '_, '_> {
    /// The caches of all the class's functions, and the method that clears them.
    pub(super) fn expand_caches(&mut self) {
        let new_cache = method_ref!(Constructor "xbase/runtime/Cache" "<init>" "()V");
        let clear = method_ref!(Virtual "xbase/runtime/Cache" "clear" "()V");
        let (file, class) = (self.checker.file, self.class);
        let mut fields = Vec::new();
        for (function, is_static) in file.cached_functions(class) {
            let (field, at) = (cache_field(class, function, is_static), At(function.name.span));
            let flags = if is_static { HELPER } else { HELPER - Flags::STATIC };
            self.add_hidden_field(field, flags | Flags::FINAL, at.create(new_cache));
            fields.push((field, at));
        }
        let signature = clear_caches_signature(file, class);
        let inherited = self.checker.types.inherited_methods(class, signature.name.name).into_iter().find(|method| {
            method.symbol.descriptor == "()V" && !method.symbol.flags.intersects(Flags::STATIC | Flags::ABSTRACT)
        });
        let super_call = inherited.map(|method| self.super_call(method));
        self.add_synthetic_method(&signature, |_, this| {
            let instance = |at: At| this.first().map(|&this| at.read(this));
            let mut clearings = Vec::new();
            for (field, at) in fields {
                clearings.push(at.call(
                    clear,
                    vec![at.get(field, instance(at).filter(|_| !field.is_static))],
                    Erased::Void,
                ));
            }
            if let Some((call, instance)) = super_call.zip(instance(At::NOWHERE)) {
                clearings.push(At::NOWHERE.apply(call, vec![instance], Erased::Void));
            }
            At::NOWHERE.block(clearings, Erased::Void)
        });
    }
}

/// `{ if (slot.isEmpty) synchronized (slot) { if (slot.isEmpty) slot.fill(f$body(…)) }; slot.value }`
pub(super) fn cached<'p>(
    checker: &mut Checker<'_, 'p>,
    function: &'p tree::Function,
    signature: &Signature,
    body: &OwnMethod,
    arguments: Vec<Expr>,
) -> Expr {
    let span = function.name.span;
    if body.result == Type::Void {
        return checker.report(span, DeclarationProblem::NothingToCache { function: function.name.name });
    }
    let mut statements = Vec::new();
    let slot = Slot::find(checker, function, signature, &arguments, &mut statements);
    let value = ensure(checker, function, signature, body.call(arguments, span));
    let fill_once = synchronized(slot.0.clone(), slot.when_empty(slot.fill(value)));
    statements.push(slot.when_empty(fill_once));
    slot.value(body.result.clone()).after(statements)
}

/// The slot is filled before the body runs, so one lock for all caches keeps half-made objects from other threads.
///
/// ```text
/// synchronized (Cache) {
///     if (slot.isEmpty) {
///         val it = new T(…)
///         slot.fill(it)
///         try f$body(…, it) catch (Throwable failure) { slot.forget; throw failure }
///     }
///     slot.value
/// }
/// ```
pub(super) fn created<'p>(
    checker: &mut Checker<'_, 'p>,
    function: &'p tree::Function,
    signature: &Signature,
    (creation, ty): (&'p tree::Expr, Type),
    body: &OwnMethod,
    mut arguments: Vec<Expr>,
) -> Expr {
    let span = function.name.span;
    let (mut statements, mut creating) = (Vec::new(), Vec::new());
    let slot = Slot::find(checker, function, signature, &arguments, &mut statements);
    let needs_no_type = matches!(creation.kind, tree::ExprKind::New(_)) || ty == Type::Error;
    let object = if needs_no_type { checker.check_value(creation) } else { checker.check_against(creation, ty) };
    let object = checker.evaluate_once(object, &mut creating);
    let result = signature.result.clone().unwrap_or(Type::Error);
    arguments.push(object.clone());
    let finished = checker.convert_to(object.clone(), &result, creation.span).after(vec![body.call(arguments, span)]);
    let finished = ensure(checker, function, signature, finished.retyped(result.clone()));

    let failure = checker.temporary(Type::throwable(), span);
    let rethrow = Expr::throw(checker.read(failure, span), span).after(vec![slot.forget()]);
    let catches = vec![Catch { classes: vec![name!("java/lang/Throwable")], variable: failure, body: rethrow }];
    creating.push(slot.fill(object));
    let guarded = Expr::new(Kind::Try { body: Box::new(finished), catches, finally: None }, Type::Void, span);
    let lock = checker.class_literal(Type::class(cache_class()), span);
    synchronized(lock, slot.value(result).after(vec![slot.when_empty(guarded.after(creating))])).after(statements)
}

fn cache_class() -> Name {
    name!("xbase/runtime/Cache")
}

fn cache_field(owner: Name, function: &tree::Function, is_static: bool) -> FieldRef {
    let name = Name::new(&format!("{}$cache{}", function.name.name, function.name.span.start));
    FieldRef { owner, name, ty: Erased::Reference(cache_class()), is_static }
}

/// The method of `Cache` that finds a slot, and what it takes. Up to two arguments need no array.
fn lookup(arguments: &[Expr], span: Span) -> (MethodRef, Vec<Expr>) {
    let general = method_ref!(Virtual "xbase/runtime/Cache" "slot" "([Ljava/lang/Object;)Lxbase/runtime/Cache$Slot;");
    let parameters = match arguments {
        [] => "",
        [only] if only.ty == Type::INT => "I",
        [only] if only.ty == Type::Primitive(Primitive::Long) => "J",
        [_] => "Ljava/lang/Object;",
        [first, second] if first.ty == Type::INT && second.ty == Type::INT => "II",
        [_, _] => "Ljava/lang/Object;Ljava/lang/Object;",
        _ => {
            let all = Expr::apply(Operation::ArrayOf, arguments.to_vec(), Type::array_of(Type::object()), span);
            return (general, vec![all]);
        }
    };
    let descriptor = Name::new(&format!("({parameters})Lxbase/runtime/Cache$Slot;"));
    (MethodRef { name: name!("slotFor"), descriptor, ..general }, arguments.to_vec())
}

/// A read of the variable that holds a `Cache.Slot`.
struct Slot(Expr);

impl Slot {
    /// `arguments` start with the instance, if the function has one.
    fn find(
        checker: &mut Checker,
        function: &tree::Function,
        signature: &Signature,
        arguments: &[Expr],
        statements: &mut Vec<Expr>,
    ) -> Slot {
        let (span, is_static) = (function.name.span, signature.flags.contains(Flags::STATIC));
        let (instance, arguments) = arguments.split_at(usize::from(!is_static));
        let field = cache_field(checker.current_class, function, is_static);
        let cache = Expr::apply(Operation::GetField(field), instance.to_vec(), Type::class(cache_class()), span);
        let (find, key) = lookup(arguments, span);
        let operands = [cache].into_iter().chain(key).collect();
        let slot = Expr::call(find, operands, Type::class(name!("xbase/runtime/Cache$Slot")), span);
        Slot(checker.evaluate_once(slot, statements))
    }

    fn when_empty(&self, then: Expr) -> Expr {
        let is_empty = method_ref!(Virtual "xbase/runtime/Cache$Slot" "isEmpty" "()Z");
        Expr::when(Expr::call(is_empty, vec![self.0.clone()], Type::BOOLEAN, self.0.span), then)
    }

    fn fill(&self, value: Expr) -> Expr {
        let fill = method_ref!(Virtual "xbase/runtime/Cache$Slot" "fill" "(Ljava/lang/Object;)V");
        Expr::call(fill, vec![self.0.clone(), value], Type::Void, self.0.span)
    }

    fn forget(&self) -> Expr {
        let forget = method_ref!(Virtual "xbase/runtime/Cache$Slot" "forget" "()V");
        Expr::call(forget, vec![self.0.clone()], Type::Void, self.0.span)
    }

    fn value(&self, ty: Type) -> Expr {
        let value = method_ref!(Virtual "xbase/runtime/Cache$Slot" "value" "()Ljava/lang/Object;");
        Expr::call(value, vec![self.0.clone()], ty.boxed(), self.0.span)
    }
}

pub(super) fn synchronized(lock: Expr, body: Expr) -> Expr {
    let (ty, span) = (body.ty.clone(), lock.span);
    Expr::new(Kind::Synchronized { lock: Box::new(lock), body: Box::new(body) }, ty, span)
}
