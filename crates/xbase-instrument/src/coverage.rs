//! Counts how often each statement, each outcome of a condition, each case and each row runs.

use std::collections::HashMap;

use xbase_common::Span;
use xbase_typed::build::At;
use xbase_typed::{Class, Expr, Local, Mark, Type, method_ref};

use crate::observation::{is_constant, observe, prepend};
use crate::{Role, Sites};

/// A counter. The runtime knows it by the number of its file and by its own position.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Probe {
    pub counted: Counted,
    /// The code that runs when it counts.
    pub code: Span,
    /// Where a report shows it.
    pub place: Span,
    /// It is in no test and in no script.
    pub is_tested: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Counted {
    Statement,
    Outcome(bool),
    Case,
    Row,
}

/// `file` is unique among those that run together.
pub fn cover(classes: &mut [Class], sites: &Sites, file: usize) -> Vec<Probe> {
    let mut coverage = Coverage { sites, file, probes: Vec::new(), numbers: HashMap::new() };
    for method in classes.iter_mut().flat_map(|class| &mut class.methods) {
        let mut locals = std::mem::take(&mut method.locals);
        xbase_typed::build::code_of(method).for_each(|code| coverage.cover(code, &mut locals));
        method.locals = locals;
    }
    coverage.probes
}

struct Coverage<'a> {
    sites: &'a Sites,
    file: usize,
    probes: Vec<Probe>,
    /// The copies of a row's value or of a field's initialiser share a probe.
    numbers: HashMap<Probe, usize>,
}

impl Coverage<'_> {
    fn cover(&mut self, expr: &mut Expr, locals: &mut Vec<Local>) {
        let roles = if matches!(expr.mark(), Some((Mark::Written, _))) { self.sites.roles(expr.span) } else { &[] };
        let is_fixed = roles.contains(&Role::Condition) && is_constant(expr);
        expr.for_each_child_mut(|child| self.cover(child, locals));
        let (code, ty) = (expr.span, expr.ty);
        for &role in roles {
            match role {
                Role::Statement => prepend(expr, self.hit(Counted::Statement, code, code), ty),
                Role::Case(head) => prepend(expr, self.hit(Counted::Case, code, head), ty),
                Role::Row(head) => prepend(expr, self.hit(Counted::Row, code, head), ty),
                Role::Condition if is_fixed || ty != Type::BOOLEAN => {}
                Role::Condition => {
                    let [holds, fails] = [true, false].map(|it| self.hit(Counted::Outcome(it), code, code));
                    observe(expr, locals, |outcome| At(code).choose(outcome, holds, fails));
                }
            }
        }
    }

    fn hit(&mut self, counted: Counted, code: Span, place: Span) -> Expr {
        let probe = Probe { counted, code, place, is_tested: self.sites.is_tested(code) };
        let number = *self.numbers.entry(probe).or_insert_with(|| {
            self.probes.push(probe);
            self.probes.len() - 1
        });
        let at = At(code);
        let hit = method_ref!(Static "xbase/launch/Counters" "hit" "(II)V");
        at.call(hit, vec![at.int(self.file as i32), at.int(number as i32)], Type::Void)
    }
}
