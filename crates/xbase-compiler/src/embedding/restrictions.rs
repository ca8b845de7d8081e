use std::sync::Arc;

use xbase_common::{Diagnostic, Name, Purity, Span};
use xbase_resolve::{Access, AllowList};
use xbase_syntax::tree::{self, ExprKind, Modifier};

use crate::codes;

/// A line has a class, and then its allowed members, or after `-` its denied ones, or nothing for all of them.
/// A denied member with the parameters of a descriptor is one overload, which a host may still allow.
const BASICS: &str = include_str!("basics.txt");

/// How a host narrows the language. The manual's page on embedding says what this does not guard against.
///
/// Classes go by their binary names, and `java.time.*` stands for those of one package. Members go by their names in
/// Java, such as `getTotal`, and constructors by `new`. The first call of an `allow` method starts the allow-list:
/// from then on, a source may name only listed types, implement only those, and use only listed members.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Restrictions {
    pub(super) allow_list: Option<Arc<AllowList>>,
    switched_off: Vec<Construct>,
    pub(super) budget: Option<u64>,
    pub(super) purity: Option<Purity>,
}

/// A part of the language that can be switched off.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Construct {
    /// `for`, `while`, `do`, comprehensions, and `FOR` in a template.
    Loops,
    /// `new`.
    New,
    /// `=`, `+=` and its kin, `++` and `--`, whatever their target.
    Assignment,
    /// `def`, `static`, `test` and every kind of type, also an anonymous class.
    Declarations,
    /// `import`.
    Imports,
    /// `synchronized`, also on a method.
    Synchronized,
}

impl Restrictions {
    /// None yet.
    pub fn new() -> Restrictions {
        Restrictions::default()
    }

    /// Allows a class with its public members, also the inherited ones, apart from those of `Object`.
    pub fn allow(mut self, class: &str) -> Restrictions {
        let access = self.access(class);
        (access.may_be_named, access.has_all_members) = (true, true);
        self
    }

    /// Allows the classes of an earlier source that was held to the same list.
    ///
    /// Unlike [`Restrictions::allow`], this does not open the members that they inherit from other classes.
    pub fn allow_compiled(mut self, class: &str) -> Restrictions {
        self.access(class).is_from_script = true;
        self.allow(class)
    }

    /// Allows a class with these members alone. They may be protected.
    pub fn allow_members(mut self, class: &str, members: impl IntoIterator<Item = impl AsRef<str>>) -> Restrictions {
        let access = self.access(class);
        access.may_be_named = true;
        access.allowed.extend(members.into_iter().map(member));
        self
    }

    /// Takes members from a class and its subclasses, whatever allows them. This too starts the allow-list.
    pub fn deny_members(mut self, class: &str, members: impl IntoIterator<Item = impl AsRef<str>>) -> Restrictions {
        self.access(class).denied.extend(members.into_iter().map(member));
        self
    }

    /// Allows strings, numbers, ranges, pairs, the reading of collections, and the library on those.
    ///
    /// None of it changes a collection or an array, or prints. Of the system's state it reads only the default locale,
    /// charset, time zone and line end, and `Math.random`.
    pub fn allow_basics(self) -> Restrictions {
        BASICS.lines().fold(self, |restrictions, line| match &line.split(' ').collect::<Vec<_>>()[..] {
            [class, "-", denied @ ..] => restrictions.allow_all_but(class, denied),
            [class] => restrictions.allow(class),
            [class, members @ ..] => restrictions.allow_members(class, members),
            [] => restrictions,
        })
    }

    /// Refuses a source that has the construct.
    pub fn forbid(mut self, construct: Construct) -> Restrictions {
        self.switched_off.push(construct);
        self
    }

    /// Limits each call into the compiled code. A step is a round of a loop, or a call of any function, method,
    /// constructor or closure.
    ///
    /// The step after the last throws `xbase.runtime.BudgetExceeded`, and so does the call if that is caught.
    pub fn budget(mut self, steps: u64) -> Restrictions {
        self.budget = Some(steps);
        self
    }

    /// Holds a source to the rules of `def pure`. The host's variables and parameters count as its arguments.
    pub fn pure(mut self) -> Restrictions {
        self.purity = Some(Purity::Pure);
        self
    }

    /// Holds a source to the rules of `def readonly`, which may also call getters, and read fields and
    /// [names](super::Host::names). It does not loosen [`Restrictions::pure`].
    pub fn readonly(mut self) -> Restrictions {
        self.purity.get_or_insert(Purity::Readonly);
        self
    }

    pub(super) fn violations(&self, file: &tree::File) -> Vec<Diagnostic> {
        let mut violations = Vec::new();
        let mut check = |construct, span: Span| {
            if self.switched_off.contains(&construct) {
                let message = format!("{} switched off in this application", construct.subject());
                violations.push(Diagnostic::new(codes::SWITCHED_OFF, span, message));
            }
        };
        file.imports.iter().for_each(|import| check(Construct::Imports, import.span));
        file.declarations.iter().for_each(|declaration| check(Construct::Declarations, declaration.span));
        for outermost in file.expressions() {
            outermost.visit(&mut |expr| {
                for construct in Construct::of(expr).into_iter().chain(Construct::within(expr)) {
                    check(construct, expr.span);
                }
            });
        }
        let modifiers = file.all_declarations().into_iter().map(|declaration| &declaration.modifiers);
        for span in modifiers.clone().filter_map(|it| it.span(Modifier::Synchronized)) {
            check(Construct::Synchronized, span);
        }
        // No list can say what a native method calls.
        for span in modifiers.filter_map(|it| it.span(Modifier::Native)).filter(|_| self.allow_list.is_some()) {
            let message = "`native` methods are switched off in this application";
            violations.push(Diagnostic::new(codes::SWITCHED_OFF, span, message));
        }
        violations
    }

    fn allow_all_but(mut self, class: &str, members: &[&str]) -> Restrictions {
        let (overloads, names): (Vec<&str>, Vec<&str>) = members.iter().partition(|member| member.ends_with(')'));
        let access = self.access(class);
        access.may_be_named = true;
        access.all_members_but = Some(overloads.into_iter().map(String::from).collect());
        self.deny_members(class, names)
    }

    fn access(&mut self, class: &str) -> &mut Access {
        Arc::make_mut(self.allow_list.get_or_insert_default()).entry(Name::new(&class.replace('.', "/")))
    }
}

impl Construct {
    /// What an anonymous class or a template holds that is no expression of its own.
    fn within(expr: &tree::Expr) -> Option<Construct> {
        fn has_loop(parts: &[tree::TemplatePart]) -> bool {
            parts.iter().any(|part| match part {
                tree::TemplatePart::For(_) => true,
                tree::TemplatePart::If { arms, otherwise } => {
                    arms.iter().any(|arm| has_loop(&arm.body)) || has_loop(otherwise)
                }
                _ => false,
            })
        }
        match &expr.kind {
            ExprKind::New(new) if new.body.is_some() => Some(Construct::Declarations),
            ExprKind::Template(parts) if has_loop(parts) => Some(Construct::Loops),
            _ => None,
        }
    }

    fn of(expr: &tree::Expr) -> Option<Construct> {
        Some(match expr.kind {
            ExprKind::For(_)
            | ExprKind::ForEach { .. }
            | ExprKind::While { .. }
            | ExprKind::DoWhile { .. }
            | ExprKind::Comprehension(_) => Construct::Loops,
            ExprKind::New(_) => Construct::New,
            ExprKind::Assign { .. } | ExprKind::Postfix { .. } => Construct::Assignment,
            ExprKind::Synchronized { .. } => Construct::Synchronized,
            _ => return None,
        })
    }

    fn subject(self) -> &'static str {
        match self {
            Construct::Loops => "loops are",
            Construct::New => "`new` is",
            Construct::Assignment => "assignment is",
            Construct::Declarations => "declarations are",
            Construct::Imports => "imports are",
            Construct::Synchronized => "`synchronized` is",
        }
    }
}

fn member(name: impl AsRef<str>) -> Name {
    Name::new(if name.as_ref() == "new" { "<init>" } else { name.as_ref() })
}
