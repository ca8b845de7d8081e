//! The syntax tree. It records what was written and leaves every question of meaning open.

mod declarations;
mod machines;
mod modifiers;
mod operators;
mod tables;
mod templates;

use xbase_common::{JavaString, Name, Span};

pub use self::declarations::*;
pub use self::machines::*;
pub use self::modifiers::*;
pub use self::tables::*;
pub use self::templates::*;
use crate::Suspicion;

#[derive(Clone, Debug, Default)]
pub struct File {
    pub package: Option<Path>,
    pub imports: Vec<Import>,
    pub declarations: Vec<Declaration>,
    /// The top-level expressions.
    pub script: Vec<Expr>,
    pub suspicions: Vec<Suspicion>,
}

/// A name without its `^`. It is empty where the parser missed one, as after the dot in `list.`.
#[derive(Clone, Copy, Debug)]
pub struct Identifier {
    pub name: Name,
    pub span: Span,
}

/// Never empty.
pub type Path = Vec<Identifier>;

#[derive(Clone, Debug)]
pub struct Import {
    pub kind: ImportKind,
    pub path: Path,
    /// It ends in `.*`.
    pub wildcard: bool,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ImportKind {
    Type,
    Static,
    Extension,
}

#[derive(Clone, Debug)]
pub struct Type {
    pub kind: TypeKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum TypeKind {
    /// Primitives and `void` too. In `Outer<A>.Inner<B>` the arguments are `[A, B]`.
    Named {
        path: Path,
        arguments: Vec<Type>,
    },
    Array(Box<Type>),
    /// `T?`
    Optional(Box<Type>),
    Function {
        parameters: Vec<Type>,
        result: Box<Type>,
    },
    /// `(A, B)`, with two parts or more
    Tuple(Vec<Type>),
    Number(NumberType),
    /// Only as a type argument: `?`, `? extends A & B`, `? super A`.
    Wildcard {
        upper: Vec<Type>,
        lower: Vec<Type>,
    },
    /// Already reported.
    Error,
}

/// `number[0|inf]{2}`, with its parts as they are written. It has at least one of them.
#[derive(Clone, Copy, Debug)]
pub struct NumberType {
    pub range: Option<(Name, Name)>,
    pub decimals: Option<Name>,
}

#[derive(Clone, Debug)]
pub struct Expr {
    pub kind: ExprKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum ExprKind {
    Literal(Literal),
    /// `"a \{b} c"`, as string literals and expressions in order.
    Interpolation(Vec<Expr>),
    /// `'''a «b» c'''`
    Template(Vec<TemplatePart>),
    /// Only within the value of another annotation.
    Annotation(Box<Annotation>),
    /// `typeof(T)`, and an array type that stands alone: `int[].class`
    TypeLiteral(Box<Type>),
    /// `#[a, b]` or `#{a, b}`
    Collection(CollectionKind, Vec<Expr>),
    Comprehension(Box<Comprehension>),
    Closure(Box<Closure>),
    Parenthesized(Box<Expr>),
    /// `(a, b)`, with two parts or more
    Tuple(Vec<Expr>),
    /// Any use of a name: a variable, a property, a call, a type or a part of a package's name.
    /// `this` and `super` are names too, also in `this(…)`, `super.f` and `Outer.this`.
    Feature(Box<Feature>),
    New(Box<New>),
    /// Brackets that touch an expression which cannot take them as a closure, as the second pair in `grid[1][0]`.
    Index {
        target: Box<Expr>,
        index: Box<Expr>,
    },
    /// `...rest`, only as an argument or in a collection
    Spread(Box<Expr>),
    Unary {
        operator: UnaryOperator,
        operand: Box<Expr>,
    },
    /// `a < b < c` nests to the left, as any other.
    Binary {
        operator: BinaryOperator,
        operator_span: Span,
        left: Box<Expr>,
        right: Box<Expr>,
    },
    /// `a = b`, or with an operator `a += b`. The target may be any expression.
    Assign {
        operator: Option<BinaryOperator>,
        operator_span: Span,
        target: Box<Expr>,
        value: Box<Expr>,
    },
    /// `a++` has `Add` and `a--` has `Subtract`.
    Postfix {
        operator: BinaryOperator,
        operator_span: Span,
        target: Box<Expr>,
    },
    Cast(Box<Expr>, Box<Type>),
    InstanceOf(Box<Expr>, Box<Type>),
    Block(Vec<Expr>),
    /// Only directly in a block, a closure, a script or the start of a `for`.
    Variable(Box<Variable>),
    /// Also `c ? a : b`. A chain of `else if` is flat.
    If {
        arms: Vec<Arm>,
        otherwise: Option<Box<Expr>>,
    },
    Switch(Box<Switch>),
    /// `decide`
    Table(Box<Table>),
    ForEach {
        variable: Box<Parameter>,
        source: Box<Expr>,
        body: Box<Expr>,
    },
    For(Box<For>),
    While {
        condition: Box<Expr>,
        body: Box<Expr>,
    },
    DoWhile {
        body: Box<Expr>,
        condition: Box<Expr>,
    },
    Try(Box<Try>),
    Synchronized {
        lock: Box<Expr>,
        body: Box<Expr>,
    },
    Return(Option<Box<Expr>>),
    Throw(Box<Expr>),
    Assert(Box<Assertion>),
    /// Already reported.
    Error,
}

/// A minus before `2147483648` or `9223372036854775808L` is part of the literal; no other is.
#[derive(Clone, Debug, PartialEq)]
pub enum Literal {
    Null,
    Boolean(bool),
    Int(i32),
    Long(i64),
    Float(f32),
    Double(f64),
    /// The value is `digits`, in `radix`, times ten to the `exponent`.
    BigInteger {
        digits: Box<str>,
        radix: u32,
        exponent: u32,
    },
    /// As `new BigDecimal(String)` accepts it.
    BigDecimal(Box<str>),
    String(JavaString),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CollectionKind {
    List,
    /// A map where the elements are pairs.
    Set,
}

#[derive(Clone, Debug)]
pub struct Comprehension {
    pub kind: CollectionKind,
    pub element: Expr,
    /// The first is a `For`.
    pub clauses: Vec<Clause>,
}

#[derive(Clone, Debug)]
pub enum Clause {
    For(Parameter, Expr),
    If(Expr),
}

/// `[a, b | …]`, `[…]`, or `a, b | …` as the only argument of a call.
#[derive(Clone, Debug)]
pub struct Closure {
    /// Absent where there is no `|`.
    pub parameters: Option<Vec<Parameter>>,
    pub body: Vec<Expr>,
}

/// `receiver.<T>name(arguments)[closure]`, where all but the name is optional.
#[derive(Clone, Debug)]
pub struct Feature {
    pub receiver: Option<(Expr, Access)>,
    pub type_arguments: Vec<Type>,
    pub name: Identifier,
    pub arguments: Arguments,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Access {
    /// `.`
    Plain,
    /// `?.`
    NullSafe,
    /// `::`
    Static,
}

#[derive(Clone, Debug, Default)]
pub struct Arguments {
    /// The span of the parentheses, if written.
    pub parentheses: Option<Span>,
    pub listed: Vec<Expr>,
    /// The closure that follows. In `list[0]` it may turn out to be an index.
    pub trailing: Option<Expr>,
}

#[derive(Clone, Debug)]
pub struct New {
    pub ty: Type,
    pub arguments: Arguments,
    /// The members of an anonymous class: methods and fields.
    pub body: Option<Vec<Declaration>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UnaryOperator {
    /// `!` or `not`
    Not,
    Minus,
    Plus,
    /// `~`
    Complement,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BinaryOperator {
    /// `||` or `or`
    Or,
    /// `&&` or `and`
    And,
    Equal,
    NotEqual,
    /// `===`
    Same,
    /// `!==`
    NotSame,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    /// `->`
    MappedTo,
    /// `..`
    UpTo,
    /// `..<`
    UpToExclusive,
    /// `>..`
    DownToExclusive,
    /// `=>`
    With,
    ShiftLeft,
    ShiftRight,
    /// `<<<`
    TripleLess,
    /// `>>>`
    UnsignedShiftRight,
    /// `<>`
    Diamond,
    /// `<=>`
    Spaceship,
    /// `?:`
    Elvis,
    Add,
    Subtract,
    Multiply,
    Divide,
    /// `%`
    Remainder,
    /// `mod`
    FloorModulo,
    /// `rem`, which unlike `%` keeps the sign of a `BigInteger`
    TruncatedModulo,
    Power,
}

#[derive(Clone, Debug)]
pub struct Variable {
    pub mutable: bool,
    pub extension: bool,
    pub ty: Option<Type>,
    pub name: Identifier,
    /// As [`Parameter::pattern`]. Neither a field nor a resource has one.
    pub pattern: Vec<Parameter>,
    pub value: Option<Expr>,
}

impl Variable {
    /// Its own name, or those in its pattern.
    pub fn names(&self) -> Vec<Identifier> {
        match &self.pattern[..] {
            [] => vec![self.name],
            parts => parts.iter().flat_map(Parameter::variables).map(|variable| variable.name).collect(),
        }
    }
}

#[derive(Clone, Debug)]
pub struct Arm {
    pub condition: Expr,
    pub body: Expr,
}

#[derive(Clone, Debug)]
pub struct Switch {
    /// The `x :` of `switch x : subject`
    pub binding: Option<Parameter>,
    pub subject: Option<Expr>,
    /// `default` can only be the last label of the last case.
    pub cases: Vec<Case>,
}

/// `label, label : body`
#[derive(Clone, Debug)]
pub struct Case {
    pub labels: Vec<CaseLabel>,
    pub body: Expr,
}

/// `A | B case value`. With neither a type nor a value, it is `default`.
#[derive(Clone, Debug)]
pub struct CaseLabel {
    /// The subject must have one of these types, if there are any.
    pub guards: Vec<Type>,
    pub value: Option<Expr>,
    pub span: Span,
}

impl CaseLabel {
    pub fn is_default(&self) -> bool {
        self.guards.is_empty() && self.value.is_none()
    }
}

#[derive(Clone, Debug)]
pub struct For {
    pub start: Vec<Expr>,
    pub condition: Option<Expr>,
    pub step: Vec<Expr>,
    pub body: Expr,
}

#[derive(Clone, Debug)]
pub struct Try {
    pub resources: Vec<Variable>,
    pub body: Expr,
    pub catches: Vec<Catch>,
    pub finally: Option<Expr>,
}

/// `assert subject`, perhaps with `throws Type`, and perhaps with `: message`
#[derive(Clone, Debug)]
pub struct Assertion {
    pub subject: Expr,
    pub thrown: Option<Type>,
    pub message: Option<Expr>,
}

/// `catch (A | B name) body`
#[derive(Clone, Debug)]
pub struct Catch {
    pub types: Vec<Type>,
    pub name: Identifier,
    pub body: Expr,
}
