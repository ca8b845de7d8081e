use xbase_common::{Constant, JavaString, Name, Span};

use crate::{LocalId, Operation, Type};

/// An expression that, if it completes, yields a value of type `ty`, or none for `Void`.
///
/// A value always fits the place that it flows into: it has the same primitive type, or is a reference that the
/// verifier accepts there. Where the place is `Void`, any value is dropped. An expression that never completes may
/// stand anywhere, whatever its type.
#[derive(Clone, Debug)]
pub struct Expr {
    pub kind: ExprKind,
    pub ty: Type,
    /// Its start gives the line for stack traces and debuggers.
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum ExprKind {
    Null,
    Constant(Constant),
    ClassLiteral(Type),
    Read(LocalId),
    /// Only directly in a block. The variable lives until that block ends.
    Declare(LocalId, Box<Expr>),
    /// It has no value. A variable that a closure reads is never assigned.
    Assign(LocalId, Box<Expr>),
    Apply(Operation, Vec<Expr>),
    /// The last expression gives the value; those of the others are dropped.
    Block(Vec<Expr>),
    /// True if all are. It stops at the first that is false.
    All(Vec<Expr>),
    /// True if any is. It stops at the first that is true.
    Any(Vec<Expr>),
    /// The first arm whose condition holds.
    If {
        arms: Vec<Arm>,
        otherwise: Box<Expr>,
    },
    Switch(Box<Switch>),
    Loop(Box<Loop>),
    /// Over an array, whose elements fit the variable, or an `Iterable`, whose elements are cast to its type.
    ForEach {
        variable: LocalId,
        source: Box<Expr>,
        body: Box<Expr>,
    },
    Try(Box<Try>),
    Synchronized {
        lock: Box<Expr>,
        body: Box<Expr>,
    },
    /// Leaves the innermost closure, or else the method.
    Return(Option<Box<Expr>>),
    Throw(Box<Expr>),
    Closure(Box<Closure>),
    /// Code without a value that a `Leave` inside it may end.
    Labeled(LabelId, Box<Expr>),
    /// Goes on after the innermost `Labeled` with that label. It runs the `finally` blocks and releases the locks on
    /// its way, and never leaves a closure.
    Leave(LabelId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LabelId(pub u32);

#[derive(Clone, Debug)]
pub struct Arm {
    pub condition: Expr,
    pub body: Expr,
}

/// A choice among distinct constants, by an `int` or narrower, a `String` or an enum. Null takes `otherwise`.
#[derive(Clone, Debug)]
pub struct Switch {
    pub subject: Expr,
    pub cases: Vec<SwitchCase>,
    pub otherwise: Expr,
}

#[derive(Clone, Debug)]
pub struct SwitchCase {
    pub keys: Vec<SwitchKey>,
    pub body: Expr,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum SwitchKey {
    Int(i32),
    String(JavaString),
    /// A constant of the enum that is the subject's type.
    Enum(Name),
}

#[derive(Clone, Debug)]
pub struct Loop {
    /// False for `do … while`.
    pub test_first: bool,
    pub condition: Expr,
    pub body: Expr,
}

#[derive(Clone, Debug)]
pub struct Try {
    pub body: Expr,
    pub catches: Vec<Catch>,
    pub finally: Option<Expr>,
}

#[derive(Clone, Debug)]
pub struct Catch {
    pub classes: Vec<Name>,
    /// Its type is a superclass of them all.
    pub variable: LocalId,
    pub body: Expr,
}

/// An instance of the expression's type: an interface, or an abstract class with a constructor without parameters.
#[derive(Clone, Debug)]
pub struct Closure {
    pub is_interface: bool,
    /// That type with its arguments, as in `Ljava/util/Comparator<TT;>;`, if it has any. Its type variables are those
    /// that the signatures of the enclosing method and classes declare.
    pub generic_supertype: Option<String>,
    /// The method to implement.
    pub method: Name,
    /// Every descriptor under which that method is abstract. They differ in reference types only, and arguments are
    /// cast where they differ from `parameters`. The result fits the first without a cast.
    pub descriptors: Vec<Name>,
    /// The closure itself, if the body refers to it.
    pub this: Option<LocalId>,
    pub parameters: Vec<LocalId>,
    pub result: Type,
    pub body: Expr,
}
