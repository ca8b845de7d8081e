//! What `@Data` does to fields. Its methods are those of the other annotations.

use xbase_common::{Flags, Span};
use xbase_syntax::tree::{Declaration, Variable};

use super::AnnotatedClass;
use crate::model::{BuiltIn, File, Program};
use crate::problems::GenerationProblem;

pub(super) fn make_fields_final(program: &mut Program, class: &AnnotatedClass) {
    if class.mark(BuiltIn::Data).is_none() {
        return;
    }
    let file = &mut program.files[class.definition.file];
    for index in file.indices_in(class.name).collect::<Vec<_>>() {
        let definition = &file.definitions[index];
        let Some(field) = definition.data_field() else { continue };
        if says_var(file, definition.declarations[0], field) {
            file.problems.report(field.name.span, GenerationProblem::VariableDataField { field: field.name.name });
        }
        file.definitions[index].flags |= Flags::FINAL;
    }
}

/// The tree does not tell `var int a` from `int a`.
fn says_var(file: &File, declaration: &Declaration, field: &Variable) -> bool {
    let start = declaration.annotations.last().map_or(declaration.span.start, |last| last.span.end);
    let end = field.ty.as_ref().map_or(field.name.span.start, |ty| ty.span.start).max(start);
    field.mutable && file.source.slice(Span { start, end }).split_whitespace().any(|word| word == "var")
}
