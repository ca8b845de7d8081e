//! JSpecify's `@Nullable` on each optional type of a signature, as type annotations (JVMS 4.7.20).

use xbase_common::{Refinement, name};

use super::{Attributes, Bytes, Writer};

const CLASS_BOUND: u8 = 0x11;
const METHOD_BOUND: u8 = 0x12;
const SUPERTYPE: u8 = 0x10;
const FIELD: u8 = 0x13;
const RESULT: u8 = 0x14;
const PARAMETER: u8 = 0x16;

/// A step of a type path: its kind, and the index of a type argument.
type Step = [u8; 2];

const INTO_ELEMENT: Step = [0, 0];
const INTO_INNER_CLASS: Step = [1, 0];
const INTO_BOUND: Step = [2, 0];
const INTO_ARGUMENT: u8 = 3;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum SignatureOf {
    Class,
    /// Also a record's component.
    Field,
    Method,
}

impl Writer<'_> {
    pub(super) fn nullable_annotations(&mut self, signature: &str, owner: SignatureOf, attributes: &mut Attributes) {
        let mut scanner = Scanner { rest: signature, target: Vec::new(), path: Vec::new(), places: Vec::new() };
        scanner.signature(owner);
        if scanner.places.is_empty() {
            return;
        }
        attributes.add(self.pool.name(name!("RuntimeVisibleTypeAnnotations")), |out| {
            self.count(scanner.places.len(), out);
            for place in &scanner.places {
                out.extend(place);
                out.put_index(self.pool.name(name!("Lorg/jspecify/annotations/Nullable;")));
                out.put_u16(0);
            }
        });
    }
}

struct Scanner<'s> {
    rest: &'s str,
    /// The `target_type` and `target_info` of the type that is being read.
    target: Vec<u8>,
    path: Vec<Step>,
    /// The encoded target and path of each optional so far.
    places: Vec<Vec<u8>>,
}

impl Scanner<'_> {
    fn signature(&mut self, owner: SignatureOf) {
        match owner {
            SignatureOf::Field => self.target_type(&[FIELD]),
            SignatureOf::Class => {
                self.type_parameters(CLASS_BOUND);
                // The superclass comes first, and has the last index.
                let mut index = u16::MAX;
                while !self.rest.is_empty() {
                    let [high, low] = index.to_be_bytes();
                    self.target_type(&[SUPERTYPE, high, low]);
                    index = index.wrapping_add(1);
                }
            }
            SignatureOf::Method => {
                self.type_parameters(METHOD_BOUND);
                self.eat('(');
                let mut index = 0u8;
                while !self.ends_with(')') {
                    self.target_type(&[PARAMETER, index]);
                    index = index.wrapping_add(1);
                }
                self.target_type(&[RESULT]);
            }
        }
    }

    fn type_parameters(&mut self, target: u8) {
        if !self.eat('<') {
            return;
        }
        let mut parameter = 0u8;
        while !self.ends_with('>') {
            self.skip_name(&[':']);
            let mut bound = 0u8;
            while self.eat(':') {
                // The class bound is left out before an interface.
                if !self.rest.starts_with(':') {
                    self.target_type(&[target, parameter, bound]);
                }
                bound = bound.wrapping_add(1);
            }
            parameter = parameter.wrapping_add(1);
        }
    }

    fn target_type(&mut self, target: &[u8]) {
        self.target = target.to_vec();
        self.ty();
    }

    fn ty(&mut self) {
        let mut is_optional = false;
        while let Some((refinement, rest)) = Refinement::split_off(self.rest) {
            is_optional |= refinement == Refinement::Optional;
            self.rest = rest;
        }
        let depth = self.path.len();
        match self.next() {
            Some('[') => self.ty_at(INTO_ELEMENT),
            Some('L' | 'T') => self.class_type(),
            _ => {}
        }
        if is_optional && let Ok(length) = u8::try_from(self.path.len()) {
            self.places.push([&self.target[..], &[length], self.path.as_flattened()].concat());
        }
        self.path.truncate(depth);
    }

    fn ty_at(&mut self, step: Step) {
        self.path.push(step);
        self.ty();
        self.path.pop();
    }

    /// Leaves the path at the innermost class.
    fn class_type(&mut self) {
        loop {
            self.skip_name(&['<', '.', ';']);
            if self.eat('<') {
                self.type_arguments();
            }
            if self.next() != Some('.') {
                return;
            }
            self.path.push(INTO_INNER_CLASS);
        }
    }

    fn type_arguments(&mut self) {
        let mut index = 0u8;
        while !self.ends_with('>') {
            self.path.push([INTO_ARGUMENT, index]);
            if self.eat('+') || self.eat('-') {
                self.ty_at(INTO_BOUND);
            } else {
                self.ty();
            }
            self.path.pop();
            index = index.wrapping_add(1);
        }
    }

    fn skip_name(&mut self, ends: &[char]) {
        self.rest = self.rest.trim_start_matches(|letter| !ends.contains(&letter));
    }

    /// Whether a list ends here. Its closer is then skipped.
    fn ends_with(&mut self, closer: char) -> bool {
        self.rest.is_empty() || self.eat(closer)
    }

    fn eat(&mut self, expected: char) -> bool {
        self.rest.starts_with(expected) && self.next().is_some()
    }

    fn next(&mut self) -> Option<char> {
        let mut letters = self.rest.chars();
        let first = letters.next();
        self.rest = letters.as_str();
        first
    }
}
