//! What goes wrong deep inside a query about types, where there is no position to report it at.

use xbase_common::{Origin, Span};

use super::Types;
use crate::problems::{Problem, Problems, TypeProblem};

impl Types<'_, '_> {
    /// Reports a problem, unless a fault is waiting. That is then the cause, and what follows from it would mislead.
    pub(crate) fn report(&mut self, problems: &mut Problems, origin: Origin, span: Span, problem: Problem) {
        if !self.report_faults(problems, span) {
            problems.report_from(origin, span, problem);
        }
    }

    /// Reports each waiting fault once, and tells whether there was a new one.
    pub(crate) fn report_faults(&mut self, problems: &mut Problems, span: Span) -> bool {
        let before = problems.checkpoint();
        while let Some(fault) = self.classes.take_fault() {
            if !problems.iter().any(|known| matches!(&known.problem, Problem::ClassPath(other) if *other == fault)) {
                problems.report(span, fault);
            }
        }
        let is_oversized = |problem: &Problem| matches!(problem, Problem::Type(TypeProblem::Oversized));
        if self.take_oversized_type() && !problems.iter().any(|known| is_oversized(&known.problem)) {
            problems.report(span, TypeProblem::Oversized);
        }
        problems.checkpoint() > before
    }
}
