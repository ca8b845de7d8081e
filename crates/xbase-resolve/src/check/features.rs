//! Uses of names: variables, properties, calls and types.

use xbase_common::{Flags, Name, Span, name};
use xbase_syntax::tree::{self, Access, ExprKind, Feature, Identifier};
use xbase_typed::Operation;

use super::calls::{Argument, Call, CallStyle, Candidate, Lookup, Qualifier};
use super::instances::is_instance_keyword;
use super::tree::{Expr, Kind};
use super::{Checker, Expect, syntax};
use crate::declare::Declared;
use crate::model::path_text;
use crate::problems::{ClassProblem, NameProblem, Warning};
use crate::types::Type;

/// A longer run of names is taken for properties without a look for a class of that name.
const LONGEST_CLASS_PATH: usize = 32;

impl<'p> Checker<'_, 'p> {
    pub(super) fn check_feature(&mut self, feature: &'p Feature, span: Span, expect: &Expect) -> Expr {
        if self.references.is_at_cursor(feature.name.span)
            && let Some(path) = self.path_of(feature)
        {
            self.type_resolver().observe_path_at_cursor(&path);
        }
        if feature.receiver.is_some()
            && let Some(declared) = self.path_as_declared(feature, false)
            && !self.is_obscured(feature, &declared.ty, None)
        {
            let ty = self.type_resolver().drop_constraint(declared, span);
            return self.named_class(ty, span);
        }
        if let Some(mistake) = self.java_method_reference(feature, span) {
            return mistake;
        }
        self.with_qualifier(feature, span, expect, |this, qualifier, expect| match &feature.arguments.trailing {
            Some(_) => this.check_with_brackets(qualifier, feature, span, expect),
            None => this.check_without_brackets(qualifier, feature, span, expect),
        })
    }

    /// Checks what stands before the name, and hands it to `access`. After `?.`, that code runs only for a receiver.
    pub(super) fn with_qualifier(
        &mut self,
        feature: &'p Feature,
        span: Span,
        expect: &Expect,
        access: impl FnOnce(&mut Self, Qualifier, &Expect) -> Expr,
    ) -> Expr {
        let access = |this: &mut Self, qualifier, expect: &Expect| {
            this.observe_members_at(&qualifier, feature.name);
            access(this, qualifier, expect)
        };
        let Some((receiver, kind)) = &feature.receiver else {
            self.observe_variables_at(feature.name);
            return access(self, Qualifier::Nothing, expect);
        };
        let ty = match &receiver.kind {
            ExprKind::Feature(path) => self
                .path_as_type(path, *kind == Access::Static)
                .filter(|ty| *kind == Access::Static || !self.is_obscured(path, ty, Some(feature.name.name))),
            _ => None,
        };
        let qualifier = match (ty, kind) {
            (Some(Type::Error), _) => Qualifier::Value(Expr::error(receiver.span)),
            (Some(ty), Access::Static) if ty.class_name().is_some() => Qualifier::Class(ty.class_name(), None),
            (Some(ty), _) => Qualifier::Class(ty.class_name(), Some(self.named_class(ty, receiver.span))),
            (None, Access::Static) => Qualifier::Value(self.not_a_type(receiver)),
            (None, Access::Plain) => {
                let value = self.receiver_value(receiver, feature.name);
                let is_null = value.ty == Type::Null && !matches!(value.kind, Kind::As(_));
                let result = access(self, Qualifier::Value(value), expect);
                if is_null && needs_instance(&result) {
                    self.warn(receiver.span, Warning::MemberOfNull);
                }
                return result;
            }
            (None, Access::NullSafe) => return self.check_null_safe(receiver, span, expect, access),
        };
        access(self, qualifier, expect)
    }

    fn receiver_value(&mut self, receiver: &'p tree::Expr, member: Identifier) -> Expr {
        match self.misspelt_class_path(receiver, member) {
            Some(path) => Expr::new(Kind::Null, self.type_resolver().report_unknown_type(&path), receiver.span),
            None => self.check_unconverted(receiver),
        }
    }

    /// `java.util.Lsit` is a mistake about a class, not about a variable `java`.
    fn misspelt_class_path(&mut self, receiver: &tree::Expr, member: Identifier) -> Option<tree::Path> {
        let ExprKind::Feature(last) = &receiver.kind else { return None };
        let mut path = self.path_of(last).filter(|path| path.len() > 1)?;
        let package = path.iter().take_while(|part| part.name.starts_with(char::is_lowercase)).count();
        let is_package =
            (2..=package).any(|end| self.types.classes.program.has_package(&path_text(&path[..end]).replace('.', "/")));
        if !is_package || self.is_value(path[0]) || self.starts_with_type(&path) {
            return None;
        }
        path.push(member);
        path.truncate(package + 1);
        Some(path)
    }

    fn not_a_type(&mut self, receiver: &'p tree::Expr) -> Expr {
        let path = if let ExprKind::Feature(last) = &receiver.kind { self.path_of(last) } else { None };
        if let Some(path) = path {
            self.type_resolver().report_unknown_type(&path);
        } else if self.check_value(receiver).ty != Type::Error {
            self.report(receiver.span, NameProblem::ValueBeforeDoubleColon);
        }
        Expr::error(receiver.span)
    }

    /// `a?.b` becomes `{ val r = a; if (r !== null) r.b }`.
    fn check_null_safe(
        &mut self,
        receiver: &'p tree::Expr,
        span: Span,
        expect: &Expect,
        access: impl FnOnce(&mut Self, Qualifier, &Expect) -> Expr,
    ) -> Expr {
        let value = self.check_unconverted(receiver);
        if value.ty.is_primitive() {
            let ty = self.types.show(&value.ty);
            self.warn(receiver.span, Warning::NeedlessNullSafeAccess { ty });
            return access(self, Qualifier::Value(value), expect);
        }
        let mut statements = Vec::new();
        let value = self.evaluate_once(value, &mut statements);
        let is_optional = self.types.is_optional(&value.ty);
        // The receiver stays a read of its variable, so that its fields can be narrowed.
        let receiver = Expr { ty: self.types.present_type(&value.ty), ..value.clone() };
        let present = access(self, Qualifier::Value(receiver), expect);
        let (absent, ty) = self.value_for_null_receiver(&present.ty, span);
        let ty = if is_optional && ty != Type::Void { self.types.optional(ty) } else { ty };
        Expr::choice(value.equals_null().negated(), present, absent, ty).after(statements)
    }

    /// The names of a feature that could be a type's, which it cannot if it starts with a variable.
    fn path_of(&self, mut feature: &Feature) -> Option<tree::Path> {
        let mut path = smallvec::SmallVec::<[Identifier; 4]>::new();
        while syntax::is_bare(feature) && path.len() < LONGEST_CLASS_PATH {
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
        self.path_as_declared(feature, required).map(|declared| declared.ty)
    }

    fn path_as_declared(&mut self, feature: &Feature, required: bool) -> Option<Declared> {
        let path = self.path_of(feature)?;
        if !required && self.is_value(path[0]) {
            return None;
        }
        let checkpoint = self.problems.checkpoint();
        let ty =
            self.type_resolver().declared_at_start_of(&path).filter(|(_, used)| *used == path.len()).map(|(ty, _)| ty);
        if ty.is_none() {
            self.problems.roll_back(checkpoint);
        }
        ty
    }

    /// Whether `Outer.Name` means a static field, as Kotlin's `Companion` does, although it also names the nested class
    /// `ty`. The class is still meant before a `member` that only it has.
    fn is_obscured(&mut self, path: &Feature, ty: &Type, member: Option<Name>) -> bool {
        let classes = self.types.classes;
        let nested = ty.class_name().and_then(|class| classes.find(class)).filter(|_| path.receiver.is_some());
        let field = nested.and_then(|class| classes.field(class.nesting?.outer, path.name.name));
        if !field.is_some_and(|it| {
            it.symbol.flags.contains(Flags::STATIC) && self.types.can_access_member(it.owner, it.symbol.flags)
        }) {
            return false;
        }
        member.is_none_or(|name| {
            let member = Identifier { name, ..path.name };
            let qualifier = Qualifier::Class(ty.class_name(), Some(self.class_literal(ty.clone(), member.span)));
            let mut as_class = self.new_call(qualifier, member, CallStyle::Property, member.span);
            let qualifier = Qualifier::Value(Expr::new(Kind::Null, ty.clone(), member.span));
            let mut as_value = self.new_call(qualifier, member, CallStyle::Property, member.span);
            let is_of_instance = |it: &Candidate| !it.callee.flags().contains(Flags::STATIC);
            name != name!("class")
                && (self.candidates(&mut as_value, Lookup::Members).iter().any(is_of_instance)
                    || self.candidates(&mut as_class, Lookup::Members).is_empty())
        })
    }

    /// Whether the name by itself is a variable or a property.
    pub(super) fn is_value(&mut self, name: Identifier) -> bool {
        if self.scope.find(name.name).is_some() {
            return true;
        }
        let mut call = self.new_call(Qualifier::Nothing, name, CallStyle::Property, name.span);
        self.has_overload(&mut call, Lookup::Everything)
    }

    /// Reports nothing.
    pub(super) fn starts_with_type(&mut self, path: &[Identifier]) -> bool {
        self.type_resolver().silently(|resolver| resolver.type_at_start_of(path)).is_some()
    }

    pub(super) fn check_without_brackets(
        &mut self,
        qualifier: Qualifier,
        feature: &'p Feature,
        span: Span,
        expect: &Expect,
    ) -> Expr {
        let name = feature.name;
        let is_bare = feature.type_arguments.is_empty() && feature.arguments.parentheses.is_none();
        match qualifier {
            Qualifier::Nothing if is_bare => {
                if let Some(read) = self.variable_named(name) {
                    return read;
                }
                if let Some(instance) = self.check_instance_keyword(None, name) {
                    return instance;
                }
                if let Some(jump) = self.as_jump(name) {
                    return self.check_jump(jump, span);
                }
                if !self.is_value(name)
                    && let Some((declared, _)) = self.type_resolver().declared_at_start_of(&[name])
                {
                    let ty = self.type_resolver().drop_constraint(declared, name.span);
                    return self.named_class(ty, name.span);
                }
            }
            Qualifier::Nothing if self.is_keyword_call(feature, name!("assert")) => {
                return self.check_assert(&feature.arguments.listed[0], None, span);
            }
            Qualifier::Nothing if self.is_keyword_call(feature, name!("not")) => {
                return self.check_unary(tree::UnaryOperator::Not, &feature.arguments.listed[0], span);
            }
            Qualifier::Nothing if is_instance_keyword(name) && !self.types.enclosing_classes().is_empty() => {
                self.report(name.span, ClassProblem::MisplacedConstructorCall { keyword: name.name });
                let call = self.written_call(qualifier, feature, CallStyle::Method, span);
                return self.recover_from_call(call);
            }
            Qualifier::Class(Some(class), _) if is_bare && is_instance_keyword(name) => {
                if let Some(instance) = self.check_instance_keyword(Some(class), name) {
                    return instance;
                }
            }
            Qualifier::Class(_, Some(literal)) if is_bare && name.name == name!("class") => {
                return Expr { span, ..literal };
            }
            _ => {}
        }
        let mut call = self.written_call(qualifier, feature, style_of(feature), span);
        self.widen_for_arrow(&mut call);
        let resolved = self.resolve_call(call, expect);
        let resolved = self.narrowed_if_optional(name.span, resolved);
        if feature.receiver.is_none() { self.narrowed_if_field(resolved) } else { resolved }
    }

    pub(super) fn variable_named(&mut self, name: Identifier) -> Option<Expr> {
        let read = self.lookup_variable(name.name, name.span)?;
        self.mark_read(self.scope.find(name.name)?, name.span);
        Some(read)
    }

    /// `not(x)` or `assert(x)`, where no method has that name.
    fn is_keyword_call(&mut self, feature: &'p Feature, keyword: Name) -> bool {
        if feature.name.name != keyword || feature.arguments.listed.len() != 1 {
            return false;
        }
        let call = self.new_call(Qualifier::Nothing, feature.name, CallStyle::Method, feature.name.span);
        !self.has_overload(&mut call.with_arguments(&feature.arguments.listed), Lookup::Everything)
    }

    pub(super) fn written_call(
        &mut self,
        qualifier: Qualifier,
        feature: &'p Feature,
        style: CallStyle,
        span: Span,
    ) -> Call<'p> {
        let mut call = self.new_call(qualifier, feature.name, style, span).with_arguments(&feature.arguments.listed);
        call.type_arguments =
            feature.type_arguments.iter().map(|argument| self.type_resolver().reference_type(argument)).collect();
        self.observe_call(&mut call, &feature.arguments);
        call
    }

    /// The `apply` of a `(long)=>…` takes a `Long`, but should take an `int` as a method would.
    pub(super) fn widen_for_arrow(&mut self, call: &mut Call<'p>) {
        let function =
            call.receivers.first().filter(|it| call.name.name == name!("apply") && self.types.is_function_type(&it.ty));
        let Some(shape) = function.and_then(|function| self.types.function_shape(&function.ty)) else { return };
        for (argument, parameter) in call.arguments.iter_mut().zip(shape.parameters) {
            if self.types.unboxed(&parameter).is_none() {
                continue;
            }
            if let Argument::Written(written) = *argument {
                *argument = self.check_argument(written);
            }
            if let Argument::Checked(value, span) = argument {
                *value = self.widen_before_boxing(std::mem::replace(value, Expr::error(*span)), &parameter);
            }
        }
    }

    /// Solves the type so that members can be looked up in it. An unconstrained variable stays open.
    pub(super) fn resolve_type(&mut self, ty: &Type) -> Type {
        self.check_closures_that_bound(ty);
        if self.types.is_unconstrained(ty) {
            return self.types.shallow(ty).clone();
        }
        let solved = self.types.solve(ty);
        // A capture of `? extends T` has the members of `T`.
        for bound in self.types.components(&solved) {
            if self.types.is_open(&bound) {
                self.resolve_type(&bound);
            }
        }
        solved
    }
}

pub(super) fn style_of(feature: &Feature) -> CallStyle {
    if feature.arguments.parentheses.is_some() { CallStyle::Method } else { CallStyle::Property }
}

/// Whether it uses a member of an instance, where an extension could have taken null.
fn needs_instance(expr: &Expr) -> bool {
    match expr.kind {
        Kind::Apply(Operation::Call(method), _) => method.dispatch.has_receiver(),
        _ => false,
    }
}
