//! Brings the members of a class into scope, and uses them.

use super::{Class, Field, Method, MethodKind, Shape, Slot};
use crate::generate::closures::Signature;
use crate::generate::code::lists;
use crate::generate::literals::alike;
use crate::generate::scope::{Kind, Variable, draw};
use crate::generate::{Code, Generator, Goal, Level, Type};

/// The members that code may use.
#[derive(Clone, Default)]
pub(in crate::generate) struct Members {
    pub(in crate::generate) fields: Vec<Variable>,
    methods: Vec<Callable>,
    /// `super.m` for the current method.
    overridden: Option<Callable>,
}

/// What the members of a class are reached through.
pub(super) enum Receiver<'r> {
    /// Static code of the class.
    Absent,
    /// With a variable whose type is the class's type parameter, if there is one.
    This(Option<&'r str>),
    /// A variable in a nested class, whose type argument is unknown.
    Nestmate(&'r str),
    Other {
        name: &'r str,
        is_extension: bool,
    },
}

#[derive(Clone)]
struct Callable {
    name: String,
    /// What stands before the name in Xbase, with its dot.
    qualifier: String,
    java: String,
    arguments: Vec<Argument>,
    result: Option<Type>,
    /// Whether the result is a type parameter, which is cast to `Object` since no form knows those.
    is_cast: bool,
    is_extension: bool,
    key: u64,
}

#[derive(Clone)]
enum Argument {
    Wanted(Goal),
    Dispatched,
    Given(String),
}

impl Members {
    /// Drops what is spelled with a `this` or `super` that now means another object.
    pub(super) fn enter_inner_class(&mut self) {
        self.fields.retain(|field| !field.xbase.starts_with("this."));
        self.methods.retain(|method| method.qualifier != "this.");
        self.overridden = None;
    }
}

impl Generator<'_> {
    /// Admits the fields that the receiver reaches, and its methods below a rank.
    pub(super) fn admit(&mut self, class: &Class, receiver: &Receiver, rank: u32) {
        let file = self.file;
        let reaches = |access: super::Access, home: usize, is_static: bool| match receiver {
            Receiver::Absent => is_static,
            Receiver::This(_) | Receiver::Nestmate(_) => true,
            Receiver::Other { .. } => access.is_open_to_others(home == file),
        };
        for field in class.fields.iter().filter(|it| reaches(it.access, it.file, it.is_static)) {
            self.admit_field(class, receiver, field);
        }
        for method in class.methods.iter().filter(|method| method.rank < rank) {
            let is_static = method.kind == MethodKind::Static;
            if reaches(method.access, method.file, is_static) {
                let (qualifier, java) = self.qualifiers(class, receiver, is_static, method.key);
                let callable = callable(class, receiver, method, qualifier, java + &method.name);
                self.scope.members.methods.extend(callable);
            }
        }
    }

    fn admit_field(&mut self, class: &Class, receiver: &Receiver, field: &Field) {
        let (qualifier, java) = self.qualifiers(class, receiver, field.is_static, field.key);
        let (xbase, java, key) = (qualifier + &field.name, java + &field.name, field.key);
        let kind = if field.is_final { Kind::Reserved } else { Kind::Var };
        self.scope.members.fields.push(match (field.slot, receiver) {
            (Slot::Fixed(ty), _) => Variable { xbase, java, ty, kind, key },
            (_, Receiver::Other { .. }) => Variable { xbase, java, ty: class.argument, kind, key },
            _ => Variable {
                xbase: format!("({} as Object)", field.name),
                java,
                ty: Type::Object,
                kind: Kind::Reserved,
                key,
            },
        });
        if field.slot == Slot::OfClass && matches!(receiver, Receiver::Nestmate(_)) {
            self.scope.members.fields.pop();
        }
    }

    pub(super) fn admit_super_call(
        &mut self,
        class: &Class,
        method: &Method,
        qualifier: &str,
        java: String,
        first: Option<&str>,
    ) {
        let members = &mut self.scope.members;
        members.overridden = callable(class, &Receiver::This(first), method, format!("{qualifier}."), java);
    }

    /// What stands before the name of a member, in Xbase and in Java. The key decides, so that shrinking keeps it.
    fn qualifiers(&self, class: &Class, receiver: &Receiver, is_static: bool, key: u64) -> (String, String) {
        let (name, lot) = (&class.name, (key ^ u64::from(self.names)) % 4);
        let is_bare = lot > 0 || class.shape == Shape::Anonymous;
        match receiver {
            Receiver::Absent | Receiver::This(_) if is_static && is_bare => (String::new(), format!("{name}.")),
            _ if is_static => (format!("{name}."), format!("{name}.")),
            Receiver::Nestmate(name) | Receiver::Other { name, .. } => (format!("{name}."), format!("{name}.")),
            _ => {
                let java = format!("{name}.this.");
                match lot {
                    0 => ("this.".to_owned(), java),
                    1 if class.shape != Shape::Anonymous => (java.clone(), java),
                    _ => (String::new(), java),
                }
            }
        }
    }

    pub(in crate::generate) fn method_call(&mut self, ty: Type) -> Option<Code> {
        let (lot, members) = (self.random.u64(..), &self.scope.members);
        let suitable = members.methods.iter().chain(&members.overridden).filter(|it| it.result == Some(ty));
        let callable = draw(lot, suitable, |it| it.key)?;
        Some(self.invoke(&callable))
    }

    pub(super) fn super_call(&mut self) -> Option<String> {
        let callable = self.scope.members.overridden.clone()?;
        self.maybe(70, |this| this.perhaps_in_closure(|this| this.logged_call(&callable)))
    }

    /// Statements that call a method, read a field or assign one.
    pub(super) fn member_uses(&mut self, most: u32) -> Vec<String> {
        let uses = self.several(most, |this| {
            let (lot, members) = (this.random.u64(..), &this.scope.members);
            let method = draw(lot, members.methods.iter(), |method| method.key);
            let field = draw(lot, members.fields.iter(), |field| field.key);
            match (method, field) {
                (Some(method), field) if field.is_none() || this.chance(60) => {
                    Some(this.perhaps_in_closure(|this| this.logged_call(&method)))
                }
                (_, field) => field.map(|field| this.perhaps_in_closure(|this| this.field_use(&field))),
            }
        });
        uses.into_iter().flatten().collect()
    }

    /// Calls most of the methods that are in scope.
    pub(super) fn call_methods(&mut self) -> Vec<String> {
        let methods = self.scope.members.methods.clone();
        methods.iter().filter_map(|method| self.maybe(75, |this| this.logged_call(method))).collect()
    }

    fn field_use(&mut self, field: &Variable) -> String {
        let percent = if field.kind == Kind::Var { 60 } else { 0 };
        let change = self.maybe(percent, |this| this.assign_to(field).xbase + ";\n").unwrap_or_default();
        let value = self.read(field);
        change + &self.log_statement(&value).xbase
    }

    fn perhaps_in_closure(&mut self, build: impl Fn(&mut Self) -> String) -> String {
        let in_closure = self.maybe(20, |this| {
            let (signature, name) =
                (Signature { parameters: &[], body: Goal::Statement, is_expected: true }, this.name("v"));
            let closure = this.closure("Runnable", signature, |this, _| vec![build(this)]);
            this.emit(format!("{}.run();", closure.java));
            format!("val Runnable {name} = {};\n{name}.run", closure.xbase)
        });
        in_closure.unwrap_or_else(|| build(self))
    }

    fn logged_call(&mut self, callable: &Callable) -> String {
        let call = self.invoke(callable);
        if callable.result.is_some() { self.log_statement(&call).xbase } else { call.xbase }
    }

    fn invoke(&mut self, callable: &Callable) -> Code {
        let Callable { name, qualifier, .. } = callable;
        let is_extension = callable.is_extension && !callable.arguments.is_empty() && self.chance(60);
        let mut arguments = Vec::new();
        for argument in &callable.arguments {
            arguments.push(match argument {
                Argument::Wanted(Goal::Fitting(ty)) if is_extension && arguments.is_empty() => self.exact(*ty),
                Argument::Wanted(goal) => self.expression(*goal),
                Argument::Dispatched => self.dispatched_argument(),
                Argument::Given(name) => alike(name.clone()),
            });
        }
        let (all, java) = lists(&arguments);
        let xbase = match is_extension {
            true => format!("{}.{name}({})", arguments[0].receiver(), lists(&arguments[1..]).0),
            false => format!("{qualifier}{name}({all})"),
        };
        let java = format!("{}({java})", callable.java);
        match callable.result {
            Some(ty) if callable.is_cast => self.value(ty, Level::Open, xbase + " as Object", java),
            Some(ty) => self.value(ty, Level::Primary, xbase, java),
            None => self.effect(Level::Primary, xbase, java),
        }
    }
}

/// Gives nothing if there is no value for a parameter.
fn callable(class: &Class, receiver: &Receiver, method: &Method, qualifier: String, java: String) -> Option<Callable> {
    let is_outside = matches!(receiver, Receiver::Other { .. });
    let argument = |slot: &Slot| match (*slot, receiver) {
        _ if method.kind == MethodKind::Dispatch => Some(Argument::Dispatched),
        (Slot::Fixed(ty), _) => Some(Argument::Wanted(Goal::Fitting(ty))),
        (Slot::OfMethod(_), _) => Some(Argument::Wanted(Goal::Exact(class.argument))),
        (Slot::OfClass, Receiver::This(given)) => given.map(|name| Argument::Given(name.to_owned())),
        (Slot::OfClass, _) => is_outside.then_some(Argument::Wanted(Goal::Fitting(class.argument))),
    };
    let is_cast = method.result == Some(Slot::OfClass) && !is_outside;
    let result = method.result.map(|slot| match slot {
        Slot::Fixed(ty) => ty,
        _ if is_cast => Type::Object,
        _ => class.argument,
    });
    let is_provided =
        matches!(receiver, Receiver::Other { is_extension: true, .. }) && method.kind != MethodKind::Static;
    Some(Callable {
        name: method.name.clone(),
        is_extension: is_provided || qualifier.is_empty(),
        qualifier,
        java,
        arguments: method.parameters.iter().map(argument).collect::<Option<_>>()?,
        result,
        is_cast,
        key: method.key,
    })
}
