//! The methods that pass a call on to a `@Delegate`.

use xbase_common::{Flags, Name, name};
use xbase_typed::build::{At, Variable};
use xbase_typed::{Dispatch, Expr, ExprKind, MethodRef, Operation, Type as Erased};

use crate::declare::Signature;
use crate::expand::Expander;
use crate::model::{Callee, Delegate};

impl Expander<'_, '_, '_> {
    /// `descriptor` is that of the interface's method, before its result is inferred.
    pub(super) fn add_forwarder(
        &mut self,
        signature: &Signature,
        delegate: Delegate,
        interface: Name,
        descriptor: Name,
    ) {
        let (classes, name) = (self.checker.types.classes, signature.name.name);
        let method =
            classes.method(interface, name, descriptor).and_then(|it| self.checker.complete(Callee::Method(it)));
        let (Some(method), Some((fetch, delegate_type)), Some(result)) =
            (method, self.fetch(delegate), &signature.result)
        else {
            return;
        };
        // The interface itself may be hidden in another package.
        let owner = match delegate_type {
            Erased::Reference(class) if classes.is_subclass(class, interface) => class,
            _ => interface,
        };
        let dispatch = if classes.has_flag(owner, Flags::INTERFACE) { Dispatch::Interface } else { Dispatch::Virtual };
        let target = MethodRef { owner, name, descriptor: method.descriptor(), dispatch };
        let (expected, returned) = Erased::from_method_descriptor(&target.descriptor);
        let result = self.checker.types.erase_open(result);

        self.add_synthetic_method(signature, |at, variables| {
            let (this, parameters) = (variables[0], &variables[1..]);
            let receiver = at.apply(fetch, fetch_operands(at, fetch, name, this, parameters), delegate_type);
            let mut operands = vec![at.cast(receiver, Erased::Reference(owner))];
            operands.extend(parameters.iter().zip(expected).map(|(&parameter, ty)| at.cast(at.read(parameter), ty)));
            at.cast(at.call(target, operands, returned), result)
        });
    }

    /// What gives the delegate, and its type.
    fn fetch(&mut self, delegate: Delegate) -> Option<(Operation, Erased)> {
        match delegate {
            Delegate::Field(name) => self.own_field(name).map(|field| (Operation::GetField(field), field.ty)),
            Delegate::Method { name, descriptor } => {
                let method = self.checker.types.classes.method(self.class, name, descriptor)?;
                Some((Operation::Call(self.reference_to(method.symbol)), Erased::from_method_descriptor(&descriptor).1))
            }
        }
    }
}

/// A delegate method is told as much of the call as it has parameters for: its name, its types and its arguments.
fn fetch_operands(at: At, fetch: Operation, called: Name, this: Variable, parameters: &[Variable]) -> Vec<Expr> {
    let (is_static, count) = match fetch {
        Operation::Call(method) => {
            (method.dispatch == Dispatch::Static, Erased::from_method_descriptor(&method.descriptor).0.len())
        }
        other => (matches!(other, Operation::GetField(field) if field.is_static), 0),
    };
    let class = Erased::Reference(name!("java/lang/Class"));
    let types = parameters.iter().map(|parameter| at.expr(ExprKind::ClassLiteral(parameter.ty), class));
    let arguments = parameters.iter().map(|&parameter| at.boxed(at.read(parameter)));
    let described = [
        at.string(&called),
        at.apply(Operation::ArrayOf, types.collect(), Erased::Reference(name!("[Ljava/lang/Class;"))),
        at.apply(Operation::ArrayOf, arguments.collect(), Erased::Reference(name!("[Ljava/lang/Object;"))),
    ];
    (!is_static).then(|| at.read(this)).into_iter().chain(described.into_iter().take(count)).collect()
}
