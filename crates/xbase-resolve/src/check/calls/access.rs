//! Uses of members that not all code may make: protected ones, final fields, and calls through `super`.

use xbase_common::Flags;
use xbase_typed::{Dispatch, Operation};

use crate::check::Checker;
use crate::check::tree::{Expr, Kind};
use crate::model::Callee;
use crate::problems::ClassProblem;
use crate::types::Type;

impl<'p> Checker<'_, 'p> {
    pub(in crate::check) fn can_use(&self, callee: Callee) -> bool {
        !self.is_forbidden_store(callee) && self.types.can_access_member(callee.owner(), callee.flags())
    }

    /// Outside its package, a protected member is used only on instances of the class that inherits it.
    pub(super) fn can_use_through(&self, callee: Callee, receiver: &Type) -> bool {
        !self.types.is_protected_elsewhere(callee.owner(), callee.flags())
            || self.types.protected_accessor(callee.owner().name, Some(receiver)).is_some()
    }

    /// A constructor sets its class's final fields. That it does so once is a matter of flow.
    pub(super) fn is_forbidden_store(&self, callee: Callee) -> bool {
        let Callee::Store(field) = callee else { return false };
        let is_initializing = || {
            self.body.is_constructor
                && self.frame.depth == 0
                && field.owner.name == self.current_class
                && self.file.blank_final_fields(self.current_class).any(|blank| blank.name == field.symbol.name)
        };
        field.symbol.flags.contains(Flags::FINAL) && !is_initializing()
    }

    /// Whether the receiver is `super`, or the `self` of the closure whose own code this is. Both may use what is protected.
    pub(super) fn is_own_supertype(&self, receiver: &Expr) -> bool {
        match receiver.kind {
            Kind::Super { .. } => true,
            Kind::Read(local) => self.frame.closure == Some(local),
            _ => false,
        }
    }

    /// Marks a use that the JVM allows only in the code of one class. The code generator provides for closures.
    pub(super) fn restrict(&mut self, mut access: Expr, callee: Callee<'p>) -> Expr {
        let Kind::Apply(operation, operands) = &mut access.kind else { return access };
        let has_receiver = !callee.flags().contains(Flags::STATIC) && !callee.is_constructor();
        let mut receiver = operands.first_mut().filter(|_| has_receiver);
        if let Some(receiver) = &mut receiver
            && let Kind::Super { instance, class } = receiver.kind
        {
            if let Operation::Call(method) = operation
                && !callee.flags().contains(Flags::PRIVATE)
            {
                method.owner = receiver.ty.class_name().unwrap_or(method.owner);
                let is_interface = self.types.classes.has_flag(method.owner, Flags::INTERFACE);
                method.dispatch = if is_interface { Dispatch::InterfaceSpecial } else { Dispatch::Special };
            }
            **receiver = self.read(instance, receiver.span);
            if callee.flags().contains(Flags::ABSTRACT) {
                let method = self.types.show_member(callee, false);
                return self.report(access.span, ClassProblem::AbstractSuperCall { method });
            }
            if !callee.flags().contains(Flags::PRIVATE) {
                *operation = operation.restricted_to(class);
            }
        } else if self.types.is_protected_elsewhere(callee.owner(), callee.flags())
            && let Some(class) = self.types.protected_accessor(callee.owner().name, receiver.map(|it| &it.ty))
        {
            *operation = operation.restricted_to(class);
        }
        access
    }
}
