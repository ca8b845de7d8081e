//! From checked members to typed classes: solves and erases types, and makes each conversion a node.

mod cells;
mod classes;
mod closures;
mod conversions;
mod expressions;
mod host_names;
mod machine_variables;
mod marks;
mod operations;

use xbase_common::Flags;
use xbase_typed::build::{self, At, Variable};
use xbase_typed::{self as typed, Dispatch, ExprKind, FieldRef, Operation, Type as Erased};

pub(crate) use self::classes::assemble;
use crate::check::tree::{Closure, Local};
use crate::check::{CheckedMethod, Member};
use crate::problems::Problems;
use crate::types::Types;

/// What one definition adds to its class.
#[derive(Default)]
pub(crate) struct TypedMembers {
    fields: Vec<typed::Field>,
    methods: Vec<typed::Method>,
    /// Its share of the static initialiser, which has no variables.
    initializer: Vec<typed::Expr>,
    /// Its share of each constructor that calls the superclass's. Its only variable is the instance, which is the first.
    instance_initializer: Vec<typed::Expr>,
    /// Present for the definition of a type, which so leaves a class even if that has no members.
    annotations: Option<Vec<typed::Annotation>>,
    record_components: Option<Vec<typed::RecordComponent>>,
}

impl TypedMembers {
    fn initializer(&mut self, is_static: bool) -> &mut Vec<typed::Expr> {
        if is_static { &mut self.initializer } else { &mut self.instance_initializer }
    }

    /// The value stands in the initialiser itself, unless it needs variables.
    fn initialize(&mut self, field: FieldRef, value: typed::Method, is_interface: bool) {
        let at = At(value.span);
        let instance: Vec<_> = value.this.iter().map(|&this| at.read(Variable::of(&value.locals, this))).collect();
        let value = if value.locals.len() == instance.len() {
            value.body
        } else {
            let dispatch = match (field.is_static, is_interface) {
                (true, true) => Dispatch::InterfaceStatic,
                (true, false) => Dispatch::Static,
                (false, _) => Dispatch::Virtual,
            };
            let helper = build::reference(field.owner, &value, dispatch);
            self.methods.push(value);
            at.call(helper, instance.clone(), field.ty)
        };
        self.initializer(field.is_static).push(at.set(field, instance.into_iter().chain([value]).collect()));
    }
}

/// Elaborates one body.
struct Elaborator<'e, 'c, 'p> {
    types: &'e mut Types<'c, 'p>,
    problems: &'e mut Problems,
    checked_locals: Vec<Local>,
    locals: Vec<typed::Local>,
    closures: Vec<Option<Closure>>,
    result: ResultTypes,
    has_marks: bool,
}

/// How a value leaves the current method or closure: `[long n | 1]` makes a `long` first and an `Object` of that.
#[derive(Clone, Copy)]
struct ResultTypes {
    own: Erased,
    declared: Erased,
}

pub(crate) fn elaborate(types: &mut Types, problems: &mut Problems, members: Vec<Member>) -> TypedMembers {
    let mut typed = TypedMembers::default();
    for member in members {
        match member {
            Member::Field(field) => typed.fields.push(field),
            Member::Method(method) => typed.methods.push(*method),
            Member::Initializer { is_static, statement } => typed.initializer(is_static).push(statement),
            Member::CheckedMethod(method) => typed.methods.push(elaborate_method(types, problems, *method)),
            Member::CheckedInitializer(field, method) => {
                let is_interface = types.classes.has_flag(field.owner, Flags::INTERFACE);
                typed.initialize(field, elaborate_method(types, problems, *method), is_interface);
            }
            Member::ClassAnnotations(annotations) => typed.annotations = Some(annotations),
            Member::RecordComponents(components) => typed.record_components = Some(components),
        }
    }
    typed
}

fn elaborate_method(types: &mut Types, problems: &mut Problems, method: CheckedMethod) -> typed::Method {
    let CheckedMethod { mut shell, body } = method;
    types.set_parameters(body.type_parameters);
    let has_marks = types.classes.program.options.marks;
    let typed_local = |local: &Local| typed::Local {
        name: local.name.filter(|_| !(has_marks && types.holds_secret(&local.ty))),
        ty: types.erase(&local.stored_type()),
    };
    let locals = body.locals.iter().map(typed_local).collect();
    let result = types.erase(&body.result);
    let mut elaborator = Elaborator {
        types,
        problems,
        checked_locals: body.locals,
        locals,
        closures: body.closures,
        result: ResultTypes { own: result, declared: result },
        has_marks,
    };
    if let Some(call) = body.super_call {
        shell.super_call = as_super_call(elaborator.in_own_type(call)).or(shell.super_call);
    }
    let expr = elaborator.result_value(body.expr);
    let expr = elaborator.concealed(expr, &body.result);
    let locals = elaborator.locals;
    types.report_faults(problems, shell.span);
    typed::Method { locals, this: body.this, parameters: body.parameters, result, body: expr, ..shell }
}

/// The checker writes `super(…)` and `this(…)` as a `new`, perhaps after some statements.
fn as_super_call(call: typed::Expr) -> Option<typed::SuperCall> {
    match call.kind {
        ExprKind::Apply(Operation::New(constructor), arguments) => Some(build::super_call(constructor, arguments)),
        ExprKind::Apply(Operation::Mark(_), mut operands) => as_super_call(operands.pop()?),
        ExprKind::Block(mut statements) => {
            let mut call = as_super_call(statements.pop()?)?;
            call.prologue.splice(0..0, statements);
            Some(call)
        }
        _ => None,
    }
}
