//! Decision tables with gaps, overlaps or rows that cannot be analysed.

use xbase_common::{Diagnostic, Edit, Span};

use super::codes;

#[derive(Clone)]
pub(crate) enum TableProblem {
    /// There is an example for each gap. `rows` would fill them, and `edit` adds those.
    Gap {
        examples: Vec<String>,
        rows: Vec<String>,
        edit: Edit,
    },
    Overlap {
        earlier: Span,
        example: String,
    },
    SecondDefault {
        earlier: Span,
    },
    DeadRow,
    UnsupportedSubject {
        ty: String,
    },
    WrongCellCount {
        subjects: usize,
        cells: usize,
    },
    NotConstant {
        ty: String,
    },
    NullForPlainSubject {
        subject: String,
    },
    NotAComparison,
    NotAValue {
        name: String,
    },
    TooLarge {
        rows: usize,
        columns: usize,
    },
}

impl TableProblem {
    pub(super) fn word(self, span: Span) -> Diagnostic {
        let invalid = |message: String| Diagnostic::new(codes::INVALID_ROW, span, message);
        match self {
            TableProblem::Gap { examples, rows, edit } => gap(span, &examples, &rows, edit),
            TableProblem::Overlap { earlier, example } => {
                Diagnostic::new(codes::TABLE_OVERLAP, span, format!("two rows apply to {example}"))
                    .label(earlier, "this row applies too")
                    .help("narrow one of them: the order of the rows decides nothing")
            }
            TableProblem::SecondDefault { earlier } => {
                Diagnostic::new(codes::TABLE_OVERLAP, span, "a table has only one `default`")
                    .label(earlier, "the first is here")
            }
            TableProblem::DeadRow => {
                Diagnostic::new(codes::DEAD_ROW, span, "this row matches no value of its subjects")
                    .help("correct its bounds, or remove it")
            }
            TableProblem::UnsupportedSubject { ty } => {
                Diagnostic::new(codes::UNSUPPORTED_SUBJECT, span, format!("a table cannot decide on `{ty}`"))
                    .note("a subject is an integer, a `char`, a decimal, a boolean, an enum or a string")
                    .help("decide on a property of it, or use `switch`")
            }
            TableProblem::WrongCellCount { subjects, cells } => {
                let noun = if subjects == 1 { "cell" } else { "cells" };
                let help = if cells < subjects {
                    "write `_` where any value will do"
                } else {
                    "the alternatives of one cell have `|` between them"
                };
                invalid(format!("a row of this table has {subjects} {noun}, but this one has {cells}")).help(help)
            }
            TableProblem::NotConstant { ty } => invalid(format!("expected a constant that compares with `{ty}`"))
                .note("the compiler must know the value to prove that exactly one row applies")
                .help("write a literal or a constant `val`, or make the comparison a boolean subject of its own"),
            TableProblem::NullForPlainSubject { subject } => invalid(format!("`{subject}` is not optional"))
                .help("declare it with a type that ends in `?`, or leave `null` to `default`"),
            TableProblem::NotAComparison => invalid("a table cannot analyse this condition".into())
                .note("a row compares `val`s and parameters with constants, under `&&`, `||` and `!`")
                .help("keep the value in a `val` before the table"),
            TableProblem::NotAValue { name } => invalid(format!("`{name}` is neither a `val` nor a parameter"))
                .help(format!("copy it into a `val`, or make it a subject: `decide {name} {{ … }}`")),
            TableProblem::TooLarge { rows, columns } => {
                let message = format!("a table has at most {rows} rows and {columns} columns");
                Diagnostic::new(codes::OVERSIZED_TABLE, span, message)
                    .note("a row with `||` between different variables counts once for each combination")
                    .help("split it: the body of a row may be another table, or call a function that holds one")
            }
        }
    }
}

fn gap(span: Span, examples: &[String], rows: &[String], edit: Edit) -> Diagnostic {
    let mut error = Diagnostic::new(codes::TABLE_GAP, span, format!("no row applies to {}", examples[0]));
    for example in &examples[1..] {
        error = error.note(format!("nor to {example}"));
    }
    let listed: Vec<String> = rows.iter().map(|row| format!("`{row} : …`")).collect();
    let title = if rows.len() == 1 { "Add the missing row" } else { "Add the missing rows" };
    error.help(format!("add {}", listed.join(" and "))).fix(title, edit.span, edit.replacement)
}
