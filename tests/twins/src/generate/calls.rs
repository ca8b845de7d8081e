//! Calls into Java: methods, properties, constructors and varargs.

use super::assignments::CELL_FIELDS;
use super::code::lists;
use super::types::{BOOLEAN, CHAR, DOUBLE, FLOAT, INT, INTEGER, LONG};
use super::{Code, Generator, Level, Type};

/// The receiver, the name in Xbase, the name in Java, the parameters and the result.
type Method = (Type, &'static str, &'static str, &'static [Type], Type);

const METHODS: &[Method] = &[
    (Type::Cell, "blend", "blend", &[INT, LONG, DOUBLE], DOUBLE),
    (Type::Cell, "merge", "merge", &[Type::Cell, BOOLEAN], Type::Cell),
    (Type::Cell, "weight", "getWeight", &[], LONG),
    (Type::String, "length", "length", &[], INT),
    (Type::String, "empty", "isEmpty", &[], BOOLEAN),
    (Type::String, "trim", "trim", &[], Type::String),
    (Type::String, "toCharArray", "toCharArray", &[], Type::Array(&CHAR)),
    (Type::Number, "intValue", "intValue", &[], INT),
    (Type::Number, "floatValue", "floatValue", &[], FLOAT),
    (INTEGER, "longValue", "longValue", &[], LONG),
    (Type::Object, "toString", "toString", &[], Type::String),
    (Type::Object, "equals", "equals", &[Type::Object], BOOLEAN),
    (Type::Color, "ordinal", "ordinal", &[], INT),
    (Type::Color, "name", "name", &[], Type::String),
    (Type::List(&INTEGER), "size", "size", &[], INT),
    (Type::List(&Type::String), "contains", "contains", &[Type::Object], BOOLEAN),
];

impl Generator<'_> {
    pub(super) fn member_call(&mut self, ty: Type) -> Option<Code> {
        if ty.is_reference() && self.chance(if ty == ty.unboxed() { 30 } else { 70 }) {
            return self.null_safe_call(ty.unboxed(), ty);
        }
        let (owner, member) = self.member_giving(ty)?;
        let receiver = self.exact(owner);
        let (xbase, java) = self.select(member);
        let is_implicit = receiver.xbase == "it" && self.chance(70);
        let xbase = if is_implicit { xbase } else { format!("{}.{xbase}", receiver.receiver()) };
        Some(self.value(ty, Level::Primary, xbase, format!("{}.{java}", receiver.java)))
    }

    /// `?.` on a member of type `declared`, in a place of type `ty`.
    pub(super) fn null_safe_call(&mut self, declared: Type, ty: Type) -> Option<Code> {
        let (owner, member) = self.member_giving(declared)?;
        let goal = super::Goal::Exact(owner);
        let receiver = if self.chance(30) { self.one_armed(goal, goal) } else { self.exact(owner) };
        let result = self.hold(ty, ty.zero());
        self.emit(format!("if ({} != null) {{", receiver.java));
        let (xbase, java) = self.select(member);
        self.emit(format!("{result} = {}.{java};\n}}", receiver.java));
        Some(Code::new(Level::Primary, format!("{}?.{xbase}", receiver.receiver()), result))
    }

    fn member_giving(&mut self, ty: Type) -> Option<(Type, Member)> {
        let methods = METHODS.iter().filter(|method| method.4 == ty).map(|method| (method.0, Member::Method(method)));
        let fields = CELL_FIELDS.iter().filter(|field| field.1 == ty).map(|field| (Type::Cell, Member::Field(field.0)));
        let members: Vec<_> = methods.chain(fields).collect();
        (!members.is_empty()).then(|| self.pick(&members))
    }

    /// What follows the dot, in Xbase and in Java.
    fn select(&mut self, member: Member) -> (String, String) {
        match member {
            Member::Field(name) => (name.to_owned(), name.to_owned()),
            Member::Method((_, xbase, java, [], _)) => ((*xbase).to_owned(), format!("{java}()")),
            Member::Method((_, name, _, parameters, _)) => self.call(name, parameters),
        }
    }

    /// A call of something that is not overloaded, in Xbase and in Java.
    pub(super) fn call(&mut self, callee: &str, parameters: &[Type]) -> (String, String) {
        let (xbase, java) = lists(&self.arguments(parameters));
        (format!("{callee}({xbase})"), format!("{callee}({java})"))
    }

    pub(super) fn arguments(&mut self, parameters: &[Type]) -> Vec<Code> {
        let jumps = if self.size > 0 { 2 } else { 0 };
        let argument = |ty: &Type| match self.maybe(jumps, Self::jump) {
            Some(jump) => Code::new(Level::Primary, jump.receiver(), ty.zero()),
            None => self.fitting(*ty),
        };
        parameters.iter().map(argument).collect()
    }

    pub(super) fn construction(&mut self, ty: Type) -> Option<Code> {
        (ty == Type::Cell).then(|| {
            let (xbase, java) = self.call("new Cell", &[INT, LONG, Type::String]);
            self.value(ty, Level::Primary, xbase, java)
        })
    }

    /// Both languages choose among these overloads by the same rule.
    pub(super) fn overloaded_call(&mut self, ty: Type) -> Option<Code> {
        let wide = ty.primitive().filter(|_| [INT, LONG, FLOAT, DOUBLE].contains(&ty))?;
        let mut types = [ty, Type::Plain(self.narrower(wide))];
        self.random.shuffle(&mut types);
        let (xbase, java) = lists(&types.map(|ty| self.exact(ty)));
        Some(self.value(ty, Level::Primary, format!("Math.max({xbase})"), format!("Math.max({java})")))
    }

    pub(super) fn variadic_call(&mut self, ty: Type) -> Option<Code> {
        let name = [(LONG, "total"), (Type::String, "gather")].iter().find(|(result, _)| *result == ty)?.1;
        let (component, element) = (ty.as_component()?, ty.boxed().as_element()?);
        let mut arguments = vec![self.fitting(INT)];
        match self.random.u32(..4) {
            0 => arguments.push(self.exact(Type::Array(component))),
            1 => {
                let array = self.opaque(Type::Array(component));
                arguments.push(Code::new(Level::Open, format!("...{}", array.xbase), array.java + ".clone()"));
            }
            2 => {
                let list = self.opaque(Type::List(element));
                let array =
                    if ty == LONG { format!("unboxed({})", list.java) } else { self.array_of(component, &list) };
                arguments.push(Code::new(
                    Level::Open,
                    format!("...{}", list.xbase),
                    format!("Objects.requireNonNull({array})"),
                ));
            }
            _ => arguments.extend(self.several(3, |this| this.exact(ty))),
        }
        let (xbase, java) = lists(&arguments);
        Some(self.value(ty, Level::Primary, format!("{name}({xbase})"), format!("{name}({java})")))
    }
}

#[derive(Clone, Copy)]
enum Member {
    Field(&'static str),
    Method(&'static Method),
}
