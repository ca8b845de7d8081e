//! Finds the classes that have a built-in annotation, on themselves or on a member.

use xbase_common::{Name, Span};
use xbase_syntax::tree::{self, ClassKind};

use crate::declare::{Aliases, map_files, with_scratch_resolver};
use crate::model::{BuiltIn, Classes, DefinitionId, DefinitionKind, File, Program};
use crate::problems::{GenerationProblem, GenerationWarning, Problems};

pub(in crate::declare) struct AnnotatedClass {
    pub(super) name: Name,
    pub(super) definition: DefinitionId,
    /// That of its name.
    pub(super) span: Span,
    pub(super) marks: Vec<Mark>,
    /// The definition that its generated constructor takes the place of.
    pub(super) reserved_constructor: Option<DefinitionId>,
}

/// One use of a built-in annotation.
#[derive(Clone, Copy)]
pub(super) struct Mark {
    pub(super) annotation: BuiltIn,
    pub(super) target: DefinitionId,
    /// That of the annotation's name.
    pub(super) span: Span,
    /// Among the annotations of its target.
    position: usize,
}

pub(super) fn find(program: &mut Program) -> Vec<AnnotatedClass> {
    let aliases = Aliases::default();
    let mut annotated = Vec::new();
    let found = map_files(program, |classes, file| find_in_file(classes, &aliases, file));
    for (file, (classes, problems)) in program.files.iter_mut().zip(found) {
        annotated.extend(classes);
        file.problems.append(problems);
    }
    annotated
}

fn find_in_file<'p>(classes: &Classes<'p>, aliases: &Aliases, file: &'p File<'p>) -> (Vec<AnnotatedClass>, Problems) {
    let (mut annotated, mut problems) = (Vec::new(), Problems::default());
    if !file.source.dialect().active_annotations {
        return (annotated, problems);
    }
    for (index, definition) in file.definitions.iter().enumerate().filter(|(_, it)| it.kind.is_type()) {
        let id = |index| DefinitionId { file: file.index, index };
        let targets = file.indices_in(definition.class).map(id);
        let marks: Vec<Mark> = targets.flat_map(|target| marks_on(classes, aliases, file, target)).collect();
        match definition.kind {
            _ if marks.is_empty() => {}
            DefinitionKind::Class(class) if class.kind == ClassKind::Class => annotated.push(AnnotatedClass {
                name: definition.class,
                definition: id(index),
                span: class.name.span,
                marks,
                reserved_constructor: None,
            }),
            DefinitionKind::Anonymous(_) => {
                for Mark { annotation, span, .. } in marks {
                    problems.report(span, GenerationWarning::InAnonymousClass { annotation: annotation.name() });
                }
            }
            _ => {
                for Mark { annotation, span, .. } in marks {
                    problems.report(span, GenerationProblem::NotOnClass { annotation: annotation.name() });
                }
            }
        }
    }
    (annotated, problems)
}

fn marks_on<'p>(classes: &Classes<'p>, aliases: &Aliases, file: &'p File<'p>, target: DefinitionId) -> Vec<Mark> {
    let definition = &file.definitions[target.index];
    let mark = |(position, written): (usize, &tree::Annotation)| {
        let ty = with_scratch_resolver(classes, aliases, file, definition.class, |it| it.value_type(&written.ty));
        Some(Mark { annotation: BuiltIn::of(ty.class_name()?)?, target, span: written.ty.span, position })
    };
    definition.annotations().iter().enumerate().filter_map(mark).collect()
}

impl AnnotatedClass {
    /// On the class itself.
    pub(super) fn mark(&self, annotation: BuiltIn) -> Option<Mark> {
        self.mark_on(self.definition, annotation)
    }

    pub(super) fn mark_on(&self, target: DefinitionId, annotation: BuiltIn) -> Option<Mark> {
        self.marks.iter().copied().find(|mark| mark.target == target && mark.annotation == annotation)
    }
}

impl Mark {
    /// What is written for an element: the items of a list, or else the one value.
    pub(super) fn values<'a>(self, program: &Program<'a>, element: &str) -> Option<&'a [tree::Expr]> {
        let written = &program.definition(self.target).annotations()[self.position];
        let found = written.elements.iter().find(|it| it.name.map_or("value", |name| name.name.as_str()) == element)?;
        match &found.value.kind {
            tree::ExprKind::Collection(_, items) => Some(items),
            _ => Some(std::slice::from_ref(&found.value)),
        }
    }
}
