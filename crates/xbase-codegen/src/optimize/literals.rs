//! Recognises the collection literals that consist of constants. Building one has no effect and cannot fail.

use rustc_hash::FxHashSet;
use xbase_common::{Constant, JavaString, Primitive};
use xbase_typed::{Dispatch, Expr, ExprKind, Operation};

const COLLECTION_LITERALS: &str = "org/eclipse/xtext/xbase/lib/CollectionLiterals";

pub(super) struct Literal<'a> {
    /// What the unmodifiable view wraps.
    pub(super) content: &'a Expr,
    /// For a map, its keys and values.
    elements: Vec<&'a Expr>,
}

impl Literal<'_> {
    pub(super) fn of(expr: &Expr) -> Option<Literal<'_>> {
        let ("java/util/Collections", "unmodifiableList" | "unmodifiableSet" | "unmodifiableMap", [content]) =
            static_call(expr)?
        else {
            return None;
        };
        let (owner, name, [Expr { kind: ExprKind::Apply(Operation::ArrayOf, written), .. }]) = static_call(content)?
        else {
            return None;
        };
        let elements: Vec<&Expr> = match (owner, name) {
            ("java/util/Arrays", "asList") | (COLLECTION_LITERALS, "newHashSet" | "newLinkedHashSet") => {
                written.iter().collect()
            }
            (COLLECTION_LITERALS, "newHashMap" | "newLinkedHashMap") => {
                let pairs = written.iter().map(pair).collect::<Option<Vec<_>>>()?;
                // A key that comes twice makes the library throw.
                let keys = pairs.iter().map(|parts| Key::of(&parts[0])).collect::<Option<FxHashSet<_>>>()?;
                (keys.len() == pairs.len()).then(|| pairs.into_iter().flatten().collect())?
            }
            _ => return None,
        };
        elements.iter().all(|element| is_constant(element)).then_some(Literal { content, elements })
    }

    /// Whether each evaluation yields the very same elements.
    pub(super) fn has_shared_elements(&self) -> bool {
        self.elements.iter().all(|element| is_shared(element))
    }
}

/// A map's key whose equality is known here. Numbers of different classes count as equal, which errs on the safe side.
#[derive(PartialEq, Eq, Hash)]
enum Key<'a> {
    Text(&'a JavaString),
    Number(i64),
}

impl Key<'_> {
    fn of(expr: &Expr) -> Option<Key<'_>> {
        match &expr.kind {
            ExprKind::Constant(Constant::String(text)) => Some(Key::Text(text)),
            ExprKind::Constant(Constant::Int(value)) => Some(Key::Number((*value).into())),
            ExprKind::Constant(Constant::Long(value)) => Some(Key::Number(*value)),
            ExprKind::Apply(Operation::Box(_), operands) => Key::of(&operands[0]),
            _ => None,
        }
    }
}

/// Static fields are left out: reading one may initialise a class, or find it half initialised.
fn is_constant(expr: &Expr) -> bool {
    match &expr.kind {
        ExprKind::Null | ExprKind::Constant(_) => true,
        ExprKind::Apply(Operation::Box(_) | Operation::Convert | Operation::Negate, operands) => {
            is_constant(&operands[0])
        }
        _ => pair(expr).map_or_else(|| Literal::of(expr).is_some(), |parts| parts.iter().all(is_constant)),
    }
}

/// Strings are interned, and `valueOf` keeps the small boxes.
fn is_shared(constant: &Expr) -> bool {
    match &constant.kind {
        ExprKind::Null => true,
        // A longer one may not fit the constant pool, and is then joined at run time.
        ExprKind::Constant(Constant::String(text)) => text.0.len() <= usize::from(u16::MAX) / 3,
        ExprKind::Apply(Operation::Box(primitive), operands) => {
            !matches!(primitive, Primitive::Float | Primitive::Double)
                && matches!(
                    operands[0].kind,
                    ExprKind::Constant(Constant::Int(-128..=127) | Constant::Long(-128..=127))
                )
        }
        _ => false,
    }
}

fn pair(expr: &Expr) -> Option<&[Expr]> {
    match static_call(expr)? {
        ("org/eclipse/xtext/xbase/lib/ObjectExtensions", "operator_mappedTo", parts)
        | ("org/eclipse/xtext/xbase/lib/Pair", "of", parts) => Some(parts),
        _ => None,
    }
}

/// The owner, the name and the arguments.
fn static_call(expr: &Expr) -> Option<(&'static str, &'static str, &[Expr])> {
    let ExprKind::Apply(Operation::Call(method), operands) = &expr.kind else { return None };
    (method.dispatch == Dispatch::Static).then(|| (method.owner.as_str(), method.name.as_str(), &operands[..]))
}
