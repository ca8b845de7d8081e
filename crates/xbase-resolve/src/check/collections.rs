//! Collection literals and comprehensions.

use xbase_common::{Name, Span, name};
use xbase_syntax::tree::{self, Clause, CollectionKind};
use xbase_typed::{MethodRef, Operation};

use super::{Checker, Expect};
use crate::checked::{Expr, known_method};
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

    fn sealing_method(&self) -> MethodRef {
        match self {
            Container::Array(_) | Container::List(_) => {
                known_method!(Static "java/util/Collections" "unmodifiableList" "(Ljava/util/List;)Ljava/util/List;")
            }
            Container::Set(_) => {
                known_method!(Static "java/util/Collections" "unmodifiableSet" "(Ljava/util/Set;)Ljava/util/Set;")
            }
            Container::Map(..) => {
                known_method!(Static "java/util/Collections" "unmodifiableMap" "(Ljava/util/Map;)Ljava/util/Map;")
            }
        }
    }
}

impl<'p> Checker<'_, 'p> {
    pub(super) fn collection(
        &mut self,
        kind: CollectionKind,
        written: &'p [tree::Expr],
        span: Span,
        expect: &Expect,
    ) -> Expr {
        let (container, elements) = self.elements(kind, written, expect);
        let (fill, stored) = match &container {
            Container::Array(_) => return Expr::apply(Operation::ArrayOf, elements, container.ty(), span),
            Container::List(_) => (
                known_method!(Static "java/util/Arrays" "asList" "([Ljava/lang/Object;)Ljava/util/List;"),
                Type::object(),
            ),
            Container::Set(_) => (
                known_method!(Static "org/eclipse/xtext/xbase/lib/CollectionLiterals" "newLinkedHashSet" "([Ljava/lang/Object;)Ljava/util/LinkedHashSet;"),
                Type::object(),
            ),
            Container::Map(..) => (
                known_method!(Static "org/eclipse/xtext/xbase/lib/CollectionLiterals" "newLinkedHashMap" "([Lorg/eclipse/xtext/xbase/lib/Pair;)Ljava/util/LinkedHashMap;"),
                Type::class(pair()),
            ),
        };
        let array = Expr::apply(Operation::ArrayOf, elements, Type::array_of(stored), span);
        let filled = Expr::call(fill, vec![array], container.ty(), span);
        Expr::call(container.sealing_method(), vec![filled], container.ty(), span)
    }

    /// Checks the elements against what the place asks for. Where it leaves `#{…}` open, pairs make it a map.
    fn elements(&mut self, kind: CollectionKind, written: &'p [tree::Expr], expect: &Expect) -> (Container, Vec<Expr>) {
        if let Some(container) = self.expected_container(kind, written.is_empty(), expect) {
            let element = container.element();
            return (container, written.iter().map(|it| self.operand_of(it, element.clone())).collect());
        }
        let elements: Vec<Expr> = written.iter().map(|element| self.operand(element)).collect();
        let is_pair =
            |element: &Expr| self.types.prospects(&element.ty).iter().any(|ty| self.types.is_instance(ty, pair()));
        let container = match !elements.is_empty() && elements.iter().all(is_pair) {
            true => Container::Map(self.types.fresh(), self.types.fresh()),
            false => Container::Set(self.types.fresh()),
        };
        let element = container.element();
        (
            container,
            elements.into_iter().zip(written).map(|(it, written)| self.coerce(it, &element, written.span)).collect(),
        )
    }

    fn expected_container(&mut self, kind: CollectionKind, is_empty: bool, expect: &Expect) -> Option<Container> {
        // What else flows into the same place is a guide only for a literal that has no elements to go by.
        let guide = expect.ty().filter(|ty| is_empty || !self.types.has_lower_bound(ty));
        let expected = guide.and_then(|ty| self.types.prospects(ty).pop()).map(|ty| self.types.shallow(&ty).clone());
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
            self.types.attempt(|types| types.is_subtype(&container.ty(), expected));
        }
        Some(container)
    }

    pub(super) fn comprehension(
        &mut self,
        comprehension: &'p tree::Comprehension,
        span: Span,
        expect: &Expect,
    ) -> Expr {
        let result = self.temporary(Type::Error, span);
        let mut container = Container::List(Type::Error);
        let loops = self.clauses(&comprehension.clauses, &mut |this| {
            let (found, mut elements) = this.elements(comprehension.kind, std::slice::from_ref(&comprehension.element), expect);
            container = found;
            let element = elements.remove(0);
            match &container {
                Container::Map(..) => {
                    this.local_mut(result).ty = container.ty();
                    let put = known_method!(Static "org/eclipse/xtext/xbase/lib/MapExtensions" "operator_add" "(Ljava/util/Map;Lorg/eclipse/xtext/xbase/lib/Pair;)Ljava/lang/Object;");
                    Expr::call(put, vec![this.read(result, span), element], Type::object(), span)
                }
                Container::Set(_) => {
                    this.local_mut(result).ty = container.ty();
                    add(this.read(result, span), element)
                }
                Container::Array(ty) | Container::List(ty) => {
                    this.local_mut(result).ty = Type::list_of(ty.boxed());
                    add(this.read(result, span), element)
                }
            }
        });
        let constructor = match container {
            Container::Map(..) => known_method!(Constructor "java/util/LinkedHashMap" "<init>" "()V"),
            Container::Set(_) => known_method!(Constructor "java/util/LinkedHashSet" "<init>" "()V"),
            _ => known_method!(Constructor "java/util/ArrayList" "<init>" "()V"),
        };
        let filled = self.read(result, span);
        let empty = Expr::call(constructor, Vec::new(), filled.ty.clone(), span);
        let sealed = match container {
            Container::Array(_) => self.iterable_as_array(filled, container.ty()),
            _ => Expr::call(container.sealing_method(), vec![filled], container.ty(), span),
        };
        sealed.after(vec![Expr::declare(result, empty), loops])
    }

    fn clauses(&mut self, clauses: &'p [Clause], innermost: &mut dyn FnMut(&mut Self) -> Expr) -> Expr {
        match clauses {
            [] => innermost(self),
            [Clause::For(variable, source), rest @ ..] => {
                self.for_each(variable, source, source.span, |this| this.clauses(rest, innermost))
            }
            [Clause::If(condition), rest @ ..] => self.scoped(|this| {
                let condition = this.narrowing_condition(condition);
                Expr::when(condition, this.clauses(rest, innermost))
            }),
        }
    }
}

pub(super) fn add(collection: Expr, element: Expr) -> Expr {
    let span = element.span;
    Expr::call(
        known_method!(Interface "java/util/Collection" "add" "(Ljava/lang/Object;)Z"),
        vec![collection, element],
        Type::BOOLEAN,
        span,
    )
}
