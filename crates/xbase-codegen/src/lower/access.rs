//! Lets the classes of one file do what the JVM allows only one of them: use its private members, its inherited
//! protected ones, and its `super`. That class gains a synthetic accessor, which the others call.

use rustc_hash::{FxHashMap, FxHashSet};
use xbase_common::{Flags, Name, name};
use xbase_typed::build::{self, At, Variable, add_parameter};
use xbase_typed::{Class, Dispatch, Expr, ExprKind, Method, MethodRef, Operation, Type};

use super::is_super_call;

/// The owner, the name and, for a method, the descriptor.
type Member = (Name, Name, Option<Name>);

pub(crate) struct Accessors {
    private: FxHashSet<Member>,
    providers: FxHashMap<Name, Provider>,
}

impl Accessors {
    pub(crate) fn new(classes: &[Class]) -> Accessors {
        let mut private = FxHashSet::default();
        for class in classes {
            let fields = class.fields.iter().filter(|field| field.flags.contains(Flags::PRIVATE));
            private.extend(fields.map(|field| (class.name, field.name, None)));
            let methods = class.methods.iter().filter(|method| method.flags.contains(Flags::PRIVATE));
            private.extend(methods.map(|method| (class.name, method.name, Some(build::descriptor(method)))));
        }
        Accessors { private, providers: classes.iter().map(|class| (class.name, Provider::new(class))).collect() }
    }

    /// Makes a class call an accessor wherever it lacks a right.
    pub(crate) fn redirect(&mut self, class: &mut Class) {
        for method in &mut class.methods {
            self.visit(class.name, &mut method.body);
        }
    }

    /// Gives a class the accessors that have been asked of it so far.
    pub(crate) fn deliver(&mut self, class: &mut Class) {
        if let Some(provider) = self.providers.get_mut(&class.name) {
            class.methods.append(&mut provider.undelivered);
        }
    }

    fn visit(&mut self, user: Name, expr: &mut Expr) {
        expr.for_each_child_mut(|child| self.visit(user, child));
        let ExprKind::Apply(operation, operands) = &mut expr.kind else { return };
        let plain = operation.access().map_or(*operation, Operation::from);
        let privileged = match (self.owner_if_private(plain), *operation) {
            (Some(owner), _) => {
                *operation = non_virtual(plain);
                owner
            }
            (None, Operation::Restricted { class, .. }) => class,
            (None, _) => return,
        };
        if privileged == user {
            return;
        }
        let provider = self.providers.get_mut(&privileged).expect("the class is in this file");
        let accessor = provider.accessor(*operation, expr.ty);
        if is_super_call(*operation) {
            operands.resize(Type::from_method_descriptor(&accessor.descriptor).0.len(), At::NOWHERE.null());
        }
        *operation = Operation::Call(accessor);
    }

    fn owner_if_private(&self, operation: Operation) -> Option<Name> {
        let member = match operation {
            Operation::Call(method) | Operation::New(method) => (method.owner, method.name, Some(method.descriptor)),
            Operation::GetField(field) | Operation::SetField(field) => (field.owner, field.name, None),
            _ => return None,
        };
        self.private.contains(&member).then_some(member.0)
    }
}

/// Before Java 11, a private method cannot be called virtually.
fn non_virtual(operation: Operation) -> Operation {
    let Operation::Call(method) = operation else { return operation };
    let dispatch = match method.dispatch {
        Dispatch::Virtual => Dispatch::Special,
        Dispatch::Interface => Dispatch::InterfaceSpecial,
        other => other,
    };
    Operation::Call(MethodRef { dispatch, ..method })
}

/// The accessors of one class.
struct Provider {
    class: Name,
    is_interface: bool,
    constructor_descriptors: FxHashSet<Name>,
    known: FxHashMap<Operation, MethodRef>,
    undelivered: Vec<Method>,
}

impl Provider {
    fn new(class: &Class) -> Provider {
        let constructors = class.methods.iter().filter(|method| method.name == name!("<init>"));
        Provider {
            class: class.name,
            is_interface: class.flags.contains(Flags::INTERFACE),
            constructor_descriptors: constructors.map(build::descriptor).collect(),
            known: FxHashMap::default(),
            undelivered: Vec::new(),
        }
    }

    fn accessor(&mut self, operation: Operation, result: Type) -> MethodRef {
        if let Some(&known) = self.known.get(&operation) {
            return known;
        }
        let (accessor, dispatch) = match operation {
            Operation::Call(target) if is_super_call(operation) => (self.constructor(target), Dispatch::Constructor),
            _ if self.is_interface => (self.method(Flags::PUBLIC, operation, result), Dispatch::InterfaceStatic),
            _ => (self.method(Flags::empty(), operation, result), Dispatch::Static),
        };
        let reference = build::reference(self.class, &accessor, dispatch);
        self.known.insert(operation, reference);
        self.undelivered.push(accessor);
        reference
    }

    fn method(&self, visibility: Flags, operation: Operation, result: Type) -> Method {
        let at = At::NOWHERE;
        // No source can spell a hyphen, so no function has this name.
        let name = Name::new(&format!("access-{}", self.known.len()));
        let mut accessor = build::method(name, visibility | Flags::STATIC | Flags::SYNTHETIC, at.nothing(), result);
        let types = operation.operand_types(self.class).into_iter();
        let operands = types.map(|ty| at.read(add_parameter(&mut accessor, ty))).collect();
        accessor.body = at.apply(operation, operands, result);
        accessor
    }

    /// Only a constructor can stand in for one that a subclass calls. Unused parameters set it apart from the others.
    fn constructor(&mut self, target: MethodRef) -> Method {
        let at = At::NOWHERE;
        let mut accessor = build::method(target.name, Flags::SYNTHETIC, at.nothing(), Type::Void);
        accessor.this = Some(Variable::temporary(&mut accessor.locals, Type::Reference(self.class)).id);
        let types = Operation::Call(target).operand_types(self.class);
        let arguments = types.into_iter().map(|ty| at.read(add_parameter(&mut accessor, ty))).collect();
        accessor.body = at.call(target, arguments, Type::Void);
        while !self.constructor_descriptors.insert(build::descriptor(&accessor)) {
            add_parameter(&mut accessor, Type::Reference(name!("java/lang/Void")));
        }
        accessor
    }
}
