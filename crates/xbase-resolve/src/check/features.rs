//! Uses of names: variables, properties, calls, types and indexes.

use xbase_common::{Diagnostic, Span, name};
use xbase_syntax::tree::{self, Access, ExprKind, Feature, Identifier};

use super::calls::{Argument, Call, Qualifier, Reach, Style};
use super::{Checker, Expect, walk};
use crate::checked::{Expr, Kind};
use crate::codes;
use crate::types::Type;

/// A longer run of names is taken for properties without a look for a class of that name.
const LONGEST_CLASS_PATH: usize = 32;

/// What a feature that ends in brackets turns out to be.
pub(super) enum Brackets<'p> {
    /// The whole call.
    Closure(Expr),
    /// What is indexed, and the index.
    Index(Expr, &'p tree::Expr),
}

impl<'p> Checker<'_, 'p> {
    pub(super) fn feature(&mut self, feature: &'p Feature, span: Span, expect: &Expect) -> Expr {
        if self.is_at_cursor(feature.name.span)
            && let Some(path) = self.path_of(feature)
        {
            self.propose_classes(&path);
        }
        if feature.receiver.is_some()
            && let Some(ty) = self.path_as_type(feature, false)
        {
            return self.named_class(ty, span);
        }
        if let Some(mistake) = self.java_method_reference(feature, span) {
            return mistake;
        }
        self.through_receiver(feature, span, expect, |this, qualifier, expect| match &feature.arguments.trailing {
            Some(_) => this.with_brackets(qualifier, feature, span, expect),
            None => this.without_brackets(qualifier, feature, span, expect),
        })
    }

    /// Checks what stands before the name, and gives `access` what that comes to.
    pub(super) fn through_receiver(
        &mut self,
        feature: &'p Feature,
        span: Span,
        expect: &Expect,
        access: impl FnOnce(&mut Self, Qualifier, &Expect) -> Expr,
    ) -> Expr {
        let access = |this: &mut Self, qualifier, expect: &Expect| {
            this.propose_members(&qualifier, feature.name);
            access(this, qualifier, expect)
        };
        let Some((receiver, kind)) = &feature.receiver else {
            self.propose_variables(feature.name);
            return access(self, Qualifier::Nothing, expect);
        };
        let ty = match &receiver.kind {
            ExprKind::Feature(path) => self.path_as_type(path, *kind == Access::Static),
            _ => None,
        };
        let qualifier = match (ty, kind) {
            (Some(Type::Error), _) => Qualifier::Value(Expr::error(receiver.span)),
            (Some(ty), Access::Static) if ty.class_name().is_some() => Qualifier::Class(ty.class_name(), None),
            (Some(ty), _) => Qualifier::Class(ty.class_name(), Some(self.named_class(ty, receiver.span))),
            (None, Access::Static) => Qualifier::Value(self.not_a_type(receiver)),
            (None, Access::Plain) => Qualifier::Value(self.receiver_value(receiver, feature.name)),
            (None, Access::NullSafe) => return self.null_safe(receiver, span, expect, access),
        };
        access(self, qualifier, expect)
    }

    fn receiver_value(&mut self, receiver: &'p tree::Expr, member: Identifier) -> Expr {
        match self.misspelt_class_path(receiver, member) {
            Some(path) => Expr::new(Kind::Null, self.report_unknown_type(&path), receiver.span),
            None => self.operand(receiver),
        }
    }

    /// `java.util.Lsit` is a mistake about a class, not about a variable `java`.
    fn misspelt_class_path(&mut self, receiver: &tree::Expr, member: Identifier) -> Option<tree::Path> {
        let ExprKind::Feature(last) = &receiver.kind else { return None };
        let mut path = self.path_of(last).filter(|path| path.len() > 1)?;
        let package = path.iter().take_while(|part| part.name.starts_with(char::is_lowercase)).count();
        let is_package = (2..=package).any(|end| {
            self.types.classes.program.has_package(&crate::declare::path_text(&path[..end]).replace('.', "/"))
        });
        if !is_package || self.is_value(path[0]) || self.silently(|this| this.type_at_start_of(&path)).is_some() {
            return None;
        }
        path.push(member);
        path.truncate(package + 1);
        Some(path)
    }

    fn not_a_type(&mut self, receiver: &'p tree::Expr) -> Expr {
        let path = if let ExprKind::Feature(last) = &receiver.kind { self.path_of(last) } else { None };
        match path {
            Some(path) => drop(self.report_unknown_type(&path)),
            None if self.operand(receiver).ty == Type::Error => {}
            None => drop(
                self.report(
                    Diagnostic::new(codes::STATIC_MISMATCH, receiver.span, "only a type can stand before `::`")
                        .help("write `.`"),
                ),
            ),
        }
        Expr::error(receiver.span)
    }

    fn null_safe(
        &mut self,
        receiver: &'p tree::Expr,
        span: Span,
        expect: &Expect,
        access: impl FnOnce(&mut Self, Qualifier, &Expect) -> Expr,
    ) -> Expr {
        let value = self.operand(receiver);
        if value.ty.is_primitive() {
            let message = format!("`{}` is never null, so `?.` is needless", self.types.show(&value.ty));
            self.warn(codes::NEEDLESS_NULL_CHECK, receiver.span, message);
            return access(self, Qualifier::Value(value), expect);
        }
        let mut steps = Vec::new();
        let value = self.hold(value, &mut steps);
        let present = access(self, Qualifier::Value(value.clone()), expect);
        let ty = if present.ty == Type::Void { Type::Void } else { present.ty.boxed() };
        Expr::choice(value.equals_null().negated(), present, Expr::missing(span), ty).after(steps)
    }

    /// The names of a feature that could be a type's, which it cannot if it starts with a variable.
    fn path_of(&self, mut feature: &Feature) -> Option<tree::Path> {
        let mut path = smallvec::SmallVec::<[Identifier; 4]>::new();
        while walk::is_bare(feature) && path.len() < LONGEST_CLASS_PATH {
            path.push(feature.name);
            match &feature.receiver {
                None if self.scope.find(feature.name.name).is_none() => return Some(path.into_iter().rev().collect()),
                Some((tree::Expr { kind: ExprKind::Feature(before), .. }, Access::Plain | Access::Static)) => {
                    feature = before
                }
                _ => break,
            }
        }
        None
    }

    /// The type that the whole feature names. A value of the same name wins, unless a type is `required`.
    pub(super) fn path_as_type(&mut self, feature: &Feature, required: bool) -> Option<Type> {
        let path = self.path_of(feature)?;
        if !required && self.is_value(path[0]) {
            return None;
        }
        let reported = self.diagnostics.len();
        let ty = self.type_at_start_of(&path).filter(|(_, used)| *used == path.len()).map(|(ty, _)| ty);
        if ty.is_none() {
            self.diagnostics.truncate(reported);
        }
        ty
    }

    /// Whether the name by itself is a variable or a property.
    pub(super) fn is_value(&mut self, name: Identifier) -> bool {
        self.scope.find(name.name).is_some() || {
            let mut call = self.call(Qualifier::Nothing, name, Style::Property, name.span);
            self.has_meaning(&mut call, Reach::Everything)
        }
    }

    fn without_brackets(&mut self, qualifier: Qualifier, feature: &'p Feature, span: Span, expect: &Expect) -> Expr {
        let name = feature.name;
        let is_bare = feature.type_arguments.is_empty() && feature.arguments.parentheses.is_none();
        match qualifier {
            Qualifier::Nothing if is_bare => {
                if let Some(read) = self.variable_named(name) {
                    return read;
                }
                if !self.is_value(name)
                    && let Some((ty, _)) = self.type_at_start_of(&[name])
                {
                    return self.named_class(ty, name.span);
                }
            }
            Qualifier::Nothing if self.is_keyword_call(feature, name!("assert")) => {
                return self.assertion(&feature.arguments.listed[0], span);
            }
            Qualifier::Nothing if self.is_keyword_call(feature, name!("not")) => {
                return self.unary(tree::UnaryOperator::Not, &feature.arguments.listed[0], span);
            }
            Qualifier::Class(_, Some(literal)) if is_bare && name.name == name!("class") => {
                return Expr { span, ..literal };
            }
            _ => {}
        }
        let mut call = self.written_call(qualifier, feature, style_of(feature), span);
        self.widen_for_arrow(&mut call);
        self.resolve(call, expect)
    }

    pub(super) fn variable_named(&mut self, name: Identifier) -> Option<Expr> {
        let read = self.peek(name.name, name.span)?;
        self.note_read(self.scope.find(name.name)?, name.span);
        Some(read)
    }

    /// `not(x)` or `assert(x)`, where no method has that name.
    fn is_keyword_call(&mut self, feature: &'p Feature, keyword: xbase_common::Name) -> bool {
        feature.name.name == keyword && feature.arguments.listed.len() == 1 && {
            let mut call = self
                .call(Qualifier::Nothing, feature.name, Style::Method, feature.name.span)
                .with_arguments(&feature.arguments.listed);
            !self.has_meaning(&mut call, Reach::Everything)
        }
    }

    fn written_call(&mut self, qualifier: Qualifier, feature: &'p Feature, style: Style, span: Span) -> Call<'p> {
        let mut call = self.call(qualifier, feature.name, style, span).with_arguments(&feature.arguments.listed);
        call.type_arguments = feature.type_arguments.iter().map(|argument| self.reference_type(argument)).collect();
        self.observe_call(&mut call, &feature.arguments);
        call
    }

    fn with_brackets(&mut self, qualifier: Qualifier, feature: &'p Feature, span: Span, expect: &Expect) -> Expr {
        match self.before_brackets(qualifier, feature, span, expect) {
            Brackets::Closure(call) => call,
            Brackets::Index(target, index) => {
                let index = self.argument(index);
                self.element(target, index, span)
            }
        }
    }

    /// The brackets after a feature are a closure where a method takes one, and otherwise an index.
    pub(super) fn before_brackets(
        &mut self,
        qualifier: Qualifier,
        feature: &'p Feature,
        span: Span,
        expect: &Expect,
    ) -> Brackets<'p> {
        let brackets = feature.arguments.trailing.as_ref();
        let mut call = self.written_call(qualifier, feature, Style::Method, span).with_arguments(brackets);
        let Some((brackets, index)) =
            brackets.zip(brackets.and_then(walk::as_index)).filter(|_| !self.takes_closure(&mut call))
        else {
            return Brackets::Closure(self.resolve(call, expect));
        };
        call.arguments.pop();
        call.style = style_of(feature);
        let is_variable = feature.receiver.is_none() && self.scope.find(feature.name.name).is_some();
        if !is_variable && !self.has_meaning(&mut call, Reach::Everything) {
            call.style = Style::Method;
            return Brackets::Closure(self.resolve(call.with_arguments([brackets]), expect));
        }
        let before = Span { start: span.start, end: brackets.span.start };
        let target = self.without_brackets(call.into_qualifier(), feature, before, &Expect::Value);
        Brackets::Index(self.fulfil(target, before, &Expect::Value), index)
    }

    /// `target[index]`
    pub(super) fn element(&mut self, target: Expr, index: Argument<'p>, span: Span) -> Expr {
        let ty = self.reveal(&target.ty);
        let is_indexed = self.store_method(&ty).is_some();
        let name = Identifier { name: if is_indexed { name!("get") } else { name!("apply") }, span };
        let mut call = self.implied_call(target, name, vec![index], span);
        if is_indexed || ty == Type::Error || self.has_meaning(&mut call, Reach::WithoutLibrary) {
            self.widen_for_arrow(&mut call);
            return self.resolve(call, &Expect::Value);
        }
        self.not_indexable(&ty, span);
        self.abandon(call)
    }

    /// The method behind `target[index] = value`.
    pub(super) fn store_method(&self, ty: &Type) -> Option<xbase_common::Name> {
        if self.types.is_instance(ty, name!("java/util/Map")) {
            return Some(name!("put"));
        }
        (self.types.array_element(ty).is_some() || self.types.is_instance(ty, name!("java/util/List")))
            .then(|| name!("set"))
    }

    pub(super) fn not_indexable(&mut self, ty: &Type, span: Span) {
        let error =
            Diagnostic::new(codes::UNDEFINED_OPERATOR, span, format!("`{}` cannot be indexed", self.types.show(ty)));
        self.report(error.note("brackets index an array, a list or a map, and call a function"));
    }

    /// The `apply` of a `(long)=>…` takes a `Long`, but should take an `int` as a method would.
    fn widen_for_arrow(&mut self, call: &mut Call<'p>) {
        let function =
            call.receivers.first().filter(|it| call.name.name == name!("apply") && self.types.is_function_type(&it.ty));
        let Some(shape) = function.and_then(|function| self.types.function_shape(&function.ty)) else { return };
        for (argument, parameter) in call.arguments.iter_mut().zip(shape.parameters) {
            if self.types.unboxed(&parameter).is_none() {
                continue;
            }
            if let Argument::Written(written) = *argument {
                *argument = self.argument(written);
            }
            if let Argument::Checked(value, span) = argument {
                *value = self.widened_for_box(std::mem::replace(value, Expr::error(*span)), &parameter);
            }
        }
    }

    /// The type in which members are looked up: solved, unless nothing is known of it yet.
    pub(super) fn reveal(&mut self, ty: &Type) -> Type {
        self.inform(ty);
        if self.types.is_unknown(ty) { self.types.shallow(ty).clone() } else { self.types.solve(ty) }
    }
}

fn style_of(feature: &Feature) -> Style {
    if feature.arguments.parentheses.is_some() { Style::Method } else { Style::Property }
}
