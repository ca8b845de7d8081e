//! Generic signatures (JVMS 4.7.9.1). A descriptor is a signature without generics.

use xbase_common::{Name, Primitive, Refinement};

use super::{Corrupt, Result};
use crate::{ClassSignature, MethodSignature, TypeArgument, TypeParameter, TypeSignature};

pub(super) const REFINED: &[u8] = Refinement::ATTRIBUTE.as_bytes();

/// Leaves room for the 255 dimensions that an array may have.
const MAXIMUM_DEPTH: usize = 300;

const MALFORMED: Corrupt = Corrupt("a type signature is malformed");
const TOO_DEEP: Corrupt = Corrupt("a type signature is nested too deeply");

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Grammar {
    Descriptor,
    Generic,
}

pub(super) struct ClassHeader {
    pub(super) type_parameters: Vec<TypeParameter>,
    /// The superclass, then the interfaces.
    pub(super) parents: Vec<ClassSignature>,
}

pub(super) fn class_header(text: &str) -> Result<ClassHeader> {
    let mut parser = Parser { rest: text, grammar: Grammar::Generic };
    let (type_parameters, mut parents) = (parser.type_parameters()?, vec![parser.class_type(0)?]);
    while !parser.rest.is_empty() {
        parents.push(parser.class_type(0)?);
    }
    Ok(ClassHeader { type_parameters, parents })
}

/// The JVM goes by descriptors, so a generic signature that contradicts one must not be believed.
pub(super) fn erases_to(generic: &TypeSignature, erased: &TypeSignature) -> bool {
    match (generic, erased) {
        (TypeSignature::Refined(_, base), _) => erases_to(base, erased),
        (TypeSignature::Variable(_), TypeSignature::Class(_) | TypeSignature::Array(_)) => true,
        (TypeSignature::Class(generic), TypeSignature::Class(erased)) => generic.name == erased.name,
        (TypeSignature::Array(generic), TypeSignature::Array(erased)) => erases_to(generic, erased),
        _ => generic == erased,
    }
}

pub(super) fn field(text: &str, grammar: Grammar) -> Result<TypeSignature> {
    let mut parser = Parser { rest: text, grammar };
    let signature = parser.value_type(0)?;
    if parser.rest.is_empty() { Ok(signature) } else { Err(MALFORMED) }
}

/// With the thrown types, which a signature lists only if one of them is a type variable.
pub(super) fn method(text: &str, grammar: Grammar) -> Result<(MethodSignature, Vec<TypeSignature>)> {
    let mut parser = Parser { rest: text, grammar };
    let type_parameters = parser.type_parameters()?;
    parser.expect('(')?;
    let mut parameters = Vec::new();
    while !parser.eat(')') {
        parameters.push(parser.value_type(0)?);
    }
    let result = if parser.eat('V') { TypeSignature::Void } else { parser.value_type(0)? };
    let mut exceptions = Vec::new();
    while !parser.rest.is_empty() {
        parser.expect('^')?;
        match parser.value_type(0) {
            Ok(exception) => exceptions.push(exception),
            // No call depends on them.
            Err(_) => break,
        }
    }
    Ok((MethodSignature { type_parameters, parameters, result }, exceptions))
}

struct Parser<'a> {
    rest: &'a str,
    grammar: Grammar,
}

impl<'a> Parser<'a> {
    fn type_parameters(&mut self) -> Result<Vec<TypeParameter>> {
        let mut parameters = Vec::new();
        if !self.eat('<') {
            return Ok(parameters);
        }
        while !self.eat('>') {
            let name = Name::new(self.identifier()?);
            let mut bounds = Vec::new();
            self.expect(':')?;
            if !self.rest.starts_with([':', '>']) {
                bounds.push(self.value_type(0)?);
            }
            while self.eat(':') {
                bounds.push(self.value_type(0)?);
            }
            if bounds.is_empty() {
                bounds.push(TypeSignature::Class(ClassSignature::object()));
            }
            parameters.push(TypeParameter { name, bounds });
        }
        Ok(parameters)
    }

    fn value_type(&mut self, depth: usize) -> Result<TypeSignature> {
        if depth > MAXIMUM_DEPTH {
            return Err(TOO_DEEP);
        }
        if let Some((refinement, rest)) = Refinement::split_off(self.rest).filter(|_| self.grammar == Grammar::Generic)
        {
            self.rest = rest;
            return match self.value_type(depth + 1)? {
                TypeSignature::Primitive(_) => Err(MALFORMED),
                base => Ok(TypeSignature::Refined(refinement, Box::new(base))),
            };
        }
        let first = self.rest.chars().next().ok_or(MALFORMED)?;
        if first == 'L' {
            return self.class_type(depth).map(TypeSignature::Class);
        }
        self.expect(first)?;
        match first {
            '[' => Ok(TypeSignature::Array(Box::new(self.value_type(depth + 1)?))),
            'T' => {
                let name = Name::new(self.identifier()?);
                self.expect(';').map(|()| TypeSignature::Variable(name))
            }
            _ => Primitive::from_descriptor(first).map(TypeSignature::Primitive).ok_or(MALFORMED),
        }
    }

    fn class_type(&mut self, mut depth: usize) -> Result<ClassSignature> {
        self.expect('L')?;
        let mut class = ClassSignature::raw(Name::new(self.identifier()?));
        loop {
            depth += 1;
            if self.eat('<') {
                while !self.eat('>') {
                    class.arguments.push(self.type_argument(depth)?);
                }
            }
            if self.eat(';') {
                return Ok(class);
            } else if depth > MAXIMUM_DEPTH {
                return Err(TOO_DEEP);
            }
            self.expect('.')?;
            class.name = Name::new(&format!("{}${}", class.name, self.identifier()?));
        }
    }

    fn type_argument(&mut self, depth: usize) -> Result<TypeArgument> {
        if self.eat('*') {
            Ok(TypeArgument::Any)
        } else if self.eat('+') {
            self.value_type(depth).map(TypeArgument::Extends)
        } else if self.eat('-') {
            self.value_type(depth).map(TypeArgument::Super)
        } else {
            self.value_type(depth).map(TypeArgument::Exact)
        }
    }

    fn identifier(&mut self) -> Result<&'a str> {
        let length = self.rest.bytes().position(|byte| matches!(byte, b'.' | b';' | b'<' | b'>' | b':' | b'['));
        let (identifier, rest) = self.rest.split_at(length.filter(|&length| length > 0).ok_or(MALFORMED)?);
        self.rest = rest;
        Ok(identifier)
    }

    fn eat(&mut self, expected: char) -> bool {
        let is_allowed = self.grammar == Grammar::Generic || !matches!(expected, '<' | '.' | '^' | 'T');
        is_allowed && self.rest.strip_prefix(expected).map(|rest| self.rest = rest).is_some()
    }

    fn expect(&mut self, expected: char) -> Result<()> {
        if self.eat(expected) { Ok(()) } else { Err(MALFORMED) }
    }
}
