//! `switch`: a table where every case is a constant, and otherwise a chain of tests.

use rustc_hash::FxHashSet;
use xbase_common::{Constant, Flags, Name, Origin, Primitive, Span};
use xbase_syntax::tree::{self, BinaryOperator};
use xbase_typed::{FieldRef, Operation, SwitchKey, Type as Erased};

use super::case_coverage::MatchedEarlier;
use super::exhaustiveness::throw_unmatched;
use super::tree::{Expr, Kind};
use super::{Checker, Expect, syntax};
use crate::model::Callee;
use crate::problems::{TypeProblem, Warning};
use crate::references::{Reference, Role, Target};
use crate::types::{Type, widens};

struct Subject {
    /// Can be evaluated again and again.
    value: Expr,
    /// The variable that type guards narrow.
    name: Option<Name>,
    /// That variable's count of assignments when it was read.
    assignments: u32,
    enumeration: Option<Name>,
    /// Where its name is written, if it could be a field.
    span: Span,
}

struct Label {
    test: Expr,
    /// Present if the test only compares the subject with this.
    key: Option<SwitchKey>,
    guards: Vec<Type>,
}

impl<'p> Checker<'_, 'p> {
    pub(super) fn check_switch(&mut self, written: &'p tree::Switch, span: Span, expect: &Expect) -> Expr {
        let expect = &self.for_branches(expect);
        let mut statements = Vec::new();
        let subject = written.subject.as_ref().map(|subject| self.check_subject(written, subject, &mut statements));
        let mut earlier = MatchedEarlier::default();
        let mut cases: Vec<(Vec<Label>, Expr)> = Vec::with_capacity(written.cases.len());
        let mut otherwise = None;
        for case in &written.cases {
            let tested = case.labels.iter().filter(|label| !label.is_default());
            let labels: Vec<Label> =
                tested.map(|label| self.check_label(label, subject.as_ref(), &mut earlier)).collect();
            let has_default = labels.len() < case.labels.len();
            let body = self.scoped(|this| {
                if !has_default {
                    this.narrow_for_case(case, &labels, subject.as_ref());
                }
                this.check(&case.body, expect)
            });
            let tested = subject.as_ref().map(|it| {
                let name = it.name.filter(|&name| self.assignments_of(name) == it.assignments);
                tree::Identifier { name: name.unwrap_or(Name::new("")), span: it.span }
            });
            self.assume_case_failed(case, tested);
            if has_default {
                let with_effects = labels.into_iter().filter(|label| label.key.is_none()).map(|label| label.test);
                let tests: Vec<Expr> = with_effects.collect();
                let tests = (!tests.is_empty()).then(|| Expr::new(Kind::Any(tests), Type::BOOLEAN, span));
                otherwise = Some(body.after(tests.into_iter().collect()));
            } else {
                cases.push((labels, body));
            }
        }
        if otherwise.is_none()
            && !matches!(expect, Expect::Nothing)
            && cases.iter().any(|(_, body)| body.ty != Type::Void)
        {
            self.warn_of_missing_constants(subject.as_ref(), &cases, span);
            otherwise =
                subject.as_ref().and_then(|subject| self.sealed_default(subject, written, &cases, expect, span));
        }
        let mut otherwise = Box::new(otherwise.unwrap_or_else(|| Expr::missing(span)));
        let ty = self.join_branches(cases.iter_mut().map(|(_, body)| body).chain([&mut *otherwise]).collect(), expect);
        let is_table =
            !cases.is_empty() && cases.iter().all(|(labels, _)| labels.iter().all(|label| label.key.is_some()));
        let kind = match subject {
            Some(subject) if is_table => self.make_table(subject.value, cases, otherwise),
            _ => {
                let any = |labels: Vec<Label>| {
                    Expr::new(Kind::Any(labels.into_iter().map(|it| it.test).collect()), Type::BOOLEAN, span)
                };
                Kind::If(cases.into_iter().map(|(labels, body)| (any(labels), body)).collect(), otherwise)
            }
        };
        Expr::new(kind, ty, span).after(statements)
    }

    /// Where the cases cover a sealed interface and yield a primitive, no zero has to stand in for a missing one.
    fn sealed_default(
        &mut self,
        subject: &Subject,
        written: &tree::Switch,
        cases: &[(Vec<Label>, Expr)],
        expect: &Expect,
        span: Span,
    ) -> Option<Expr> {
        let labels =
            cases.iter().flat_map(|(labels, _)| labels).zip(written.cases.iter().flat_map(|case| &case.labels));
        let guards = labels.filter(|(_, written)| written.value.is_none()).flat_map(|(label, _)| &label.guards);
        let guards: Vec<Name> = guards.filter_map(Type::class_name).collect();
        let uncovered = self.uncovered_classes(&subject.value.ty, &guards)?;
        if !uncovered.is_empty() {
            let classes = uncovered.into_iter().map(|class| self.types.simple_name(class)).collect();
            self.warn(span, Warning::MissingSealedCases { classes });
            return None;
        }
        let yields_primitives = cases.iter().all(|(_, body)| body.ty.is_primitive() || body.ty == Type::Never);
        expect.ty().map_or(yields_primitives, Type::is_primitive).then(|| throw_unmatched(subject.value.clone(), span))
    }

    fn check_subject(&mut self, switch: &tree::Switch, written: &'p tree::Expr, statements: &mut Vec<Expr>) -> Subject {
        let binding = switch.binding.as_ref();
        let declared = binding.and_then(|binding| binding.ty.as_ref()).map(|ty| self.type_resolver().declared_type(ty));
        let (declared, constraint) = declared.map(|declared| (declared.ty, declared.constraint)).unzip();
        let value = self.check_operand(written, &declared.clone().map_or(Expect::Value, Expect::Type));
        let value = self.constrain(value, constraint.flatten());
        let ty = declared.unwrap_or_else(|| self.resolve_type(&value.ty));
        let (value, name) = match binding {
            Some(binding) => {
                let local = self.declare(binding.name, self.types.without_captures(&ty), Role::Parameter);
                self.local_mut(local).provenance = self.provenance(&value);
                statements.push(Expr::declare(local, value));
                (self.read(local, written.span), Some(binding.name.name))
            }
            None => {
                self.note_tested_field(written, &value);
                let name =
                    syntax::plain_name(written).filter(|_| matches!(value.kind, Kind::Read(_))).map(|it| it.name);
                (self.evaluate_once(Expr { ty: ty.clone(), ..value }, statements), name)
            }
        };
        let value = self.optional_subject(value, switch, written.span);
        let ty = self.types.present_type(&ty);
        let mut classes = self.types.components(&ty).into_iter().filter_map(|part| part.class_name());
        let enumeration = classes.find(|&class| self.types.classes.has_flag(class, Flags::ENUM));
        let span = match &syntax::without_parentheses(written).kind {
            tree::ExprKind::Feature(feature) if feature.arguments.trailing.is_none() => feature.name.span,
            _ => Span { start: written.span.end, ..written.span },
        };
        Subject { value, name, assignments: name.map_or(0, |name| self.assignments_of(name)), enumeration, span }
    }

    fn assignments_of(&self, name: Name) -> u32 {
        self.scope.find(name).map_or(0, |local| self.local(local).assignments)
    }

    /// A variable that an earlier case has assigned no longer holds the subject.
    fn narrow_subject(&mut self, subject: &Subject, tested: &Type) {
        if let Some(name) = subject.name.filter(|&name| self.assignments_of(name) == subject.assignments) {
            self.narrow(name, tested);
        }
        self.narrow_field(subject.span, tested);
    }

    fn check_label(
        &mut self,
        written: &'p tree::CaseLabel,
        subject: Option<&Subject>,
        earlier: &mut MatchedEarlier,
    ) -> Label {
        let Some(subject) = subject else {
            if let Some(guard) = written.guards.first() {
                self.report(guard.span, TypeProblem::GuardWithoutSubject);
            }
            let test =
                written.value.as_ref().map_or_else(|| Expr::error(written.span), |value| self.check_condition(value));
            return Label { test, key: None, guards: Vec::new() };
        };
        self.scoped(|this| {
            let (mut tests, mut guards, mut is_constrained) = (Vec::new(), Vec::new(), false);
            for guard in &written.guards {
                let declared = this.type_resolver().declared_type(guard);
                is_constrained |= declared.constraint.is_some() || this.types.number_range(&declared.ty).is_some();
                tests.push(this.constrained_test(subject.value.clone(), &declared, guard.span, guard.span));
                guards.push(declared.ty.boxed());
            }
            if tests.len() > 1 {
                tests = vec![Expr::new(Kind::Any(tests), Type::BOOLEAN, written.span)];
            }
            if !guards.is_empty() {
                let joined = this.types.join_all(&guards);
                this.narrow_subject(subject, &joined);
            }
            let value = written.value.as_ref().map(|value| this.check_case_value(value, subject));
            if guards.is_empty() {
                this.warn_if_matched_earlier(&subject.value.ty, None, value.as_ref(), written.span, earlier);
            }
            for guard in guards.iter().filter(|_| !is_constrained) {
                let erased = (*guard != Type::Error).then(|| this.types.erase(guard));
                this.warn_if_matched_earlier(&subject.value.ty, erased, value.as_ref(), written.span, earlier);
            }
            let key = value.as_ref().filter(|_| guards.is_empty()).and_then(|value| this.switch_key(subject, value));
            tests.extend(value.map(|value| this.case_test(subject.value.clone(), value)));
            Label { test: Expr::new(Kind::All(tests), Type::BOOLEAN, written.span), key, guards }
        })
    }

    fn check_case_value(&mut self, written: &'p tree::Expr, subject: &Subject) -> Expr {
        if let Some((owner, name)) = subject.enumeration.zip(syntax::plain_name(written))
            && let Some(field) = self.bare_enum_constant(owner, name)
        {
            return Expr::apply(Operation::GetField(field), Vec::new(), Type::class(owner), written.span);
        }
        let value = self.check_value(written);
        let value = Expr { ty: self.resolve_type(&value.ty), ..value };
        self.as_character_beside(value, &subject.value.ty)
    }

    /// A variable of the same name wins.
    pub(super) fn bare_enum_constant(&mut self, owner: Name, name: tree::Identifier) -> Option<FieldRef> {
        self.observe_constants_at(owner, name);
        let constant = self.types.classes.field(owner, name.name).filter(|it| it.symbol.flags.contains(Flags::ENUM))?;
        if self.scope.find(name.name).is_some() {
            return None;
        }
        let target = Target::Member { class: owner, callee: Callee::Load(constant), is_extension: false };
        self.record(Reference::used(name, Origin::Source, target), None);
        Some(FieldRef { owner, name: name.name, ty: Erased::Reference(owner), is_static: true })
    }

    /// A boolean case is a condition of its own, but `case true` of a boolean subject means what it says.
    fn case_test(&mut self, subject: Expr, value: Expr) -> Expr {
        if self.types.is_optional(&value.ty) {
            return self.test_optional_case(subject, value);
        }
        let span = value.span;
        let is_boolean = |ty| self.types.unboxed(ty) == Some(Primitive::Boolean);
        let is_compared = || {
            is_boolean(&subject.ty) && self.constant(&value).is_some() && !self.file.dialect.boolean_case_is_condition
        };
        if is_boolean(&value.ty) && !is_compared() {
            return value.retyped(Type::BOOLEAN);
        }
        if self.host_equality(&subject, &value).is_some() {
            return self.check_equality(BinaryOperator::Equal, subject, value, span);
        }
        if value.ty.is_primitive() && !subject.ty.is_primitive() && self.types.unboxed(&subject.ty).is_some() {
            let tests = vec![
                subject.clone().equals_null().negated(),
                self.check_equality(BinaryOperator::Equal, subject, value, span),
            ];
            return Expr::new(Kind::All(tests), Type::BOOLEAN, span);
        }
        let boxed = subject.ty.boxed();
        let subject = if value.ty.is_primitive() { subject } else { subject.retyped(boxed) };
        self.check_equality(BinaryOperator::Equal, subject, value, span)
    }

    fn switch_key(&self, subject: &Subject, value: &Expr) -> Option<SwitchKey> {
        if self.host_equality(&subject.value, value).is_some() {
            return None;
        }
        let fits_int = |ty| self.types.unboxed(ty).is_some_and(|primitive| widens(primitive, Primitive::Int));
        match (self.constant(value), &value.kind) {
            (Some(Constant::Int(number)), _) if fits_int(&subject.value.ty) && fits_int(&value.ty) => {
                Some(SwitchKey::Int(number))
            }
            (Some(Constant::String(text)), _) if subject.value.ty == Type::string() => Some(SwitchKey::String(text)),
            (_, Kind::Apply(Operation::GetField(field), _)) if subject.value.ty.class_name() == Some(field.owner) => {
                let is_constant = self.types.classes.field(field.owner, field.name)?.symbol.flags.contains(Flags::ENUM);
                is_constant.then_some(SwitchKey::Enum(field.name))
            }
            _ => None,
        }
    }

    fn narrow_for_case(&mut self, case: &'p tree::Case, labels: &[Label], subject: Option<&Subject>) {
        if let Some(subject) = subject.filter(|_| labels.iter().all(|label| !label.guards.is_empty())) {
            let guards: Vec<Type> = labels.iter().flat_map(|label| label.guards.iter().cloned()).collect();
            let joined = self.types.join_all(&guards);
            self.narrow_subject(subject, &joined);
        }
        if let [tree::CaseLabel { value: Some(condition), .. }] = &case.labels[..] {
            self.narrow_by(condition);
        }
    }

    fn make_table(&mut self, mut subject: Expr, cases: Vec<(Vec<Label>, Expr)>, otherwise: Box<Expr>) -> Kind {
        let mut seen = FxHashSet::default();
        let mut distinct = |labels: Vec<Label>| {
            labels.into_iter().filter_map(|it| it.key).filter(|key| seen.insert(key.clone())).collect()
        };
        let cases: Vec<(Vec<_>, Expr)> = cases.into_iter().map(|(labels, body)| (distinct(labels), body)).collect();
        if !subject.ty.is_primitive() && self.types.unboxed(&subject.ty).is_some() {
            // A null box takes the default, by way of a number that no case has.
            let unused =
                (0..).map(|number| -number).find(|&number| !seen.contains(&SwitchKey::Int(number))).unwrap_or_default();
            let unused = Expr::int(unused, subject.span);
            subject = Expr::choice(subject.clone().equals_null(), unused, subject, Type::INT);
        }
        Kind::Switch {
            subject: Box::new(subject),
            cases: cases.into_iter().filter(|(keys, _)| !keys.is_empty()).collect(),
            otherwise,
        }
    }

    fn warn_of_missing_constants(&mut self, subject: Option<&Subject>, cases: &[(Vec<Label>, Expr)], span: Span) {
        let keys: Option<Vec<&SwitchKey>> =
            cases.iter().flat_map(|(labels, _)| labels).map(|label| label.key.as_ref()).collect();
        let class = subject.and_then(|subject| self.types.classes.find(subject.enumeration?));
        let (Some(keys), Some(class), Some(subject)) = (keys, class, subject) else { return };
        let constants = class.fields.iter().filter(|field| field.flags.contains(Flags::ENUM));
        let missing: Vec<Name> =
            constants.map(|it| it.name).filter(|&name| !keys.contains(&&SwitchKey::Enum(name))).collect();
        if !missing.is_empty() {
            let head = Span { start: span.start, end: subject.value.span.end.max(span.start) };
            self.warn(head, Warning::MissingEnumCases { constants: missing });
        }
    }
}
