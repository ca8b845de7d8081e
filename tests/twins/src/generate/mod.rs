//! Grows a program from a seed, in both languages at once.
//!
//! A form returns its Xbase text, and appends to the twin the Java statements that compute the same value into a fresh
//! variable. Forms make their operands in the order of evaluation, so the twin spells that order out, and never
//! relies on Java's own rules for nesting.

mod abbreviations;
mod assertions;
mod assignments;
mod ballast;
mod blocks;
mod caches;
mod calls;
mod chains;
mod closures;
mod code;
mod collections;
mod conditions;
mod control;
mod conversions;
mod data;
mod definitions;
mod dispatch;
mod effects;
mod exact_numbers;
mod exits;
mod files;
mod forms;
mod jumps;
mod literals;
mod loops;
mod machines;
mod maps;
mod money;
mod nodes;
mod numbers;
mod objects;
mod optionals;
mod patterns;
mod scope;
mod sequences;
mod sources;
mod strings;
mod switches;
mod tables;
mod tags;
mod templates;
mod terminals;
mod tuples;
mod types;

use fastrand::Rng;

use code::{Code, Level};
use files::{File, SCRIPT_FILE};
use nodes::Node;
pub(crate) use nodes::{Draft, Edits};
use scope::Scope;
use types::Type;

/// Gives scripts of about 1,500 characters, without their classes.
const SIZE: u32 = 16;
const BULKY_PERIOD: u64 = 100;

pub(crate) fn draft(seed: u64, edits: &Edits) -> Draft {
    let mut generator = Generator {
        random: Rng::with_seed(seed),
        is_bulky: seed % BULKY_PERIOD == BULKY_PERIOD - 1,
        size: SIZE,
        edits,
        nodes: Vec::new(),
        scope: Scope::default(),
        files: Default::default(),
        file: SCRIPT_FILE,
        names: 0,
        java: String::new(),
    };
    let script = generator.script();
    Draft { program: generator.program(&script), nodes: generator.nodes }
}

/// What a place in a program asks of the expression in it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Goal {
    /// The place says nothing, and the expression must have this type by itself.
    Exact(Type),
    /// The place declares this type, and converts to it.
    Fitting(Type),
    /// The value is not used.
    Statement,
}

struct Generator<'e> {
    /// The current node's own choices.
    random: Rng,
    /// How large the current node may grow. At zero it is a leaf.
    size: u32,
    /// Whether blocks get ballast.
    is_bulky: bool,
    edits: &'e Edits,
    nodes: Vec<Node>,
    scope: Scope,
    files: [File; SCRIPT_FILE + 1],
    /// The file that gets new declarations.
    file: usize,
    names: u32,
    /// The body of the twin's current method.
    java: String,
}

impl Goal {
    fn ty(self) -> Option<Type> {
        match self {
            Goal::Exact(ty) | Goal::Fitting(ty) => Some(ty),
            Goal::Statement => None,
        }
    }
}

impl Generator<'_> {
    fn chance(&mut self, percent: u32) -> bool {
        self.random.u32(..100) < percent
    }

    fn pick<T: Copy>(&mut self, options: &[T]) -> T {
        options[self.random.u32(..options.len() as u32) as usize]
    }

    fn name(&mut self, prefix: &str) -> String {
        self.names += 1;
        format!("{prefix}{}", self.names)
    }

    /// Appends lines to the twin.
    fn emit(&mut self, lines: impl AsRef<str>) {
        self.java.push_str(lines.as_ref());
        self.java.push('\n');
    }

    /// Evaluates a Java expression now, and gives the variable that holds the value.
    fn hold(&mut self, ty: Type, java: impl AsRef<str>) -> String {
        self.hold_as(&ty.java(), java)
    }

    fn hold_as(&mut self, java_type: &str, java: impl AsRef<str>) -> String {
        let name = self.name("t");
        self.emit(format!("{java_type} {name} = {};", java.as_ref()));
        name
    }

    /// An expression whose twin is evaluated now.
    fn value(&mut self, ty: Type, level: Level, xbase: String, java: impl AsRef<str>) -> Code {
        Code::new(level, xbase, self.hold(ty, java))
    }

    /// An expression without a value whose twin is evaluated now.
    fn effect(&mut self, level: Level, xbase: String, java: impl AsRef<str>) -> Code {
        self.emit(format!("{};", java.as_ref()));
        Code::new(level, xbase, "")
    }
}
