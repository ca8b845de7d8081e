//! Recognises the calls of the runtime library that can be spelled out. Each answer is a promise to its builder.

use xbase_common::{Constant, Name, Primitive, name};
use xbase_typed::{Dispatch, Expr, ExprKind, MethodRef, Operation, Type};

use super::inline::inlinable_arity;
use super::range::is_range;

/// What yields the elements.
#[derive(Clone, Copy)]
pub(super) enum Source {
    Range,
    /// An array that is seen as a list.
    Array,
    /// A lazy view of its first operand.
    Stage(Stage),
    Unknown,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Stage {
    Map,
    /// Unlike the others, its result is a `List`.
    MapList,
    FlatMap,
    Flatten,
    Indexed,
    Filter {
        keeps: bool,
    },
    FilterType {
        class: Name,
        keeps: bool,
    },
    /// The count is positive. For zero the library hands out another kind of object.
    Take(i32),
    Drop(i32),
    /// `take`, with the count in a variable.
    TakeAny,
    TakeWhile,
    DropWhile,
}

/// What consumes the elements of its first operand.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Terminal {
    For,
    ForEach,
    ForEachIndexed,
    Fold,
    Reduce,
    Extreme {
        is_greatest: bool,
    },
    /// `exists` ends at the first true, and `forall` at the first false.
    Decide {
        decisive: bool,
    },
    Find,
    Last,
    IsEmpty,
    /// `size`, or with a predicate `count`.
    Count,
    /// Of numbers of that type.
    Sum(Type),
    Average(Type),
    Arrange(Arrangement),
    Collect(Collector),
    /// `=>`, whose only element is the operand itself.
    With,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Collector {
    List,
    Sorted,
    Set,
    Map,
    InvertedMap,
    Groups,
    Text,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Arrangement {
    Distinct,
    Descending,
    Zipped,
    Chunked,
    Partitioned,
}

impl Source {
    pub(super) fn of(expr: &Expr) -> Source {
        match &expr.kind {
            _ if is_range(expr) => Source::Range,
            ExprKind::Apply(Operation::Cast, operands) if is_array_view(&operands[0], expr.ty) => Source::Array,
            ExprKind::Apply(Operation::Call(method), operands) => {
                Stage::of(method, operands).map_or(Source::Unknown, Source::Stage)
            }
            _ => Source::Unknown,
        }
    }
}

fn is_array_view(expr: &Expr, cast_to: Type) -> bool {
    let ExprKind::Apply(Operation::Call(method), operands) = &expr.kind else { return false };
    method.owner == name!("org/eclipse/xtext/xbase/lib/Conversions")
        && method.name == name!("doWrapArray")
        && operands[0].ty.element().is_some()
        && [name!("java/lang/Iterable"), name!("java/util/List")].map(Type::Reference).contains(&cast_to)
}

impl Stage {
    fn of(method: &MethodRef, operands: &[Expr]) -> Option<Stage> {
        use Argument::{Class, Closure, Count};
        if method.owner == name!("org/eclipse/xtext/xbase/lib/ListExtensions") {
            let is_map = method.name == name!("map") && matches!(arguments(operands)?, [Closure(1), Argument::None]);
            return is_map.then_some(Stage::MapList);
        }
        Some(match (iterable_extension(method)?, arguments(operands)?[0]) {
            ("map", Closure(1)) => Stage::Map,
            ("flatMap", Closure(1)) => Stage::FlatMap,
            ("flatten", _) => Stage::Flatten,
            ("indexed", _) => Stage::Indexed,
            (name @ ("filter" | "reject"), Closure(1)) => Stage::Filter { keeps: name == "filter" },
            (name @ ("filter" | "reject"), Class(class)) => Stage::FilterType { class, keeps: name == "filter" },
            ("filterNull", _) => Stage::FilterType { class: name!("java/lang/Object"), keeps: true },
            ("take", Count(count)) => Stage::Take(count),
            ("take", Argument::Variable) => Stage::TakeAny,
            ("drop", Count(count)) => Stage::Drop(count),
            ("tail", _) => Stage::Drop(1),
            ("takeWhile", Closure(1)) => Stage::TakeWhile,
            ("dropWhile", Closure(1)) => Stage::DropWhile,
            _ => return None,
        })
    }
}

impl Terminal {
    pub(super) fn of(expr: &Expr) -> Option<Terminal> {
        let ExprKind::Apply(Operation::Call(method), operands) = &expr.kind else { return None };
        let has_procedure = || matches!(arguments(operands), Some([Argument::Closure(1), Argument::None]));
        if method.name == name!("operator_doubleArrow") {
            let is_ours = method.owner == name!("org/eclipse/xtext/xbase/lib/ObjectExtensions");
            return (is_ours && has_procedure()).then_some(Terminal::With);
        }
        // Java's own method. Any class may override it, but those of the library do not.
        if method.name == name!("forEach") && method.descriptor == name!("(Ljava/util/function/Consumer;)V") {
            let is_ours = method.dispatch.has_receiver() && !matches!(Source::of(&operands[0]), Source::Unknown);
            return (is_ours && has_procedure()).then_some(Terminal::ForEach);
        }
        if method.dispatch == Dispatch::Static && method.owner.starts_with("xbase/runtime/") {
            return Terminal::of_addition(method, operands);
        }
        let (name, arguments) = (iterable_extension(method)?, arguments(operands)?);
        Terminal::with_closure(name, arguments).or_else(|| match Source::of(&operands[0]) {
            Source::Stage(stage) => Terminal::of_view(name, arguments, stage),
            _ => None,
        })
    }

    /// The methods that Eclipse's library lacks. All of them iterate, also over a `List`.
    fn of_addition(method: &MethodRef, operands: &[Expr]) -> Option<Terminal> {
        let ([argument, _], source) = (arguments(operands)?, Source::of(&operands[0]));
        if let Some(number) = summed_type(method.owner) {
            let terminal = if method.name == name!("sum") { Terminal::Sum(number) } else { Terminal::Average(number) };
            return (!matches!(source, Source::Unknown)).then_some(terminal);
        }
        if method.owner != name!("xbase/runtime/Iterables") {
            return None;
        }
        Some(match (method.name.as_str(), argument, source) {
            ("count", Argument::Closure(1), _) => Terminal::Count,
            ("partition", Argument::Closure(1), _) => Terminal::Arrange(Arrangement::Partitioned),
            ("distinct", _, Source::Stage(_)) => Terminal::Arrange(Arrangement::Distinct),
            ("sortByDescending", Argument::Closure(1), Source::Stage(_)) => Terminal::Arrange(Arrangement::Descending),
            ("zip", _, Source::Stage(_)) => Terminal::Arrange(Arrangement::Zipped),
            ("chunked", _, Source::Stage(_)) => Terminal::Arrange(Arrangement::Chunked),
            _ => return None,
        })
    }

    fn with_closure(name: &str, arguments: [Argument; 2]) -> Option<Terminal> {
        use Argument::{Closure, Text};
        Some(match (name, arguments) {
            ("forEach", [Closure(1), _]) => Terminal::ForEach,
            ("forEach", [Closure(2), _]) => Terminal::ForEachIndexed,
            ("fold", [_, Closure(2)]) => Terminal::Fold,
            ("reduce", [Closure(2), _]) => Terminal::Reduce,
            ("exists" | "forall", [Closure(1), _]) => Terminal::Decide { decisive: name == "exists" },
            ("findFirst", [Closure(1), _]) => Terminal::Find,
            ("toMap", [Closure(1), Closure(1) | Argument::None]) => Terminal::Collect(Collector::Map),
            ("toInvertedMap", [Closure(1), _]) => Terminal::Collect(Collector::InvertedMap),
            ("groupBy", [Closure(1), _]) => Terminal::Collect(Collector::Groups),
            ("join", [Text, Closure(1)]) => Terminal::Collect(Collector::Text),
            _ => return None,
        })
    }

    /// Those that gain only where there is a stage to fuse. Some do not iterate over a `List`.
    fn of_view(name: &str, [argument, other]: [Argument; 2], stage: Stage) -> Option<Terminal> {
        let is_only_iterable = stage != Stage::MapList;
        // Others know that there is an element before they have computed it.
        let looks_ahead = matches!(stage, Stage::Filter { .. } | Stage::FilterType { .. });
        Some(match (name, argument, other) {
            ("head", ..) => Terminal::Find,
            ("min" | "max", Argument::None, _) => Terminal::Extreme { is_greatest: name == "max" },
            ("toSet", ..) => Terminal::Collect(Collector::Set),
            ("join", Argument::None | Argument::Text, Argument::None) => Terminal::Collect(Collector::Text),
            ("isEmpty", ..) if looks_ahead => Terminal::IsEmpty,
            ("last" | "lastOrNull", ..) if is_only_iterable => Terminal::Last,
            ("size", ..) if is_only_iterable => Terminal::Count,
            ("toList", ..) if is_only_iterable => Terminal::Collect(Collector::List),
            ("sort", Argument::None, _) | ("sortBy", Argument::Closure(1), _) if is_only_iterable => {
                Terminal::Collect(Collector::Sorted)
            }
            _ => return None,
        })
    }
}

/// The numbers whose `sum` and `average` the class has.
fn summed_type(class: Name) -> Option<Type> {
    Some(match class.as_str().strip_prefix("xbase/runtime/Sums$Of")? {
        "Int" => Type::INT,
        "Long" => Type::Primitive(Primitive::Long),
        "Float" => Type::Primitive(Primitive::Float),
        "Double" => Type::Primitive(Primitive::Double),
        "BigInteger" => Type::Reference(name!("java/math/BigInteger")),
        "BigDecimal" => Type::Reference(name!("java/math/BigDecimal")),
        _ => return None,
    })
}

pub(super) fn iterable_extension(method: &MethodRef) -> Option<&'static str> {
    let is_ours = method.owner == name!("org/eclipse/xtext/xbase/lib/IterableExtensions");
    (is_ours && method.dispatch == Dispatch::Static).then(|| method.name.as_str())
}

#[derive(Clone, Copy)]
enum Argument {
    None,
    /// One that can be inlined, with that many parameters.
    Closure(usize),
    Class(Name),
    /// A positive constant.
    Count(i32),
    Variable,
    /// A constant.
    Text,
    Other,
}

/// Those after the receiver, if there are at most two.
fn arguments(operands: &[Expr]) -> Option<[Argument; 2]> {
    let classify = |operand: &Expr| match &operand.kind {
        ExprKind::Closure(closure) => inlinable_arity(closure).map_or(Argument::Other, Argument::Closure),
        ExprKind::ClassLiteral(Type::Reference(class)) => Argument::Class(*class),
        ExprKind::Constant(Constant::Int(count @ 1..)) => Argument::Count(*count),
        ExprKind::Constant(Constant::String(_)) => Argument::Text,
        ExprKind::Read(_) if operand.ty == Type::INT => Argument::Variable,
        _ => Argument::Other,
    };
    // A receiver that never completes may have any type, which no variable could hold.
    let is_regular = operands.len() <= 3 && matches!(operands.first()?.ty, Type::Reference(_));
    is_regular.then(|| [1, 2].map(|index| operands.get(index).map_or(Argument::None, classify)))
}

/// The operands of what was recognised as an operation.
pub(super) fn into_operands(expr: Expr) -> impl Iterator<Item = Expr> {
    let ExprKind::Apply(_, operands) = expr.kind else { unreachable!("it was recognised") };
    operands.into_iter()
}

/// An operand that was recognised.
pub(super) fn next(operands: &mut impl Iterator<Item = Expr>) -> Expr {
    operands.next().expect("it was recognised")
}
