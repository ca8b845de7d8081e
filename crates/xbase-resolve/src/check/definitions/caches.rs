//! `def cached` and `def create`.

use xbase_common::{Flags, Name, Span, name};
use xbase_syntax::tree::{self, ExprKind};
use xbase_typed::{FieldRef, Operation, Type as Erased};

use super::methods::{HELPER, Made, Signature};
use crate::check::Checker;
use crate::checked::{Catch, Expr, Kind, known_method};
use crate::codes;
use crate::types::Type;

pub(super) fn clearing_signature() -> Signature {
    Signature::new(name!("clearCaches"), Flags::PUBLIC | Flags::STATIC, Some(Type::Void), Span::default())
}

fn cache_class() -> Name {
    name!("xbase/runtime/Cache")
}

impl<'p> Checker<'_, 'p> {
    /// The caches of all the file's functions, and the method that clears them.
    pub(super) fn caches(&mut self) {
        let mut clearings = Vec::new();
        for function in self.file.cached_functions() {
            let (field, span) = (self.cache_field(function), function.name.span);
            let cache = Expr::call(
                known_method!(Constructor "xbase/runtime/Cache" "<init>" "()V"),
                Vec::new(),
                Type::class(cache_class()),
                span,
            );
            self.add_hidden_field(field, HELPER | Flags::FINAL, cache);
            clearings.push(Expr::call(
                known_method!(Virtual "xbase/runtime/Cache" "clear" "()V"),
                vec![self.cache(function)],
                Type::Void,
                span,
            ));
        }
        self.method(&clearing_signature(), |_, _, _| Expr::nothing(Span::default()).after(clearings));
    }

    fn cache_field(&self, function: &tree::Function) -> FieldRef {
        let name = Name::new(&format!("{}$cache{}", function.name.name, function.name.span.start));
        FieldRef { owner: self.host, name, ty: Erased::Reference(cache_class()), is_static: true }
    }

    fn cache(&self, function: &tree::Function) -> Expr {
        Expr::apply(
            Operation::GetField(self.cache_field(function)),
            Vec::new(),
            Type::class(cache_class()),
            function.name.span,
        )
    }

    /// `if (slot.isEmpty) synchronized (slot) { if (slot.isEmpty) slot.fill(body(…)) }`, and then the slot's value.
    pub(super) fn cached(
        &mut self,
        function: &'p tree::Function,
        signature: &Signature,
        body: &Made,
        arguments: Vec<Expr>,
    ) -> Expr {
        let span = function.name.span;
        if body.result == Type::Void {
            return self.error(
                codes::WRONG_DECLARATION,
                span,
                format!("`{}` has no result that could be cached", function.name.name),
            );
        }
        let mut steps = Vec::new();
        let slot = self.slot(function, &arguments, &mut steps);
        let value = self.ensured(function, signature, self.call_own(body, arguments, span));
        let once = synchronized(slot.0.clone(), slot.when_empty(slot.fill(value)));
        steps.push(slot.when_empty(once));
        slot.value(body.result.clone()).after(steps)
    }

    pub(super) fn created_type(&mut self, creation: &tree::Expr) -> Type {
        let ExprKind::New(new) = &creation.kind else { return Type::Error };
        self.silently(|this| this.value_type(&new.ty))
    }

    /// The slot is filled before the body runs, so one lock for all keeps half-made objects from other threads.
    pub(super) fn created(
        &mut self,
        function: &'p tree::Function,
        signature: &Signature,
        creation: &'p tree::Expr,
        body: &Made,
        mut arguments: Vec<Expr>,
    ) -> Expr {
        let span = function.name.span;
        let (mut steps, mut making) = (Vec::new(), Vec::new());
        let slot = self.slot(function, &arguments, &mut steps);
        let object = self.operand(creation);
        let object = self.hold(object, &mut making);
        let result = signature.result.clone().unwrap_or(Type::Error);
        arguments.push(object.clone());
        let finished =
            self.coerce(object.clone(), &result, creation.span).after(vec![self.call_own(body, arguments, span)]);
        let finished = self.ensured(function, signature, finished.viewed_as(result.clone()));

        let failure = self.temporary(Type::throwable(), span);
        let forget = Expr::call(
            known_method!(Virtual "xbase/runtime/Cache$Slot" "forget" "()V"),
            vec![slot.0.clone()],
            Type::Void,
            span,
        );
        let rethrow = Expr::throw(self.read(failure, span), span).after(vec![forget]);
        let catches = vec![Catch { classes: vec![name!("java/lang/Throwable")], variable: failure, body: rethrow }];
        making.push(slot.fill(object));
        let making =
            Expr::new(Kind::Try { body: Box::new(finished), catches, finally: None }, Type::Void, span).after(making);
        let lock = self.class_literal(Type::class(cache_class()), span);
        synchronized(lock, slot.value(result).after(vec![slot.when_empty(making)])).after(steps)
    }

    fn slot(&mut self, function: &tree::Function, arguments: &[Expr], steps: &mut Vec<Expr>) -> Slot {
        let span = function.name.span;
        let key = Expr::apply(Operation::ArrayOf, arguments.to_vec(), Type::array_of(Type::object()), span);
        let find =
            known_method!(Virtual "xbase/runtime/Cache" "slot" "([Ljava/lang/Object;)Lxbase/runtime/Cache$Slot;");
        let slot =
            Expr::call(find, vec![self.cache(function), key], Type::class(name!("xbase/runtime/Cache$Slot")), span);
        Slot(self.hold(slot, steps))
    }
}

/// A read of the variable that holds a `Cache.Slot`.
struct Slot(Expr);

impl Slot {
    fn when_empty(&self, then: Expr) -> Expr {
        let is_empty = known_method!(Virtual "xbase/runtime/Cache$Slot" "isEmpty" "()Z");
        Expr::when(Expr::call(is_empty, vec![self.0.clone()], Type::BOOLEAN, self.0.span), then)
    }

    fn fill(&self, value: Expr) -> Expr {
        Expr::call(
            known_method!(Virtual "xbase/runtime/Cache$Slot" "fill" "(Ljava/lang/Object;)V"),
            vec![self.0.clone(), value],
            Type::Void,
            self.0.span,
        )
    }

    fn value(&self, ty: Type) -> Expr {
        Expr::call(
            known_method!(Virtual "xbase/runtime/Cache$Slot" "value" "()Ljava/lang/Object;"),
            vec![self.0.clone()],
            ty.boxed(),
            self.0.span,
        )
    }
}

fn synchronized(lock: Expr, body: Expr) -> Expr {
    let (ty, span) = (body.ty.clone(), lock.span);
    Expr::new(Kind::Synchronized { lock: Box::new(lock), body: Box::new(body) }, ty, span)
}
