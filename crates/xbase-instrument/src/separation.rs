//! Moves test methods to a class of their own, so that the others are byte for byte those of a build without tests.
//!
//! A coverage tool knows a class by a hash of its bytes. An accessor would change them, so the tests reach private
//! members through method handles instead.

use std::collections::{HashMap, HashSet};

use xbase_common::{Flags, Name, name};
use xbase_typed::build::{self, At};
use xbase_typed::{Class, Dispatch, Expr, ExprKind, FieldRef, MethodRef, Nesting, Operation, Type, method_ref};

/// Moves these methods of the class `owner` to the class `owner-tests`. `classes` are all those of its file.
pub fn separate_tests(classes: &mut Vec<Class>, owner: Name, tests: &HashSet<Name>) {
    let Some(class) = classes.iter_mut().find(|class| class.name == owner) else { return };
    let mut holder = build::class(Name::new(&format!("{owner}-tests")), Flags::PUBLIC | Flags::SYNTHETIC, class.span);
    holder.methods = class.methods.extract_if(.., |method| tests.contains(&method.name)).collect();
    for class in classes.iter_mut() {
        if let Nesting::Anonymous { outer, method: Some((method, _)) } = &mut class.nesting
            && *outer == owner
            && tests.contains(method)
        {
            *outer = holder.name;
        }
    }

    let outers: HashMap<Name, Name> =
        classes.iter().filter_map(|class| Some((class.name, class.nesting.outer()?))).collect();
    let is_in_a_test = |class: &Class| {
        std::iter::successors(Some(&class.name), |inner| outers.get(inner)).any(|&outer| outer == holder.name)
    };
    let (of_tests, others): (Vec<&mut Class>, _) = classes.iter_mut().partition(|class| is_in_a_test(class));
    let private = others.iter().flat_map(|class| private_members(class)).collect();
    let mut methods = std::mem::take(&mut holder.methods);
    let mut handles = Handles { private, holder, fields: HashMap::new(), lookups: Vec::new() };
    for method in methods.iter_mut().chain(of_tests.into_iter().flat_map(|class| &mut class.methods)) {
        handles.redirect(&mut method.body);
    }
    methods.push(build::static_initializer(At::NOWHERE.block(handles.lookups, Type::Void)));
    classes.push(Class { methods, ..handles.holder });
}

/// The owner, the name and the descriptor.
type Member = (Name, Name, Name);

fn private_members(class: &Class) -> impl Iterator<Item = Member> {
    let fields = class.fields.iter().map(|field| (field.flags, field.name, field.ty.descriptor()));
    let methods = class.methods.iter().map(|method| (method.flags, method.name, build::descriptor(method)));
    let private = fields.chain(methods).filter(|(flags, ..)| flags.contains(Flags::PRIVATE));
    private.map(|(_, name, descriptor)| (class.name, name, descriptor))
}

struct Handles {
    private: HashSet<Member>,
    holder: Class,
    fields: HashMap<Operation, FieldRef>,
    /// The statements that set those fields.
    lookups: Vec<Expr>,
}

impl Handles {
    fn redirect(&mut self, expr: &mut Expr) {
        expr.for_each_child_mut(|child| self.redirect(child));
        let ExprKind::Apply(operation, operands) = &mut expr.kind else { return };
        let (kind, member) = match *operation {
            Operation::Call(method) => ("method", (method.owner, method.name, method.descriptor)),
            Operation::New(method) => ("constructor", (method.owner, method.name, method.descriptor)),
            Operation::GetField(field) => ("getter", (field.owner, field.name, field.ty.descriptor())),
            Operation::SetField(field) => ("setter", (field.owner, field.name, field.ty.descriptor())),
            _ => return,
        };
        if !self.private.contains(&member) {
            return;
        }
        let handle = self.handle(*operation, kind, member);
        let descriptor = Type::method_descriptor(operation.operand_types(member.0), expr.ty);
        let owner = name!("java/lang/invoke/MethodHandle");
        *operation =
            Operation::Call(MethodRef { owner, name: name!("invokeExact"), descriptor, dispatch: Dispatch::Virtual });
        operands.insert(0, At(expr.span).get(handle, None));
    }

    fn handle(&mut self, operation: Operation, kind: &str, (owner, name, descriptor): Member) -> FieldRef {
        let field_name = Name::new(&format!("handle${}", self.fields.len()));
        *self.fields.entry(operation).or_insert_with(|| {
            let (at, ty) = (At::NOWHERE, Type::Reference(name!("java/lang/invoke/MethodHandle")));
            let field = build::add_field(&mut self.holder, field_name, Flags::STATIC | Flags::FINAL, ty);
            let find = method_ref!(Static "xbase/launch/PrivateMembers" "find"
                "(Ljava/lang/String;Ljava/lang/Class;Ljava/lang/String;Ljava/lang/String;)Ljava/lang/invoke/MethodHandle;");
            let class = at.expr(ExprKind::ClassLiteral(Type::Reference(owner)), Type::Reference(name!("java/lang/Class")));
            let arguments = vec![at.string(kind), class, at.string(&name), at.string(&descriptor)];
            self.lookups.push(at.set(field, vec![at.call(find, arguments, ty)]));
            field
        })
    }
}
