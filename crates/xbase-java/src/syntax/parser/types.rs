use xbase_common::Primitive;

use super::Parser;
use crate::syntax::lexer::Kind;
use crate::syntax::tree::{ClassType, Type, TypeArgument, TypeParameter};

/// The JVM's limit.
const MAXIMUM_DIMENSIONS: usize = 255;

impl Parser<'_> {
    pub(super) fn ty(&mut self) -> Option<Type> {
        self.skip_annotations();
        let element = match self.primitive() {
            Some(primitive) => Type::Primitive(primitive),
            None => Type::Class(self.class_type()?),
        };
        self.dimensions(element)
    }

    pub(super) fn primitive(&mut self) -> Option<Primitive> {
        let primitive = Primitive::from_keyword(self.peek())?;
        self.advance();
        Some(primitive)
    }

    /// Adds a dimension for each `[]`.
    pub(super) fn dimensions(&mut self, mut ty: Type) -> Option<Type> {
        for _ in 0..=MAXIMUM_DIMENSIONS {
            if self.attempt(Self::brackets).is_none() {
                return Some(ty);
            }
            ty = Type::Array(Box::new(ty));
        }
        None
    }

    fn brackets(&mut self) -> Option<()> {
        self.skip_annotations();
        self.expect(b'[')?;
        self.expect(b']')
    }

    pub(super) fn class_type(&mut self) -> Option<ClassType> {
        let mut ty = ClassType { path: Vec::new(), arguments: Vec::new() };
        loop {
            self.skip_annotations();
            ty.path.push(self.identifier()?);
            ty.arguments.push(if self.at(b'<') { self.type_arguments()? } else { Vec::new() });
            // Two dots start `...`.
            if !self.at(b'.') || self.after(self.token).kind == Kind::Symbol(b'.') {
                return Some(ty);
            }
            self.advance();
        }
    }

    /// The types after a word such as `throws`, if it is there.
    pub(super) fn clause(&mut self, word: &str) -> Option<Vec<ClassType>> {
        if self.eat_word(word) { self.separated(b',', Self::class_type) } else { Some(Vec::new()) }
    }

    pub(super) fn type_arguments(&mut self) -> Option<Vec<TypeArgument>> {
        self.expect(b'<')?;
        let arguments = self.nested(|parser| parser.separated(b',', Self::type_argument))?;
        self.expect(b'>')?;
        Some(arguments)
    }

    fn type_argument(&mut self) -> Option<TypeArgument> {
        self.skip_annotations();
        if !self.eat(b'?') {
            self.ty().map(TypeArgument::Exact)
        } else if self.eat_word("extends") {
            self.ty().map(TypeArgument::Extends)
        } else if self.eat_word("super") {
            self.ty().map(TypeArgument::Super)
        } else {
            Some(TypeArgument::Any)
        }
    }

    /// Empty if there is no list.
    pub(super) fn type_parameters(&mut self) -> Option<Vec<TypeParameter>> {
        if !self.eat(b'<') {
            return Some(Vec::new());
        }
        let parameters = self.separated(b',', Self::type_parameter)?;
        self.expect(b'>')?;
        Some(parameters)
    }

    fn type_parameter(&mut self) -> Option<TypeParameter> {
        self.skip_annotations();
        let name = self.identifier()?;
        let bounds = if self.eat_word("extends") { self.separated(b'&', Self::class_type)? } else { Vec::new() };
        Some(TypeParameter { name, bounds })
    }
}
