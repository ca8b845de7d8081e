//! A switch on an enum becomes one on an `int`.
//!
//! Ordinals change when the enum is reordered, so a synthetic class maps them to our own keys at run time.

use rustc_hash::FxHashMap;
use xbase_common::{Flags, Name, name};
use xbase_typed::build::{At, Variable, add_field, rewrite, static_initializer};
use xbase_typed::{
    Arm, Catch, Class, Comparison, Dispatch, Expr, ExprKind, FieldRef, Local, MethodRef, Operation, Switch, SwitchCase,
    SwitchKey, Try, Type, method_ref,
};

use crate::tree::SyntheticNames;

/// Up to here, comparing references is as quick as a table, and saves loading a class.
const MAX_COMPARED_KEYS: usize = 3;

/// The key of null, and of every constant that no case names.
const NO_KEY: i32 = 0;

pub(super) fn applies(switch: &Switch) -> bool {
    match keys(switch).next() {
        Some(key) => matches!(key, SwitchKey::Enum(_)),
        None => matches!(switch.subject.ty, Type::Reference(_)) && switch.subject.ty != Type::string(),
    }
}

fn keys(switch: &Switch) -> impl Iterator<Item = &SwitchKey> {
    switch.cases.iter().flat_map(|case| &case.keys)
}

/// One for each enum, so that a switch initialises no other enum than its own.
#[derive(Default)]
pub(super) struct EnumTables {
    tables: Vec<Table>,
    by_enum: FxHashMap<Name, usize>,
}

impl EnumTables {
    pub(super) fn lower(
        &mut self,
        at: At,
        mut switch: Switch,
        ty: Type,
        locals: &mut Vec<Local>,
        names: &mut SyntheticNames,
    ) -> Expr {
        // Only a subject that never completes can have another type.
        let Type::Reference(enumeration) = switch.subject.ty else { return switch.subject };
        let subject = Variable::temporary(locals, switch.subject.ty);
        if keys(&switch).count() <= MAX_COMPARED_KEYS {
            let arms = switch.cases.into_iter().map(|case| compare(at, subject, enumeration, case)).collect();
            let choice = at.expr(ExprKind::If { arms, otherwise: Box::new(switch.otherwise) }, ty);
            return at.after(vec![at.declare(subject.id, switch.subject)], choice);
        }
        let index = *self.by_enum.entry(enumeration).or_insert_with(|| {
            self.tables.push(Table::new(enumeration, names.class(at.0)));
            self.tables.len() - 1
        });
        let table = &mut self.tables[index];
        for key in switch.cases.iter_mut().flat_map(|case| &mut case.keys) {
            if let SwitchKey::Enum(constant) = *key {
                *key = SwitchKey::Int(table.key(constant));
            }
        }
        rewrite(&mut switch.subject, |value| {
            let is_null = at.compare(at.read(subject), Comparison::Equal, at.null());
            let operands = vec![at.get(table.field, None), ordinal(at, at.read(subject))];
            let key = at.choose(is_null, at.int(NO_KEY), at.apply(Operation::GetElement, operands, Type::INT));
            at.after(vec![at.declare(subject.id, value)], key)
        });
        at.expr(ExprKind::Switch(Box::new(switch)), ty)
    }

    pub(super) fn into_classes(self) -> impl Iterator<Item = Class> {
        self.tables.into_iter().map(Table::into_class)
    }
}

fn compare(at: At, subject: Variable, enumeration: Name, case: SwitchCase) -> Arm {
    let tests = case.keys.iter().filter_map(|key| match *key {
        SwitchKey::Enum(name) => Some(at.compare(at.read(subject), Comparison::Equal, constant(at, enumeration, name))),
        _ => None,
    });
    Arm { condition: at.expr(ExprKind::Any(tests.collect()), Type::BOOLEAN), body: case.body }
}

fn constant(at: At, enumeration: Name, name: Name) -> Expr {
    at.get(FieldRef { owner: enumeration, name, ty: Type::Reference(enumeration), is_static: true }, None)
}

fn ordinal(at: At, value: Expr) -> Expr {
    at.call(method_ref!(Virtual "java/lang/Enum" "ordinal" "()I"), vec![value], Type::INT)
}

struct Table {
    enumeration: Name,
    class: Class,
    field: FieldRef,
    keys: FxHashMap<Name, i32>,
    locals: Vec<Local>,
    statements: Vec<Expr>,
}

impl Table {
    fn new(enumeration: Name, mut class: Class) -> Table {
        let at = At(class.span);
        let field = add_field(&mut class, name!("KEYS"), Flags::STATIC | Flags::FINAL, Type::array_of(Type::INT));
        let array = Type::array_of(Type::Reference(enumeration));
        let descriptor = Type::method_descriptor([], array);
        let values = MethodRef { owner: enumeration, name: name!("values"), descriptor, dispatch: Dispatch::Static };
        let length = at.apply(Operation::ArrayLength, vec![at.call(values, Vec::new(), array)], Type::INT);
        let allocate = at.set(field, vec![at.apply(Operation::NewArray, vec![length], field.ty)]);
        Table { enumeration, class, field, keys: FxHashMap::default(), locals: Vec::new(), statements: vec![allocate] }
    }

    fn key(&mut self, name: Name) -> i32 {
        let key = NO_KEY + 1 + self.keys.len() as i32;
        *self.keys.entry(name).or_insert_with(|| {
            let at = At(self.class.span);
            let index = ordinal(at, constant(at, self.enumeration, name));
            let body = at.set_element(at.get(self.field, None), index, at.int(key));
            // A constant that has since been removed just never matches.
            let removed = name!("java/lang/NoSuchFieldError");
            let variable = Variable::temporary(&mut self.locals, Type::Reference(removed)).id;
            let catches = vec![Catch { classes: vec![removed], variable, body: at.nothing() }];
            self.statements.push(at.expr(ExprKind::Try(Box::new(Try { body, catches, finally: None })), Type::Void));
            key
        })
    }

    fn into_class(mut self) -> Class {
        let mut initializer = static_initializer(At(self.class.span).block(self.statements, Type::Void));
        initializer.locals = self.locals;
        self.class.methods.push(initializer);
        self.class
    }
}
