//! What a `for`, a comprehension and a spread take their elements from.

use xbase_common::{Name, Span, name};
use xbase_syntax::tree::{self, Identifier};
use xbase_typed::method_ref;

use super::tree::Expr;
use super::{Checker, Expect};
use crate::problems::OptionalUse;
use crate::types::Type;

impl<'p> Checker<'_, 'p> {
    /// An array or an `Iterable`, and the type of its elements.
    pub(super) fn check_source(&mut self, written: &'p tree::Expr) -> (Expr, Type) {
        let source = self.check_value(written);
        let mut source = self.require_present_at(source, OptionalUse::Iterated, written.span);
        let ty = self.resolve_type(&source.ty);
        if self.file.dialect.additions && !self.types.is_open(&ty) && self.types.element_type(&ty).is_none() {
            self.reveal_narrowing(&mut source);
            source = self.as_iterable(source, written.span);
        }
        let element = self.iterated_type(&source, written.span);
        (source, element)
    }

    /// A map gives its entries. An iterator or a stream gives its elements, once.
    fn as_iterable(&mut self, mut source: Expr, span: Span) -> Expr {
        let ty = self.resolve_type(&source.ty);
        if self.types.element_type(&ty).is_some() {
            return source;
        }
        if self.types.is_instance(&ty, name!("java/util/Map")) {
            return self.call_on(source, name!("entrySet"), span);
        }
        if self.types.is_instance(&ty, name!("java/util/stream/BaseStream")) {
            source = self.call_on(source, name!("iterator"), span);
        }
        let ty = self.resolve_type(&source.ty);
        let Some(iterator) = self.types.view_as(&ty, name!("java/util/Iterator")) else { return source };
        let to_iterable = method_ref!(
            Static "org/eclipse/xtext/xbase/lib/IteratorExtensions" "toIterable"
            "(Ljava/util/Iterator;)Ljava/lang/Iterable;"
        );
        let iterable = Type::generic(name!("java/lang/Iterable"), iterator.arguments().to_vec());
        Expr::call(to_iterable, vec![source], iterable, span)
    }

    /// As if the source had written the call, so that an allow-list sees it.
    fn call_on(&mut self, receiver: Expr, name: Name, span: Span) -> Expr {
        let call = self.implied_call(receiver, Identifier { name, span }, Vec::new(), span);
        self.resolve_call(call, &Expect::Value)
    }
}
