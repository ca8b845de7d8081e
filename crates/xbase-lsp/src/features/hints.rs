//! Inlay hints: each inferred type, where the source could have written it.

use lsp_types::{InlayHint, InlayHintKind, InlayHintLabel, InlayHintParams};
use rustc_hash::FxHashSet;
use xbase_common::Span;
use xbase_syntax::tree::{self, Clause, DeclarationKind, ExprKind, FunctionMode, Parameter, TemplatePart, Variable};

use crate::failure::Result;
use crate::snapshot::Snapshot;

pub(super) fn hints(snapshot: &Snapshot, params: InlayHintParams) -> Result<Option<Vec<InlayHint>>> {
    let index = snapshot.find(&params.text_document)?;
    let file = &snapshot.files[index];
    let (visible, mut untyped) = (file.source.span(params.range), untyped_names(&file.document().parsed.file));
    let declarations = snapshot.occurrences(index)?.iter().filter(|it| it.is_declaration && untyped.remove(&it.span));
    let hints = declarations.filter(|it| visible.touches(it.span.start)).filter_map(|declaration| {
        Some(InlayHint {
            position: file.source.position(declaration.span.start),
            label: InlayHintLabel::String(declaration.type_name.clone().filter(|ty| ty != "?")?),
            kind: Some(InlayHintKind::TYPE),
            padding_right: Some(true),
            padding_left: None,
            text_edits: None,
            tooltip: None,
            data: None,
        })
    });
    Ok(Some(hints.collect()))
}

fn untyped_names(file: &tree::File) -> FxHashSet<Span> {
    let parameter = |it: &Parameter| -> Vec<Span> {
        it.variables().into_iter().filter(|variable| variable.ty.is_none()).map(|variable| variable.name.span).collect()
    };
    let variable = |it: &Variable| it.ty.is_none().then_some(it.name.span);
    let mut names = FxHashSet::default();
    for declaration in file.all_declarations() {
        names.extend(match &declaration.kind {
            // A `create` function shows its type after `new`.
            DeclarationKind::Function(it) if it.result.is_none() && !matches!(it.mode, FunctionMode::Create { .. }) => {
                Some(it.name.span)
            }
            DeclarationKind::Field(field) => variable(field),
            _ => None,
        });
    }
    for outermost in file.expressions() {
        outermost.visit(&mut |expr| match &expr.kind {
            ExprKind::Variable(it) => {
                names.extend(variable(it).into_iter().chain(it.pattern.iter().flat_map(parameter)))
            }
            ExprKind::Try(it) => names.extend(it.resources.iter().filter_map(variable)),
            ExprKind::Closure(it) => names.extend(it.parameters.iter().flatten().flat_map(parameter)),
            ExprKind::ForEach { variable, .. } => names.extend(parameter(variable)),
            ExprKind::Template(parts) => names.extend(loop_variables(parts).into_iter().flat_map(parameter)),
            ExprKind::Switch(it) => names.extend(it.binding.iter().flat_map(parameter)),
            ExprKind::Comprehension(it) => names.extend(it.clauses.iter().flat_map(|clause| match clause {
                Clause::For(variable, _) => parameter(variable),
                Clause::If(_) => Vec::new(),
            })),
            _ => {}
        });
    }
    names
}

fn loop_variables(parts: &[TemplatePart]) -> Vec<&Parameter> {
    let mut variables = Vec::new();
    for part in parts {
        match part {
            TemplatePart::For(repetition) => {
                variables.push(&repetition.variable);
                variables.extend(loop_variables(&repetition.body));
            }
            TemplatePart::If { arms, otherwise } => {
                variables.extend(arms.iter().map(|arm| &arm.body).chain([otherwise]).flat_map(|it| loop_variables(it)));
            }
            _ => {}
        }
    }
    variables
}
