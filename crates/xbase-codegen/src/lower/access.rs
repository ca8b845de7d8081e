//! Lets the synthetic classes reach the owner's private members, through static methods that the owner gains.

use rustc_hash::{FxHashMap, FxHashSet};
use xbase_common::{Flags, Name, Span};
use xbase_typed::build::{self, At, add_parameter};
use xbase_typed::{Class, Dispatch, Expr, ExprKind, Method, MethodRef, Operation, Type};

/// A name and, for a method, the descriptor.
type Member = (Name, Option<Name>);

pub(crate) struct Accessors {
    owner: Name,
    span: Span,
    private: FxHashSet<Member>,
    /// By member, and by whether it is assigned.
    known: FxHashMap<(Member, bool), MethodRef>,
    undelivered: Vec<Method>,
}

impl Accessors {
    pub(crate) fn new(owner: &Class) -> Accessors {
        let fields = owner.fields.iter().filter(|field| field.flags.contains(Flags::PRIVATE));
        let methods = owner.methods.iter().filter(|method| method.flags.contains(Flags::PRIVATE));
        let private = (fields.map(|field| (field.name, None)))
            .chain(methods.map(|method| (method.name, Some(build::descriptor(method)))))
            .collect();
        Accessors { owner: owner.name, span: owner.span, private, known: FxHashMap::default(), undelivered: Vec::new() }
    }

    /// Gives the owner the accessors asked for so far, or makes another class use them.
    pub(crate) fn connect(&mut self, class: &mut Class) {
        if class.name == self.owner {
            class.methods.append(&mut self.undelivered);
        } else if !self.private.is_empty() {
            class.methods.iter_mut().for_each(|method| self.redirect(&mut method.body));
        }
    }

    fn redirect(&mut self, expr: &mut Expr) {
        expr.for_each_child_mut(|child| self.redirect(child));
        let ExprKind::Apply(operation, _) = &mut expr.kind else { return };
        let (owner, member) = match *operation {
            Operation::Call(method) | Operation::New(method) => (method.owner, (method.name, Some(method.descriptor))),
            Operation::GetField(field) | Operation::SetField(field) => (field.owner, (field.name, None)),
            _ => return,
        };
        if owner == self.owner && self.private.contains(&member) {
            let key = (member, matches!(operation, Operation::SetField(_)));
            let accessor = self.known.get(&key).copied().unwrap_or_else(|| self.define(*operation, expr.ty));
            self.known.insert(key, accessor);
            *operation = Operation::Call(accessor);
        }
    }

    fn define(&mut self, operation: Operation, result: Type) -> MethodRef {
        let (has_receiver, arguments) = match operation {
            Operation::Call(method) | Operation::New(method) => {
                (method.dispatch.has_receiver(), Type::from_method_descriptor(&method.descriptor).0)
            }
            Operation::GetField(field) => (!field.is_static, Vec::new()),
            Operation::SetField(field) => (!field.is_static, vec![field.ty]),
            _ => unreachable!("only members are private"),
        };
        let at = At(self.span);
        // No source can spell a hyphen, so no function has this name.
        let name = Name::new(&format!("access-{}", self.known.len()));
        let mut accessor = build::method(name, Flags::STATIC | Flags::SYNTHETIC, at.nothing(), result);
        let types = has_receiver.then_some(Type::Reference(self.owner)).into_iter().chain(arguments);
        let operands = types.map(|ty| at.read(add_parameter(&mut accessor, ty))).collect();
        accessor.body = at.apply(operation, operands, result);
        let reference = build::reference(self.owner, &accessor, Dispatch::Static);
        self.undelivered.push(accessor);
        reference
    }
}
