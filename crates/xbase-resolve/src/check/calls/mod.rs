//! Calls of methods and constructors, and uses of fields: collects what a name could mean, chooses, and applies it.

mod access;
mod applicability;
mod arguments;
mod candidates;
mod checked_arguments;
mod constructors;
mod deciding_closures;
mod dispatchers;
mod failures;
mod fallbacks;
mod fit;
mod host_order;
mod indexes;
mod intrinsics;
mod invocation;
mod library;
mod lookup;
mod nearest;
mod optionals;
mod overloads;
mod overridden;
mod providers;
mod ranking;
mod search;
mod selection;
mod specificity;
mod unknown_members;

use smallvec::SmallVec;
use xbase_common::{Name, Origin, Span, name};
use xbase_syntax::tree::{self, Identifier};
use xbase_typed::Type as Erased;

pub(super) use self::arguments::Argument;
pub(super) use self::candidates::{Candidate, Lookup};
use self::candidates::{Overload, Provenance};
pub(super) use self::indexes::Indexes;
pub(super) use self::library::Library;
use self::overloads::Failure;
use self::search::Breadth;
use super::tree::Expr;
use super::{Checker, Expect};
use crate::model::object;
use crate::types::Type;

/// For trying one meaning after another: returns an `Ok`, and goes on with what an `Err` hands back.
macro_rules! return_if_resolved {
    ($outcome:expr) => {
        match $outcome {
            Ok(resolved) => return resolved,
            Err(unresolved) => unresolved,
        }
    };
}
pub(super) use return_if_resolved;

/// A use of a name, before its meaning is known.
#[derive(Clone)]
pub(super) struct Call<'p> {
    pub(super) name: Identifier,
    pub(super) span: Span,
    pub(super) style: CallStyle,
    pub(super) type_arguments: Vec<Type>,
    /// The class whose static members are meant.
    class: Option<Name>,
    /// The value before the dot, or where there is no dot, `it` and `this`.
    pub(super) receivers: SmallVec<[Expr; 1]>,
    pub(super) is_qualified: bool,
    origin: Origin,
    pub(super) arguments: Vec<Argument<'p>>,
    has_checked_arguments: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum CallStyle {
    /// `a.b`: a field, a method or a getter.
    Property,
    /// `a.b(…)`
    Method,
    /// `a.b = c`: a field, a setter or a method.
    Assignment,
}

/// What stands before a name.
#[derive(Clone)]
pub(super) enum Qualifier {
    Nothing,
    Value(Expr),
    /// The class's static members and, unless `::` was written, those of its class object.
    Class(Option<Name>, Option<Expr>),
}

impl<'p> Checker<'_, 'p> {
    pub(super) fn new_call(
        &mut self,
        qualifier: Qualifier,
        name: Identifier,
        style: CallStyle,
        span: Span,
    ) -> Call<'p> {
        let qualifier = match qualifier {
            Qualifier::Value(value) => Qualifier::Value(Expr { ty: self.resolve_type(&value.ty), ..value }),
            other => other,
        };
        self.new_unsolved_call(qualifier, name, style, span)
    }

    /// A call that leaves the type of its receiver open.
    pub(super) fn new_unsolved_call(
        &self,
        qualifier: Qualifier,
        name: Identifier,
        style: CallStyle,
        span: Span,
    ) -> Call<'p> {
        let is_qualified = !matches!(qualifier, Qualifier::Nothing);
        let (class, receivers) = match qualifier {
            Qualifier::Nothing => (None, self.implicit_receivers(name.span).collect()),
            Qualifier::Value(value) => (None, smallvec::smallvec![value]),
            Qualifier::Class(class, object) => (class, object.into_iter().collect()),
        };
        Call {
            name,
            span,
            style,
            type_arguments: Vec::new(),
            class,
            receivers,
            is_qualified,
            origin: Origin::Source,
            arguments: Vec::new(),
            has_checked_arguments: false,
        }
    }

    /// A call that the source implies, as an operator or an index does.
    pub(super) fn implied_call(
        &mut self,
        receiver: Expr,
        name: Identifier,
        arguments: Vec<Argument<'p>>,
        span: Span,
    ) -> Call<'p> {
        Call { arguments, ..self.new_call(Qualifier::Value(receiver), name, CallStyle::Method, span) }
    }

    /// Reports an error if nothing fits.
    pub(super) fn resolve_call(&mut self, mut call: Call<'p>, expect: &Expect) -> Expr {
        match self.needed_fallbacks(&mut call, expect) {
            Some(fallbacks) => self.resolve_among(call, &fallbacks, expect),
            None => self.resolve_without_fallbacks(call, expect),
        }
    }

    fn resolve_without_fallbacks(&mut self, mut call: Call<'p>, expect: &Expect) -> Expr {
        let search = self.search(&mut call, Lookup::Everything, Breadth::Nothing);
        let mut candidates = search.found;
        if search.is_partial {
            call = *return_if_resolved!(self.try_resolve_by_index(Box::new(call), expect));
            candidates = self.candidates(&mut call, Lookup::Everything);
        }
        if call.is_qualified && call.class.is_none() && call.overloads(&candidates).is_empty() {
            let statics = self.statics_of_receiver(&call);
            if !call.overloads(&statics).is_empty() {
                // As in Java, `value.staticMember` evaluates the value and ignores it.
                let receiver = call.receivers[0].clone();
                let access = self.resolve_among(call, &statics, expect);
                return access.after(vec![receiver]);
            }
        }
        self.resolve_among(call, &candidates, expect)
    }

    /// Among hundreds of overloads, tries only those whose first parameter could fit.
    fn try_resolve_by_index(&mut self, mut call: Box<Call<'p>>, expect: &Expect) -> Result<Expr, Box<Call<'p>>> {
        if let Some(&Argument::Written(first)) = call.arguments.first() {
            call.arguments[0] = self.check_argument(first);
        }
        let class = |ty: &Type| self.types.shallow(ty).boxed().class_name();
        let receiver = if let [only] = &call.receivers[..] { class(&only.ty) } else { None };
        let argument = call.arguments.first().and_then(Argument::checked_type).and_then(class);
        let candidates = self.search(&mut call, Lookup::Everything, Breadth::Matching { receiver, argument }).found;
        self.try_resolve_among(call, &candidates, |_| true, expect)
    }

    fn resolve_among(&mut self, mut call: Call<'p>, candidates: &[Candidate<'p>], expect: &Expect) -> Expr {
        let mut overloads = call.overloads(candidates);
        overridden::remove_overridden(&mut self.types, &mut overloads);
        overridden::remove_setter_of_field(&mut overloads);
        let is_overloaded = overloads.iter().any(|it| !std::ptr::eq(it.candidate, overloads[0].candidate));
        // With one overload, each argument is checked against its parameter, which also gives the most exact errors.
        let choice = match overloads[..] {
            [only] => Ok(only),
            [plain, expanded] if std::ptr::eq(plain.candidate, expanded.candidate) => {
                self.check_primitive_arguments(&mut call, plain);
                self.choose_overload(&mut call, overloads, expect)
            }
            _ => self.choose_overload(&mut call, overloads, expect),
        };
        let has_error = call.arguments.iter().filter_map(Argument::checked_type).any(|ty| self.types.is_error(ty));
        match choice {
            // An erroneous argument fits every overload, so the result of this one says nothing.
            Ok(overload) if is_overloaded && has_error => {
                let span = call.span;
                self.apply_overload(call, overload, expect).into_error(span)
            }
            Ok(overload) => self.apply_overload(call, overload, expect),
            Err(Failure::NoneFits) if self.retype_null_variables(&mut call.arguments) => {
                self.resolve_among(call, candidates, expect)
            }
            Err(Failure::NoneFits) if self.reveal_narrowing_of_all(&mut call.receivers) => {
                self.resolve_call(call, expect)
            }
            Err(Failure::NoneFits)
                if self.reveal_narrowing_of_arguments(&mut call.arguments)
                    || self.read_arguments_as_big_numbers(&mut call, candidates) =>
            {
                self.resolve_among(call, candidates, expect)
            }
            Err(Failure::NoneFits) => {
                let chosen = match self.overload_for_present_arguments(&call, candidates, expect) {
                    Some(overload) => Ok(overload),
                    None if self.has_checked_conversions() && !has_error => {
                        self.choose_with_checked_arguments(&mut call, candidates, expect)
                    }
                    None => Err(Failure::NoneFits),
                };
                match chosen {
                    Ok(overload) => self.apply_overload(call, overload, expect),
                    Err(failure) => self.report_failed_call(call, candidates, &failure),
                }
            }
            Err(failure) => self.report_failed_call(call, candidates, &failure),
        }
    }

    /// For the literals in whose place some overload takes a big number, and none takes a primitive.
    fn read_arguments_as_big_numbers(&mut self, call: &mut Call<'p>, candidates: &[Candidate<'p>]) -> bool {
        let overloads = call.overloads(candidates);
        let parameters: Vec<_> = overloads.iter().map(|it| it.erased_parameters(self.types.classes, call)).collect();
        let mut is_changed = false;
        for (from_last, argument) in call.arguments.iter_mut().rev().enumerate() {
            let mut wanted = parameters.iter().filter_map(|all| all.iter().rev().nth(from_last));
            if let Argument::Checked(value, _) = argument
                && !wanted.clone().any(|ty| matches!(ty, Erased::Primitive(_)))
            {
                is_changed |= wanted.any(|&ty| self.read_as_big_number(value, &self.types.unerase(ty)));
            }
        }
        is_changed
    }

    /// A lone varargs method expects the same of its other arguments, whether or not the last is gathered.
    fn check_primitive_arguments(&mut self, call: &mut Call<'p>, plain: Overload<'_, 'p>) {
        let parameters = plain.erased_parameters(self.types.classes, call);
        for (argument, parameter) in call.arguments.iter_mut().rev().zip(parameters.into_iter().rev()) {
            if let (&Argument::Written(written), Erased::Primitive(primitive)) = (&*argument, parameter) {
                *argument = Argument::Checked(self.check_against(written, Type::Primitive(primitive)), written.span);
            }
        }
    }

    /// Hands the call back if nothing fits, so that another meaning can be tried.
    pub(super) fn try_resolve_call(
        &mut self,
        mut call: Box<Call<'p>>,
        lookup: Lookup,
        expect: &Expect,
    ) -> Result<Expr, Box<Call<'p>>> {
        let candidates = self.candidates(&mut call, lookup);
        self.try_resolve_among(call, &candidates, |_| true, expect)
    }

    /// Hands the call back unless a declared operator fits better than the library's, which are built in.
    pub(super) fn try_resolve_declared_operator(
        &mut self,
        mut call: Box<Call<'p>>,
        expect: &Expect,
    ) -> Result<Expr, Box<Call<'p>>> {
        if !self.has_overload(&mut call, Lookup::WithoutLibrary) {
            return Err(call);
        }
        let candidates = self.candidates(&mut call, Lookup::Everything);
        self.try_resolve_among(call, &candidates, |best| best.precedence.provenance != Provenance::Library, expect)
    }

    fn try_resolve_among(
        &mut self,
        mut call: Box<Call<'p>>,
        candidates: &[Candidate<'p>],
        is_wanted: impl Fn(&Candidate) -> bool,
        expect: &Expect,
    ) -> Result<Expr, Box<Call<'p>>> {
        let mut overloads = call.overloads(candidates);
        overridden::remove_overridden(&mut self.types, &mut overloads);
        match self.choose_overload(&mut call, overloads, expect) {
            Ok(overload) if is_wanted(overload.candidate) => Ok(self.apply_overload(*call, overload, expect)),
            Ok(_) | Err(Failure::NoneFits) => Err(call),
            Err(failure) => Ok(self.report_failed_call(*call, candidates, &failure)),
        }
    }

    /// Whether something of that name takes that many arguments.
    pub(super) fn has_overload(&mut self, call: &mut Call<'p>, lookup: Lookup) -> bool {
        let candidates = self.candidates(call, lookup);
        !call.overloads(&candidates).is_empty()
    }

    /// Whether something of that name could take a closure as the last of these arguments.
    pub(super) fn takes_closure(&mut self, call: &mut Call<'p>) -> bool {
        let candidates = self.candidates(call, Lookup::Everything);
        self.any_takes_closure(call, &candidates)
    }

    fn any_takes_closure(&self, call: &Call<'p>, candidates: &[Candidate<'p>]) -> bool {
        let classes = self.types.classes;
        call.overloads(candidates).iter().any(|overload: &Overload| {
            match overload.erased_parameters(classes, call).last() {
                Some(&Erased::Reference(class)) => class == object() || classes.functional(class).is_some(),
                _ => false,
            }
        })
    }
}

impl<'p> Call<'p> {
    pub(super) fn constructed_class(&self) -> Option<Name> {
        self.class.filter(|_| self.name.name == name!("<init>"))
    }

    pub(super) fn into_qualifier(mut self) -> Qualifier {
        match (self.is_qualified, self.class, self.receivers.pop()) {
            (false, ..) => Qualifier::Nothing,
            (true, None, Some(value)) => Qualifier::Value(value),
            (true, class, object) => Qualifier::Class(class, object),
        }
    }

    pub(super) fn with_argument(mut self, argument: Argument<'p>) -> Self {
        self.arguments.push(argument);
        self
    }

    pub(super) fn with_arguments(mut self, written: impl IntoIterator<Item = &'p tree::Expr>) -> Self {
        self.arguments.extend(written.into_iter().map(Argument::Written));
        self
    }
}
