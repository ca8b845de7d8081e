//! Calls of methods and constructors, and uses of fields: collects what a name could mean, chooses, and applies it.

mod arguments;
mod candidates;
mod construction;
mod failures;
mod intrinsics;
mod invocation;
mod library;
mod overloads;
mod proposals;
mod trials;

use smallvec::SmallVec;
use xbase_common::{Name, Span};
use xbase_syntax::tree::{self, Identifier};

pub(super) use self::arguments::Argument;
pub(super) use self::candidates::{Callee, Reach};
use self::candidates::{Candidate, Form};
use self::overloads::Failure;
use super::{Checker, Expect};
use crate::checked::Expr;
use crate::types::Type;

/// A use of a name, before its meaning is known.
pub(super) struct Call<'p> {
    pub(super) name: Identifier,
    pub(super) span: Span,
    pub(super) style: Style,
    pub(super) type_arguments: Vec<Type>,
    /// The class whose static members are meant.
    class: Option<Name>,
    /// The value before the dot, or where there is no dot, `it` and `this`.
    pub(super) receivers: SmallVec<[Expr; 1]>,
    is_qualified: bool,
    pub(super) arguments: Vec<Argument<'p>>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Style {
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
    pub(super) fn call(&mut self, qualifier: Qualifier, name: Identifier, style: Style, span: Span) -> Call<'p> {
        let qualifier = match qualifier {
            Qualifier::Value(value) => Qualifier::Value(Expr { ty: self.reveal(&value.ty), ..value }),
            other => other,
        };
        self.unrevealed_call(qualifier, name, style, span)
    }

    /// A call that leaves the type of its receiver open.
    pub(super) fn unrevealed_call(&self, qualifier: Qualifier, name: Identifier, style: Style, span: Span) -> Call<'p> {
        let is_qualified = !matches!(qualifier, Qualifier::Nothing);
        let (class, receivers) = match qualifier {
            Qualifier::Nothing => (None, self.implicit_receivers(name.span).collect()),
            Qualifier::Value(value) => (None, smallvec::smallvec![value]),
            Qualifier::Class(class, object) => (class, object.into_iter().collect()),
        };
        Call { name, span, style, type_arguments: Vec::new(), class, receivers, is_qualified, arguments: Vec::new() }
    }

    /// A call that the source implies, as an operator or an index does.
    pub(super) fn implied_call(
        &mut self,
        receiver: Expr,
        name: Identifier,
        arguments: Vec<Argument<'p>>,
        span: Span,
    ) -> Call<'p> {
        Call { arguments, ..self.call(Qualifier::Value(receiver), name, Style::Method, span) }
    }

    /// Reports an error if nothing fits.
    pub(super) fn resolve(&mut self, mut call: Call<'p>, expect: &Expect) -> Expr {
        let candidates = self.candidates(&mut call, Reach::Everything);
        self.resolve_among(call, &candidates, expect)
    }

    fn resolve_among(&mut self, mut call: Call<'p>, candidates: &[Candidate<'p>], expect: &Expect) -> Expr {
        let forms = call.forms(candidates);
        // A lone candidate can tell each argument what it expects, which also makes for the most exact errors.
        let choice = match forms[..] {
            [only] => Ok(only),
            [plain, expanded] if std::ptr::eq(plain.candidate, expanded.candidate) => {
                self.check_primitive_arguments(&mut call, plain);
                self.choose(&mut call, forms, expect)
            }
            _ => self.choose(&mut call, forms, expect),
        };
        match choice {
            Ok(form) => self.invoke(call, form, expect),
            Err(failure) => self.fail(call, candidates, &failure),
        }
    }

    /// Whether or not a method gathers its last argument, it expects the same of the others.
    fn check_primitive_arguments(&mut self, call: &mut Call<'p>, plain: Form<'_, 'p>) {
        let parameters = plain.erased_parameters(self.types.classes, call);
        for (argument, parameter) in call.arguments.iter_mut().rev().zip(parameters.into_iter().rev()) {
            if let (&Argument::Written(written), xbase_typed::Type::Primitive(primitive)) = (&*argument, parameter) {
                *argument = Argument::Checked(self.operand_of(written, Type::Primitive(primitive)), written.span);
            }
        }
    }

    /// Hands the call back if nothing fits, so that another meaning can be tried.
    pub(super) fn try_resolve(
        &mut self,
        mut call: Box<Call<'p>>,
        reach: Reach,
        expect: &Expect,
    ) -> Result<Expr, Box<Call<'p>>> {
        let candidates = self.candidates(&mut call, reach);
        let forms = call.forms(&candidates);
        match self.choose(&mut call, forms, expect) {
            Ok(form) => Ok(self.invoke(*call, form, expect)),
            Err(Failure::NoneFits) => Err(call),
            Err(failure) => Ok(self.fail(*call, &candidates, &failure)),
        }
    }

    /// Whether something of that name takes that many arguments.
    pub(super) fn has_meaning(&mut self, call: &mut Call<'p>, reach: Reach) -> bool {
        let candidates = self.candidates(call, reach);
        !call.forms(&candidates).is_empty()
    }

    /// Whether something of that name could take a closure as the last of these arguments.
    pub(super) fn takes_closure(&mut self, call: &mut Call<'p>) -> bool {
        let candidates = self.candidates(call, Reach::Everything);
        self.any_takes_closure(call, &candidates)
    }

    fn any_takes_closure(&self, call: &Call<'p>, candidates: &[Candidate<'p>]) -> bool {
        let classes = self.types.classes;
        call.forms(candidates).iter().any(|form: &Form| match form.erased_parameters(classes, call).last() {
            Some(&xbase_typed::Type::Reference(class)) => {
                class == crate::classes::object() || classes.functional(class).is_some()
            }
            _ => false,
        })
    }

    fn implicit_receivers(&self, span: Span) -> impl Iterator<Item = Expr> {
        [xbase_common::name!("it"), xbase_common::name!("this")]
            .into_iter()
            .filter_map(move |name| self.peek(name, span))
    }
}

impl<'p> Call<'p> {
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
