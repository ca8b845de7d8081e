//! Brackets after an expression: a closure where a method takes one, and otherwise an index.

use xbase_common::{Name, Span, name};
use xbase_syntax::tree::{self, ExprKind, Feature, Identifier, Literal};

use super::calls::{Argument, Call, CallStyle, Candidate, Lookup, Qualifier};
use super::features::style_of;
use super::tree::Expr;
use super::{Checker, Expect, syntax};
use crate::model::Callee;
use crate::problems::{CallProblem, OptionalUse, TupleProblem, Warning};
use crate::types::{Conversion, Type};

/// What a feature that ends in brackets turns out to be.
pub(super) enum Brackets<'p> {
    /// The whole call.
    Closure(Expr),
    /// What is indexed, and the index.
    Index(Expr, &'p tree::Expr),
}

impl<'p> Checker<'_, 'p> {
    pub(super) fn check_with_brackets(
        &mut self,
        qualifier: Qualifier,
        feature: &'p Feature,
        span: Span,
        expect: &Expect,
    ) -> Expr {
        match self.classify_brackets(qualifier, feature, span, expect) {
            Brackets::Closure(call) => call,
            Brackets::Index(target, index) => {
                let index = self.check_argument(index);
                self.check_index(target, index, span)
            }
        }
    }

    pub(super) fn classify_brackets(
        &mut self,
        qualifier: Qualifier,
        feature: &'p Feature,
        span: Span,
        expect: &Expect,
    ) -> Brackets<'p> {
        let brackets = feature.arguments.trailing.as_ref();
        let mut call = self.written_call(qualifier, feature, CallStyle::Method, span).with_arguments(brackets);
        let Some((brackets, index)) = brackets
            .zip(brackets.and_then(syntax::as_index))
            .filter(|_| self.file.dialect.additions && !self.takes_closure(&mut call))
        else {
            self.warn_if_meant_as_index(&mut call, feature);
            return Brackets::Closure(self.resolve_call(call, expect));
        };
        call.arguments.pop();
        call.style = style_of(feature);
        let is_variable = feature.receiver.is_none() && self.scope.find(feature.name.name).is_some();
        if !is_variable && !self.has_overload(&mut call, Lookup::Everything) && !self.has_fallback(&call) {
            call.style = CallStyle::Method;
            return Brackets::Closure(self.resolve_call(call.with_arguments([brackets]), expect));
        }
        let before = Span { start: span.start, end: brackets.span.start };
        let target = self.check_without_brackets(call.into_qualifier(), feature, before, &Expect::Value);
        Brackets::Index(self.coerce(target, before, &Expect::Value), index)
    }

    /// `list.sort[0]` passes a closure, although `list.sort` is a list and the closure is only a number.
    fn warn_if_meant_as_index(&mut self, call: &mut Call<'p>, feature: &'p Feature) {
        let Some(brackets) = &feature.arguments.trailing else { return };
        let is_number = |index: &tree::Expr| {
            let variable = syntax::plain_name(index).filter(|name| name.name != name!("it"));
            let read = variable.and_then(|name| self.lookup_variable(name.name, name.span));
            matches!(index.kind, ExprKind::Literal(Literal::Int(_))) || read.is_some_and(|read| read.ty == Type::INT)
        };
        if !syntax::as_index(brackets).is_some_and(is_number) {
            return;
        }
        let candidates = self.candidates(call, Lookup::Everything);
        let gives_list = |candidate: &Candidate| {
            matches!(candidate.callee, Callee::Method(_))
                && candidate.callee.arity(candidate.precedence.is_extension) == feature.arguments.listed.len()
                && self.store_method(&self.types.erased_shape(candidate.callee.descriptor()).result).is_some()
        };
        if candidates.iter().any(gives_list) {
            self.warn(brackets.span, Warning::IndexTakenAsClosure { method: feature.name.name });
        }
    }

    /// `target[index]`
    pub(super) fn check_index(&mut self, target: Expr, index: Argument<'p>, span: Span) -> Expr {
        self.resolve_type(&target.ty);
        let target = self.require_present(target, OptionalUse::Indexed);
        let ty = self.resolve_type(&target.ty);
        if self.types.as_tuple(&ty).is_some() {
            return self.check_tuple_index(target, &ty, index, span);
        }
        let is_indexed = self.store_method(&ty).is_some();
        let name = Identifier { name: if is_indexed { name!("get") } else { name!("apply") }, span };
        let index = self.as_key_of(&ty, index);
        let mut call = self.implied_call(target, name, vec![index], span);
        if is_indexed || ty == Type::Error || self.has_overload(&mut call, Lookup::WithoutLibrary) {
            self.widen_for_arrow(&mut call);
            return self.resolve_call(call, &Expect::Value);
        }
        if self.reveal_narrowing(&mut call.receivers[0]) {
            return self.check_index(call.receivers.remove(0), call.arguments.remove(0), span);
        }
        if self.types.is_instance(&ty, name!("java/lang/CharSequence")) {
            call.name.name = name!("charAt");
            return self.resolve_call(call, &Expect::Value);
        }
        self.not_indexable(&ty, span);
        self.recover_from_call(call)
    }

    /// A map's `get` takes any object, so a literal that `put` would convert has to be converted for it too.
    fn as_key_of(&mut self, map: &Type, index: Argument<'p>) -> Argument<'p> {
        let Argument::Checked(value, span) = index else { return index };
        let constant = self.constant(&value);
        let view = constant.as_ref().and_then(|_| self.types.view_as(map, name!("java/util/Map")));
        let Some(key) = view.and_then(|view| view.arguments().first().cloned()) else {
            return Argument::Checked(value, span);
        };
        // A type of keys that is still being inferred is settled by this, so that `put` converts the literal as well.
        let mut conversion = None;
        self.types.commit_if_ok(|types| {
            let key = types.solve_if_bounded_below(&key);
            conversion = types.convert_value(&value.ty, constant.as_ref(), &types.without_captures(&key));
            matches!(conversion, Some(Conversion::Constant(_)))
        });
        match conversion {
            Some(conversion @ Conversion::Constant(primitive)) => {
                Argument::Checked(self.apply_conversion(value, conversion, &Type::Primitive(primitive)), span)
            }
            _ => Argument::Checked(value, span),
        }
    }

    /// The method behind `target[index] = value`.
    pub(super) fn store_method(&self, ty: &Type) -> Option<Name> {
        if self.types.is_instance(ty, name!("java/util/Map")) {
            return Some(name!("put"));
        }
        (self.types.array_element(ty).is_some() || self.types.is_instance(ty, name!("java/util/List")))
            .then(|| name!("set"))
    }

    pub(super) fn not_indexable(&mut self, ty: &Type, span: Span) {
        if self.types.as_tuple(ty).is_some() {
            self.report(span, TupleProblem::AssignedPart);
            return;
        }
        let ty = self.types.show(ty);
        self.report(span, CallProblem::NotIndexable { ty });
    }
}
