//! The declarations of methods. Each logs its class and name, so the trace shows which one a call has reached.

use super::calls::Receiver;
use super::signatures::Declared;
use super::{Access, Class, Method, MethodKind, Slot};
use crate::generate::code::commas;
use crate::generate::dispatch::CLASSES;
use crate::generate::literals::alike;
use crate::generate::scope::{Kind, Variable};
use crate::generate::{Code, Generator, Goal, Level, Type};

impl Generator<'_> {
    pub(super) fn method(&mut self, class: &Class, method: &Method) -> String {
        self.declared_method(class, &Declared { method: method.clone(), overridden: None })
    }

    pub(super) fn declared_method(&mut self, class: &Class, declared: &Declared) -> String {
        let Declared { method, overridden } = declared;
        if method.kind == MethodKind::Dispatch {
            return self.dispatch_method(class, method);
        }
        let names: Vec<_> = method.parameters.iter().map(|_| self.name("v")).collect();
        let (is_plain, is_declared) =
            (matches!(method.result, Some(Slot::Fixed(ty)) if ty.is_scalar()), self.chance(50));
        let is_inferred = overridden.is_none() && is_plain && !is_declared && method.kind != MethodKind::Abstract;
        let is_inherited = overridden.as_ref().is_some_and(|(_, other)| other.result == method.result && !is_declared);

        let is_public = overridden.as_ref().map_or(method.access, |(_, other)| other.access) == Access::Public;
        let access = if is_public { "" } else { method.access.xbase() };
        let words = match method.kind {
            _ if overridden.is_some() => "override",
            MethodKind::Final => "final def",
            MethodKind::Static => "static def",
            MethodKind::Cached => "def cached",
            _ => "def",
        };
        let result = match is_inferred || is_inherited {
            true => String::new(),
            false => method.result.map_or("void".to_owned(), Slot::xbase) + " ",
        };
        let parameters = commas(method.parameters.iter().zip(&names).map(|(slot, name)| slot.xbase() + " " + name));
        let head = format!("{access}{words} {}{result}{}({parameters})", type_parameters(class, method), method.name);
        if method.kind == MethodKind::Abstract {
            self.emit(format!("{}abstract {};", method.access.java(), java_head(class, method, &method.name, &names)));
            return head;
        }
        let body = self.scoped(|this| {
            this.enter_method(class, method, &names);
            if let Some((supertype, other)) = overridden.as_ref().filter(|(_, it)| it.kind != MethodKind::Abstract) {
                this.admit_overridden(class, supertype, other, &names);
            }
            this.open_method(class, method, &names);
            this.method_body(class, method, &names, is_inferred)
        });
        format!("{head} {body}")
    }

    fn enter_method(&mut self, class: &Class, method: &Method, names: &[String]) {
        let given = names.first().filter(|_| method.parameters[0] == Slot::OfClass);
        let receiver = match method.kind {
            MethodKind::Static => Receiver::Absent,
            _ => Receiver::This(given.map(String::as_str)),
        };
        if method.kind == MethodKind::Static {
            self.scope.members = Default::default();
        }
        self.admit(class, &receiver, method.rank);
        for (slot, name) in method.parameters.iter().zip(names) {
            let (java, key) = (name.clone(), self.random.u64(..));
            match *slot {
                Slot::Fixed(ty) => self.declare(&Variable { xbase: name.clone(), java, ty, kind: Kind::Val, key }),
                // No form knows type parameters.
                _ => self.scope.members.fields.push(Variable {
                    xbase: format!("({name} as Object)"),
                    java,
                    ty: Type::Object,
                    kind: Kind::Reserved,
                    key,
                }),
            }
        }
    }

    /// The twin may call it from an inner class, where Java has no `Interface.super`.
    fn admit_overridden(&mut self, class: &Class, supertype: &Class, method: &Method, names: &[String]) {
        let qualifier =
            if supertype.shape.is_interface() { format!("{}.super", supertype.name) } else { "super".to_owned() };
        let (helper, jump) = (self.name("super"), if method.result.is_some() { "return " } else { "" });
        self.emit(format!("private {} {{", java_head(class, method, &helper, names)));
        self.emit(format!("{jump}{qualifier}.{}({});\n}}", method.name, names.join(", ")));
        self.admit_super_call(class, method, &qualifier, helper, names.first().map(String::as_str));
    }

    pub(super) fn open_caches(&mut self, methods: &[Declared]) {
        for Declared { method, .. } in methods.iter().filter(|it| it.method.kind == MethodKind::Cached) {
            self.emit(format!("private final Map<Object, Object> {}Cache = new HashMap<>();", method.name));
        }
    }

    fn open_method(&mut self, class: &Class, method: &Method, names: &[String]) {
        let (name, access) = (&method.name, method.access.java());
        let word = match method.kind {
            MethodKind::Static => "static ",
            _ if class.shape.is_interface() => "default ",
            _ => "",
        };
        self.emit(format!("{access}{word}{} {{", java_head(class, method, name, names)));
        if let (MethodKind::Cached, Some(Slot::Fixed(ty))) = (method.kind, method.result) {
            self.look_up(name, &names.join(", "));
            self.fill_cache(name, ty, &names.join(", "), false);
            self.emit(format!("private {} {{", java_head(class, method, &format!("{name}Body"), names)));
        }
    }

    /// It closes the twin's method.
    fn method_body(&mut self, class: &Class, method: &Method, names: &[String], is_inferred: bool) -> String {
        let goal = match method.result {
            None => Some(Goal::Statement),
            Some(Slot::Fixed(ty)) => Some(if is_inferred { Goal::Exact(ty) } else { Goal::Fitting(ty) }),
            Some(_) => None,
        };
        self.scope.returns = goal;
        let mut statements = vec![self.log_statement(&alike(format!("\"{}.{}\"", class.name, method.name))).xbase];
        for name in names {
            statements.extend(self.maybe(50, |this| this.log_statement(&alike(name.clone())).xbase));
        }
        if method.parameters.first() == Some(&Slot::OfClass) {
            for field in class.fields.iter().filter(|field| field.slot == Slot::OfClass) {
                let store = format!("this.{} = {}", field.name, names[0]);
                statements.extend(self.maybe(70, |this| this.effect(Level::Open, store.clone(), store).xbase));
            }
        }
        statements.extend(self.super_call());
        statements.extend(self.member_uses(2));
        statements.extend(self.maybe(if self.size > 2 { 6 } else { 0 }, |this| this.anonymous_instance().xbase));
        let last = match goal {
            Some(goal) => self.returned(goal),
            None => self.effect(Level::Primary, names[0].clone(), format!("return {}", names[0])),
        };
        self.emit("}");
        Code::block(statements, last).xbase
    }

    /// Cases of one parameter. [`CLASSES`] has the narrower ones first, as the twin needs them.
    fn dispatch_method(&mut self, class: &Class, method: &Method) -> String {
        let is_kept = |ty: &Type| *ty == Type::Object || self.maybe(40, |_| ()).is_some();
        let types: Vec<Type> = CLASSES.iter().copied().filter(is_kept).collect();
        let (name, value) = (&method.name, [self.name("v")]);
        self.emit(format!("{}{} {{", method.access.java(), java_head(class, method, name, &value)));
        for ty in types.iter().map(|ty| ty.java()) {
            self.emit(format!("if ({0} instanceof {ty}) return {name}Of{ty}(({ty}) {0});", value[0]));
        }
        self.emit("throw new IllegalArgumentException();\n}");
        let mut cases = Vec::new();
        for ty in types {
            let case =
                Method { name: format!("{name}Of{}", ty.java()), parameters: vec![Slot::Fixed(ty)], ..method.clone() };
            let body = self.scoped(|this| {
                this.enter_method(class, &case, &value);
                this.emit(format!("private {} {{", java_head(class, &case, &case.name, &value)));
                this.method_body(class, &case, &value, false)
            });
            let (access, result) = (method.access.xbase(), method.result.map_or("void".to_owned(), Slot::xbase));
            cases.push(format!("{access}def dispatch {result} {name}({} {}) {}", ty.xbase(), value[0], body));
        }
        self.random.shuffle(&mut cases);
        cases.join("\n")
    }
}

fn type_parameters(class: &Class, method: &Method) -> String {
    match method.parameters.first() {
        Some(Slot::OfMethod(bound)) => format!("<{}> ", class.type_parameter("U", *bound)),
        _ => String::new(),
    }
}

fn java_head(class: &Class, method: &Method, name: &str, names: &[String]) -> String {
    let result = method.result.map_or("void".to_owned(), Slot::java);
    let parameters = commas(method.parameters.iter().zip(names).map(|(slot, name)| slot.java() + " " + name));
    format!("{}{result} {name}({parameters})", type_parameters(class, method))
}
