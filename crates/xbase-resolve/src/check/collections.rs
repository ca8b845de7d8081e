//! Collection literals and comprehensions.

use xbase_common::{Name, Span, name};
use xbase_syntax::tree::{self, Clause, CollectionKind, ExprKind};
use xbase_typed::{LocalId, MethodRef, Operation, method_ref};

use super::tree::{Expr, Kind};
use super::{Checker, Expect};
use crate::types::Type;

/// What a literal turns out to be.
enum Container {
    Array(Type),
    List(Type),
    Set(Type),
    Map(Type, Type),
}

pub(super) fn pair() -> Name {
    name!("org/eclipse/xtext/xbase/lib/Pair")
}

impl Container {
    fn ty(&self) -> Type {
        match self {
            Container::Array(element) => Type::array_of(element.clone()),
            Container::List(element) => Type::list_of(element.clone()),
            Container::Set(element) => Type::generic(name!("java/util/Set"), [element.clone()]),
            Container::Map(key, value) => Type::generic(name!("java/util/Map"), [key.clone(), value.clone()]),
        }
    }

    fn element(&self) -> Type {
        match self {
            Container::Array(element) | Container::List(element) | Container::Set(element) => element.clone(),
            Container::Map(key, value) => Type::generic(pair(), [key, value].map(|it| Type::extends(it.clone()))),
        }
    }

    fn unmodifiable_view(&self) -> MethodRef {
        match self {
            Container::Array(_) | Container::List(_) => {
                method_ref!(Static "java/util/Collections" "unmodifiableList" "(Ljava/util/List;)Ljava/util/List;")
            }
            Container::Set(_) => {
                method_ref!(Static "java/util/Collections" "unmodifiableSet" "(Ljava/util/Set;)Ljava/util/Set;")
            }
            Container::Map(..) => {
                method_ref!(Static "java/util/Collections" "unmodifiableMap" "(Ljava/util/Map;)Ljava/util/Map;")
            }
        }
    }
}

impl<'p> Checker<'_, 'p> {
    pub(super) fn check_collection(
        &mut self,
        kind: CollectionKind,
        written: &'p [tree::Expr],
        span: Span,
        expect: &Expect,
    ) -> Expr {
        if written.iter().any(|element| matches!(element.kind, ExprKind::Spread(_))) {
            return self.check_collection_with_spread(kind, written, span, expect);
        }
        let (container, elements) = self.check_elements(kind, written, expect);
        let (fill, stored) = match &container {
            Container::Array(_) => return Expr::apply(Operation::ArrayOf, elements, container.ty(), span),
            Container::List(_) => (
                method_ref!(Static "java/util/Arrays" "asList" "([Ljava/lang/Object;)Ljava/util/List;"),
                Type::object(),
            ),
            Container::Set(_) if self.file.dialect.hashed_literals => (
                method_ref!(
                    Static "org/eclipse/xtext/xbase/lib/CollectionLiterals" "newHashSet"
                    "([Ljava/lang/Object;)Ljava/util/HashSet;"
                ),
                Type::object(),
            ),
            Container::Map(..) if self.file.dialect.hashed_literals => (
                method_ref!(
                    Static "org/eclipse/xtext/xbase/lib/CollectionLiterals" "newHashMap"
                    "([Lorg/eclipse/xtext/xbase/lib/Pair;)Ljava/util/HashMap;"
                ),
                Type::class(pair()),
            ),
            Container::Set(_) => (
                method_ref!(
                    Static "org/eclipse/xtext/xbase/lib/CollectionLiterals" "newLinkedHashSet"
                    "([Ljava/lang/Object;)Ljava/util/LinkedHashSet;"
                ),
                Type::object(),
            ),
            Container::Map(..) => (
                method_ref!(
                    Static "org/eclipse/xtext/xbase/lib/CollectionLiterals" "newLinkedHashMap"
                    "([Lorg/eclipse/xtext/xbase/lib/Pair;)Ljava/util/LinkedHashMap;"
                ),
                Type::class(pair()),
            ),
        };
        let ty = self.type_of_literal(container.ty(), &elements, expect);
        let array = Expr::apply(Operation::ArrayOf, elements, Type::array_of(stored), span);
        let filled = Expr::call(fill, vec![array], container.ty(), span);
        Expr::call(container.unmodifiable_view(), vec![filled], ty, span)
    }

    /// Checks the elements against what the place asks for. Where it leaves `#{…}` open, pairs make it a map.
    fn check_elements(
        &mut self,
        kind: CollectionKind,
        written: &'p [tree::Expr],
        expect: &Expect,
    ) -> (Container, Vec<Expr>) {
        if let Some(container) = self.expected_container(kind, written.is_empty(), expect) {
            let element = container.element();
            return (container, written.iter().map(|it| self.check_against(it, element.clone())).collect());
        }
        let elements: Vec<Expr> = written.iter().map(|element| self.check_value(element)).collect();
        self.set_or_map_of(elements, written)
    }

    fn set_or_map_of(&mut self, elements: Vec<Expr>, written: &[tree::Expr]) -> (Container, Vec<Expr>) {
        let is_pair =
            |element: &Expr| self.types.likely_types(&element.ty).iter().any(|ty| self.types.is_instance(ty, pair()));
        let container = if !elements.is_empty() && elements.iter().all(is_pair) {
            Container::Map(self.types.fresh(), self.types.fresh())
        } else {
            Container::Set(self.types.fresh())
        };
        let ty = container.element();
        let converted = elements.into_iter().zip(written).map(|(it, written)| self.convert_to(it, &ty, written.span));
        (container, converted.collect())
    }

    fn expected_container(&mut self, kind: CollectionKind, is_empty: bool, expect: &Expect) -> Option<Container> {
        // The lower bounds of an open variable guide only a literal that has no elements to go by.
        let guide = expect.ty().filter(|ty| is_empty || !self.types.has_lower_bound(ty));
        let expected = guide.and_then(|ty| self.types.likely_types(ty).pop()).map(|ty| self.types.shallow(&ty).clone());
        let container = match (kind, &expected) {
            (CollectionKind::List, Some(Type::Array(element))) => return Some(Container::Array(Type::clone(element))),
            (CollectionKind::List, _) => Container::List(self.types.fresh()),
            (CollectionKind::Set, Some(ty)) if self.types.is_instance(ty, name!("java/util/Map")) => {
                Container::Map(self.types.fresh(), self.types.fresh())
            }
            (CollectionKind::Set, Some(ty)) if self.types.is_instance(ty, name!("java/lang/Iterable")) => {
                Container::Set(self.types.fresh())
            }
            (CollectionKind::Set, _) => return None,
        };
        if let Some(expected) = expect.ty().filter(|ty| !self.types.is_open(ty)) {
            self.types.commit_if_ok(|types| types.is_subtype(&container.ty(), expected));
        }
        Some(container)
    }

    /// `#[f(x) for x : xs if p(x)]` becomes `{ val all = new ArrayList; for (x : xs) if (p(x)) all.add(f(x)); all }`.
    pub(super) fn check_comprehension(
        &mut self,
        comprehension: &'p tree::Comprehension,
        span: Span,
        expect: &Expect,
    ) -> Expr {
        let result = self.temporary(Type::Error, span);
        let mut container = Container::List(Type::Error);
        let loops = self.check_clauses(&comprehension.clauses, &comprehension.element, &mut |this| {
            let written = std::slice::from_ref(&comprehension.element);
            let (found, mut elements) = this.check_elements(comprehension.kind, written, expect);
            container = found;
            this.add_to_result(result, &container, elements.remove(0), span)
        });
        self.collect(result, &container, vec![loops], span)
    }

    /// `#[a, ...rest]` becomes `{ val all = new ArrayList; all.add(a); for (x : rest) all.add(x); all }`.
    fn check_collection_with_spread(
        &mut self,
        kind: CollectionKind,
        written: &'p [tree::Expr],
        span: Span,
        expect: &Expect,
    ) -> Expr {
        let expected = self.expected_container(kind, false, expect);
        let (mut elements, mut sources) = (Vec::new(), Vec::new());
        for part in written {
            let (element, source) = match (&part.kind, &expected) {
                (ExprKind::Spread(values), _) => {
                    let (source, ty) = self.check_source(values);
                    let variable = self.temporary(ty, part.span);
                    (self.read(variable, part.span), Some((variable, source)))
                }
                (_, Some(container)) => (self.check_against(part, container.element()), None),
                (_, None) => (self.check_value(part), None),
            };
            elements.push(match &expected {
                Some(container) if source.is_some() => self.convert_to(element, &container.element(), part.span),
                _ => element,
            });
            sources.push(source);
        }
        let (container, elements) = match expected {
            Some(container) => (container, elements),
            None => self.set_or_map_of(elements, written),
        };
        let (result, mut steps) = (self.temporary(Type::Error, span), Vec::new());
        for (element, source) in elements.into_iter().zip(sources) {
            let step = self.add_to_result(result, &container, element, span);
            steps.push(match source {
                None => step,
                Some((variable, source)) => {
                    let (element, source) = (self.local(variable).ty.clone(), Box::new(source));
                    Expr::new(Kind::ForEach { variable, element, source, body: Box::new(step) }, Type::Void, span)
                }
            });
        }
        self.collect(result, &container, steps, span)
    }

    /// Makes `result` an empty collection, has the steps fill it, and gives it as the container.
    fn collect(&mut self, result: LocalId, container: &Container, mut steps: Vec<Expr>, span: Span) -> Expr {
        let constructor = match container {
            Container::Map(..) => method_ref!(Constructor "java/util/LinkedHashMap" "<init>" "()V"),
            Container::Set(_) => method_ref!(Constructor "java/util/LinkedHashSet" "<init>" "()V"),
            _ => method_ref!(Constructor "java/util/ArrayList" "<init>" "()V"),
        };
        let filled = self.read(result, span);
        let empty = Expr::call(constructor, Vec::new(), filled.ty.clone(), span);
        let result_value = match container {
            Container::Array(_) => self.iterable_as_array(filled, container.ty()),
            _ => Expr::call(container.unmodifiable_view(), vec![filled], container.ty(), span),
        };
        steps.insert(0, Expr::declare(result, empty));
        result_value.after(steps)
    }

    /// The type of `result` is known only now that the element is checked.
    fn add_to_result(&mut self, result: LocalId, container: &Container, element: Expr, span: Span) -> Expr {
        self.local_mut(result).ty = match container {
            Container::Array(ty) | Container::List(ty) => Type::list_of(ty.boxed()),
            Container::Set(_) | Container::Map(..) => container.ty(),
        };
        let Container::Map(..) = container else { return add(self.read(result, span), element) };
        let put = method_ref!(
            Static "org/eclipse/xtext/xbase/lib/MapExtensions" "operator_add"
            "(Ljava/util/Map;Lorg/eclipse/xtext/xbase/lib/Pair;)Ljava/lang/Object;"
        );
        Expr::call(put, vec![self.read(result, span), element], Type::object(), span)
    }

    fn check_clauses(
        &mut self,
        clauses: &'p [Clause],
        element: &'p tree::Expr,
        innermost: &mut dyn FnMut(&mut Self) -> Expr,
    ) -> Expr {
        match clauses {
            [] => innermost(self),
            [Clause::For(variable, source), rest @ ..] => self.check_for_each(variable, source, source.span, |this| {
                let later = rest.iter().map(|(Clause::For(_, inner) | Clause::If(inner))| inner);
                this.forget_presence_in(later.chain([element]));
                this.check_clauses(rest, element, innermost)
            }),
            [Clause::If(condition), rest @ ..] => self.scoped(|this| {
                let condition = this.check_and_narrow(condition);
                Expr::when(condition, this.check_clauses(rest, element, innermost))
            }),
        }
    }
}

pub(super) fn add(collection: Expr, element: Expr) -> Expr {
    let span = element.span;
    Expr::call(
        method_ref!(Interface "java/util/Collection" "add" "(Ljava/lang/Object;)Z"),
        vec![collection, element],
        Type::BOOLEAN,
        span,
    )
}

/// The elements of a checked `#[…]`, which is `Collections.unmodifiableList(Arrays.asList(array))`.
pub(super) fn elements_of_list_literal(list: &Expr) -> Option<&[Expr]> {
    let Kind::Apply(Operation::Call(seal), filled) = &list.kind else { return None };
    let [Expr { kind: Kind::Apply(Operation::Call(_), array), span, .. }] = &filled[..] else { return None };
    let [Expr { kind: Kind::Apply(Operation::ArrayOf, elements), .. }] = &array[..] else { return None };
    // Where the source spells these calls out, each has a span of its own.
    (*seal == Container::List(Type::Error).unmodifiable_view() && *span == list.span).then_some(elements)
}
