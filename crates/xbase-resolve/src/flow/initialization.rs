//! Fields that are read before they are set.

use xbase_common::Name;
use xbase_syntax::tree::Identifier;
use xbase_typed::Operation;

use super::visit;
use crate::check::tree::{Body, Expr, Kind};
use crate::model::File;
use crate::problems::{DeclarationProblem, Problems};

/// While `value` is computed, its own `field` and those after it are unset. A closure runs later, and may read them.
pub(crate) fn check_field_reads(file: &File, class: Name, field: Identifier, value: &Expr, problems: &mut Problems) {
    visit(value, &mut |expr| {
        let Kind::Apply(Operation::GetField(read), _) = expr.kind else { return };
        if read.owner != class || !read.is_static {
            return;
        }
        let mut unset = file.fields_of(class).skip_while(|other| other.span.start != field.span.start);
        if let Some(declared) = unset.find(|other| other.name == read.name) {
            problems.report(expr.span, DeclarationProblem::EarlyFieldRead { name: read.name, declared: declared.span });
        }
    });
}

/// The same for an instance field. The final ones that a constructor sets are unset too.
pub(crate) fn check_instance_field_reads(
    file: &File,
    class: Name,
    field: Identifier,
    body: &Body,
    problems: &mut Problems,
) {
    visit(&body.expr, &mut |expr| {
        let Kind::Apply(Operation::GetField(read), operands) = &expr.kind else { return };
        if !matches!(operands[..], [Expr { kind: Kind::Read(receiver), .. }] if Some(receiver) == body.this) {
            return;
        }
        let later = file.instance_fields_of(class).map(|it| it.name).skip_while(|it| it.span.start != field.span.start);
        if let Some(declared) = later.chain(file.blank_final_fields(class)).find(|other| other.name == read.name) {
            problems.report(expr.span, DeclarationProblem::EarlyFieldRead { name: read.name, declared: declared.span });
        }
    });
}
