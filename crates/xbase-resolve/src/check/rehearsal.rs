//! Checks code on a copy of the checker, to learn whether it would compile.

use super::Checker;
use crate::problems::Problem;
use crate::references::References;

impl Checker<'_, '_> {
    /// Whether `check` finds no error. The copy takes time in proportion to the body, so this is for rare cases.
    pub(super) fn rehearse(&mut self, check: impl FnOnce(&mut Self)) -> bool {
        let mut copy = Checker {
            types: self.types.clone(),
            references: References::default(),
            is_script: self.is_script,
            anonymous: self.anonymous.clone(),
            body: self.body.clone(),
            locals: self.locals.clone(),
            scope: self.scope.clone(),
            frame: self.frame.clone(),
            closures: self.closures.clone(),
            postponed: self.postponed.clone(),
            is_rehearsal: true,
            ..Checker::new(self.context, self.file, self.current_class)
        };
        check(&mut copy);
        copy.check_all_postponed(self.closure_checkpoint());
        // A broken class may not be met a second time.
        for report in copy.problems.iter() {
            if let Problem::ClassPath(fault) = &report.problem {
                self.problems.report(report.span, fault.clone());
            }
        }
        !copy.problems.has_errors()
    }
}
