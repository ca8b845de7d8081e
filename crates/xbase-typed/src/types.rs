use xbase_common::{Name, Primitive, name};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Type {
    Void,
    Primitive(Primitive),
    /// Named as in a constant pool: `java/lang/String`, `[I`, `[Ljava/lang/String;`.
    Reference(Name),
}

impl Type {
    pub const BOOLEAN: Type = Type::Primitive(Primitive::Boolean);
    pub const INT: Type = Type::Primitive(Primitive::Int);

    pub fn object() -> Type {
        Type::Reference(name!("java/lang/Object"))
    }

    pub fn string() -> Type {
        Type::Reference(name!("java/lang/String"))
    }

    pub fn array_of(element: Type) -> Type {
        let mut descriptor = String::from('[');
        element.write_descriptor(&mut descriptor);
        Type::Reference(Name::new(&descriptor))
    }

    /// The type of its elements, if it is an array.
    pub fn element(self) -> Option<Type> {
        let Type::Reference(name) = self else { return None };
        Type::from_descriptor(name.strip_prefix('[')?)
    }

    pub fn from_descriptor(descriptor: &str) -> Option<Type> {
        Some(match descriptor.chars().next()? {
            'V' => Type::Void,
            '[' => Type::Reference(Name::new(descriptor)),
            'L' => Type::Reference(Name::new(descriptor[1..].strip_suffix(';')?)),
            letter => Type::Primitive(Primitive::from_descriptor(letter)?),
        })
    }

    /// The parameters and the result of a well-formed method descriptor.
    pub fn from_method_descriptor(descriptor: &str) -> (Vec<Type>, Type) {
        let mut rest = descriptor.trim_start_matches('(');
        let mut parameters = Vec::new();
        // The name of a class may hold a parenthesis, so the end of the parameters cannot be searched for.
        while let Some(start) = rest.find(|letter| letter != '[').filter(|_| !rest.starts_with(')')) {
            let last = if rest[start..].starts_with('L') { rest.find(';').unwrap_or(start) } else { start };
            let Some((first, others)) = rest.split_at_checked(last + 1) else { break };
            parameters.extend(Type::from_descriptor(first));
            rest = others;
        }
        (parameters, rest.strip_prefix(')').and_then(Type::from_descriptor).unwrap_or(Type::Void))
    }

    pub fn write_descriptor(self, out: &mut String) {
        match self {
            Type::Void => out.push('V'),
            Type::Primitive(primitive) => out.push(primitive.descriptor()),
            Type::Reference(name) if name.starts_with('[') => out.push_str(&name),
            Type::Reference(name) => out.extend(["L", &name, ";"]),
        }
    }

    pub fn descriptor(self) -> Name {
        let mut descriptor = String::new();
        self.write_descriptor(&mut descriptor);
        Name::new(&descriptor)
    }

    pub fn method_descriptor(parameters: impl IntoIterator<Item = Type>, result: Type) -> Name {
        let mut descriptor = String::from('(');
        parameters.into_iter().for_each(|parameter| parameter.write_descriptor(&mut descriptor));
        descriptor.push(')');
        result.write_descriptor(&mut descriptor);
        Name::new(&descriptor)
    }
}
