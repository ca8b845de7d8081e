//! One mistake gives one error, however often it shows.

use std::collections::hash_map::Entry;
use std::hash::Hash;
use std::mem;

use rustc_hash::FxHashMap;

use super::{ClassPathProblem, NameProblem, Problem, Problems, Suggestion, Warning};

#[derive(PartialEq, Eq, Hash)]
enum FileCause {
    MissingImport(String),
    UnknownType(String),
    Preview(&'static str),
    ClassPath(ClassPathProblem),
}

impl Problems {
    /// Within one definition, an unknown name lacks one declaration.
    pub(crate) fn merge_repeats_in_definition(&mut self) {
        self.merge(|problem| match problem {
            Problem::Name(
                problem @ (NameProblem::UnknownName { name, .. }
                | NameProblem::VariableCalled { name }
                | NameProblem::TypeCalled { name }
                | NameProblem::ScriptVariable { name, .. }),
            ) => Some((mem::discriminant(problem), *name)),
            _ => None,
        });
    }

    /// Within one file, an unknown type lacks one import, and a broken class is broken once.
    pub(super) fn merge_repeats_in_file(&mut self) {
        // Any member or supertype that seems to be missing may be in the class that could not be read.
        if self.iter().any(|report| matches!(report.problem, Problem::ClassPath(_))) {
            self.reports.retain(|report| matches!(report.problem, Problem::ClassPath(_)));
        }
        self.merge(|problem| match problem {
            Problem::Name(
                NameProblem::UnknownName { suggestion: Suggestion::Imports(imports), .. }
                | NameProblem::UnknownType { suggestion: Suggestion::Imports(imports), .. },
            ) => Some(FileCause::MissingImport(imports[0].0.clone())),
            Problem::Name(NameProblem::UnknownType { path, .. }) => Some(FileCause::UnknownType(path.clone())),
            Problem::Warning(Warning::PreviewClass { class }) => Some(FileCause::Preview(class)),
            Problem::Warning(Warning::PreviewMember { member }) => Some(FileCause::Preview(member.class)),
            Problem::ClassPath(problem) => Some(FileCause::ClassPath(problem.clone())),
            _ => None,
        });
    }

    /// Of the reports with one cause, the first stays and takes the places of the others.
    fn merge<C: Eq + Hash>(&mut self, cause_of: impl Fn(&Problem) -> Option<C>) {
        self.reports.sort_by_key(|report| report.span.start);
        let mut firsts = FxHashMap::default();
        for report in mem::take(&mut self.reports) {
            match cause_of(&report.problem).map(|cause| firsts.entry(cause)) {
                None => self.reports.push(report),
                Some(Entry::Vacant(entry)) => {
                    entry.insert(self.reports.len());
                    self.reports.push(report);
                }
                Some(Entry::Occupied(entry)) => {
                    let first = &mut self.reports[*entry.get()];
                    if report.span.start >= first.span.end {
                        first.repeats.push(report.span);
                    }
                }
            }
        }
    }
}
