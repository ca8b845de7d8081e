//! What can be wrong with a program, as data. Each family has a file, which also holds its wording.
//!
//! Every other folder may report a problem, so this one uses none of them. Types arrive here as text, because they
//! can only be shown while their inference variables live.

mod annotations;
mod bodies;
mod calls;
mod class_path;
mod classes;
pub mod codes;
mod declarations;
mod effects;
mod failures;
mod generation;
mod habits;
mod jumps;
mod machines;
mod names;
mod numbers;
mod optionals;
mod repeats;
mod tables;
mod tags;
mod tuples;
mod types;
mod warnings;
mod wording;

use xbase_common::{Diagnostic, Label, Origin, Span};

pub(crate) use self::annotations::AnnotationProblem;
pub(crate) use self::bodies::BodyProblem;
pub(crate) use self::calls::{CallProblem, Rejection, Rejections, ShownArgument, Uninstantiable};
pub(crate) use self::class_path::{ClassPathProblem, LocatedClass};
pub(crate) use self::classes::{ClassProblem, OverrideFault, SupertypeFault};
pub(crate) use self::declarations::{AliasFault, DeclarationProblem};
pub(crate) use self::effects::{Cause, Demand, EffectProblem, Link};
pub(crate) use self::failures::{FailureProblem, FailureStep};
pub(crate) use self::generation::{GenerationProblem, GenerationWarning};
pub(crate) use self::habits::{ArrayElement, Habit};
pub(crate) use self::jumps::{Jump, JumpProblem};
pub(crate) use self::machines::{MachineProblem, MachineWarning};
pub(crate) use self::names::{NameAdvice, NameProblem, Suggestion};
pub(crate) use self::numbers::NumberProblem;
pub(crate) use self::optionals::{OptionalProblem, OptionalUse};
pub(crate) use self::tables::TableProblem;
pub(crate) use self::tags::TagProblem;
pub(crate) use self::tuples::TupleProblem;
pub(crate) use self::types::{BoundFault, ConversionHint, MismatchCause, TypeProblem};
pub(crate) use self::warnings::{Discarded, Warning};
pub(crate) use self::wording::{CalledName, ShownMember};

/// How many related places a diagnostic marks at most, once its repeats are among them.
const MOST_LABELS: usize = 3;

macro_rules! families {
    ($($variant:ident($family:ty),)*) => {
        #[derive(Clone)]
        pub(crate) enum Problem {
            $($variant($family),)*
        }

        $(impl From<$family> for Problem {
            fn from(problem: $family) -> Problem {
                Problem::$variant(problem)
            }
        })*

        impl Problem {
            fn word(self, span: Span) -> Diagnostic {
                match self {
                    $(Problem::$variant(problem) => problem.word(span),)*
                }
            }
        }
    };
}

families! {
    Name(NameProblem),
    Habit(Habit),
    Type(TypeProblem),
    Tuple(TupleProblem),
    Number(NumberProblem),
    Optional(OptionalProblem),
    Tag(TagProblem),
    Effect(EffectProblem),
    Table(TableProblem),
    Call(CallProblem),
    Body(BodyProblem),
    Jump(JumpProblem),
    Failure(FailureProblem),
    Declaration(DeclarationProblem),
    Class(ClassProblem),
    Machine(MachineProblem),
    Annotation(AnnotationProblem),
    ClassPath(ClassPathProblem),
    Generation(GenerationProblem),
    Warning(Warning),
    GenerationWarning(GenerationWarning),
    MachineWarning(MachineWarning),
}

/// A problem at a place.
#[derive(Clone)]
pub(crate) struct Report {
    pub(crate) span: Span,
    pub(crate) problem: Problem,
    origin: Origin,
    /// Further places that show the same mistake.
    repeats: Vec<Span>,
}

impl Report {
    fn is_error(&self) -> bool {
        !matches!(
            self.problem,
            Problem::Warning(_)
                | Problem::Table(TableProblem::DeadRow)
                | Problem::GenerationWarning(_)
                | Problem::MachineWarning(_)
        )
    }

    fn word(self) -> Diagnostic {
        let is_in_hosts_name = self.origin == Origin::Host && matches!(self.problem, Problem::Name(_));
        let mut diagnostic = self.problem.word(self.span);
        let room = MOST_LABELS.saturating_sub(diagnostic.labels.len());
        let repeats = self.repeats.into_iter().take(room);
        diagnostic.labels.extend(repeats.map(|span| Label { span, message: "also here".into() }));
        if is_in_hosts_name {
            diagnostic = diagnostic.note("this is in what the application gives its expressions, not in the text");
        }
        diagnostic
    }
}

#[derive(Clone, Default)]
pub(crate) struct Problems {
    reports: Vec<Report>,
    /// Some type is the error type, perhaps for a mistake that is reported elsewhere.
    pub(crate) is_tainted: bool,
    /// A body that has been left out for that reason, or for an error.
    pub(crate) dropped_body: Option<Span>,
}

impl Problems {
    pub(crate) fn report(&mut self, span: Span, problem: impl Into<Problem>) {
        self.report_from(Origin::Source, span, problem);
    }

    pub(crate) fn report_from(&mut self, origin: Origin, span: Span, problem: impl Into<Problem>) {
        let report = Report { span, problem: problem.into(), origin, repeats: Vec::new() };
        // The user can do nothing about a warning in the host's code.
        if origin != Origin::Host || report.is_error() {
            self.reports.push(report);
        }
    }

    pub(crate) fn has_errors(&self) -> bool {
        self.reports.iter().any(Report::is_error)
    }

    /// Whether the code that has been checked can be trusted to be whole and well typed.
    pub(crate) fn is_sound(&self) -> bool {
        !self.is_tainted && !self.has_errors()
    }

    pub(crate) fn iter(&self) -> std::slice::Iter<'_, Report> {
        self.reports.iter()
    }

    pub(crate) fn last_mut(&mut self) -> Option<&mut Report> {
        self.reports.last_mut()
    }

    /// The state to which [`Problems::roll_back`] returns.
    pub(crate) fn checkpoint(&self) -> usize {
        self.reports.len()
    }

    pub(crate) fn roll_back(&mut self, checkpoint: usize) {
        self.reports.truncate(checkpoint);
    }

    pub(crate) fn append(&mut self, mut other: Problems) {
        self.reports.append(&mut other.reports);
        self.dropped_body = self.dropped_body.or(other.dropped_body);
    }

    /// The diagnostics of a whole file, in the order of its text.
    pub(crate) fn into_diagnostics(mut self) -> Vec<Diagnostic> {
        self.merge_repeats_in_file();
        let mut diagnostics: Vec<Diagnostic> = self.reports.into_iter().map(Report::word).collect();
        diagnostics.dedup();
        diagnostics
    }
}
