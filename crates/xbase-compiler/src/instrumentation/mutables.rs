//! Reads from a syntax tree what a mutant may change.
//!
//! Contracts, assertions, annotations and the messages of exceptions stay as they are: no test could tell most changes.

use std::collections::BTreeMap;

use xbase_common::{Source, Span};
use xbase_instrument::{Boundary, Mutable};
use xbase_syntax::tree::{
    BinaryOperator, CellPattern, Clause, Declaration, DeclarationKind, Expr, ExprKind, File, Literal, RowTest, Table,
    UnaryOperator,
};

pub(super) fn of(file: &File, source: &Source) -> Vec<Mutable> {
    let mut reader = Reader { source, found: Vec::new() };
    file.declarations.iter().for_each(|declaration| reader.declaration(declaration));
    reader.found
}

struct Reader<'a> {
    source: &'a Source,
    found: Vec<Mutable>,
}

/// The boundaries of a table, by the position or the text of their subject.
type Columns = BTreeMap<String, Vec<Boundary>>;

impl Reader<'_> {
    fn declaration(&mut self, declaration: &Declaration) {
        let code: Vec<&Expr> = match &declaration.kind {
            DeclarationKind::Function(function) | DeclarationKind::Constructor(function) => {
                function.body.iter().collect()
            }
            DeclarationKind::Field(field) => field.value.iter().collect(),
            DeclarationKind::Alias(alias) => alias.condition.iter().collect(),
            DeclarationKind::Record(record) => record.condition.iter().collect(),
            DeclarationKind::Enum(enumeration) => enumeration.constants.iter().flat_map(|it| &it.value).collect(),
            DeclarationKind::Reaction(reaction) => {
                self.found.extend(reaction.guard.iter().map(|guard| Mutable::Condition(guard.span)));
                reaction.guard.iter().chain(&reaction.action).collect()
            }
            _ => Vec::new(),
        };
        code.into_iter().for_each(|expr| self.expression(expr));
        declaration.members().iter().for_each(|member| self.declaration(member));
    }

    fn expression(&mut self, expr: &Expr) {
        let span = expr.span;
        match &expr.kind {
            ExprKind::Assert(_) | ExprKind::Throw(_) => return,
            ExprKind::Table(table) => return self.table(table),
            ExprKind::Interpolation(parts) => {
                let holes = parts.iter().filter(|part| !matches!(part.kind, ExprKind::Literal(Literal::String(_))));
                return holes.for_each(|hole| self.expression(hole));
            }
            ExprKind::Literal(Literal::Null) => {}
            ExprKind::Literal(Literal::Boolean(_)) => self.found.push(Mutable::Boolean(span)),
            ExprKind::Literal(Literal::String(text)) => {
                self.found.extend((!text.0.is_empty()).then_some(Mutable::String(span)));
            }
            ExprKind::Literal(_) => self.found.push(Mutable::Number(span)),
            ExprKind::Unary { operator: UnaryOperator::Not | UnaryOperator::Minus, operand } => {
                self.found.push(Mutable::Negation(Span { end: operand.span.start, ..span }));
            }
            ExprKind::Binary { operator_span, .. }
            | ExprKind::Assign { operator_span, .. }
            | ExprKind::Postfix { operator_span, .. } => {
                self.found.push(Mutable::Operator { symbol: *operator_span, whole: span });
            }
            ExprKind::If { arms, .. } => {
                self.found.extend(arms.iter().map(|arm| Mutable::Condition(arm.condition.span)))
            }
            ExprKind::While { condition, .. } | ExprKind::DoWhile { condition, .. } => {
                self.found.push(Mutable::LoopCondition(condition.span));
            }
            ExprKind::For(basic) => self.found.extend(basic.condition.iter().map(|it| Mutable::LoopCondition(it.span))),
            ExprKind::Comprehension(comprehension) => {
                for clause in &comprehension.clauses {
                    if let Clause::If(condition) = clause {
                        self.found.push(Mutable::Condition(condition.span));
                    }
                }
            }
            _ => {}
        }
        expr.for_each_child(&mut |child| self.expression(child));
    }

    fn table(&mut self, table: &Table) {
        let mut columns = Columns::new();
        for row in &table.rows {
            match &row.test {
                RowTest::Cells(cells) => {
                    for (position, cell) in cells.iter().enumerate() {
                        let column = columns.entry(position.to_string()).or_default();
                        cell.patterns.iter().for_each(|pattern| self.pattern(pattern, column));
                    }
                }
                RowTest::Condition(condition) => condition.visit(&mut |part| self.comparison(part, &mut columns)),
                RowTest::Default => {}
            }
            self.expression(&row.body);
        }
        table.subjects.iter().for_each(|subject| self.expression(subject));
        self.found.extend(columns.into_values().map(Mutable::Column));
    }

    fn pattern(&mut self, pattern: &CellPattern, column: &mut Vec<Boundary>) {
        match pattern {
            CellPattern::Any => {}
            CellPattern::Comparison(operator, constant) => self.bound(*operator, constant, column),
            CellPattern::Range { low, high, is_exclusive } => {
                self.bound(BinaryOperator::GreaterOrEqual, low, column);
                self.bound(
                    if *is_exclusive { BinaryOperator::Less } else { BinaryOperator::LessOrEqual },
                    high,
                    column,
                );
            }
        }
    }

    fn comparison(&mut self, part: &Expr, columns: &mut Columns) {
        let ExprKind::Binary { operator, left, right, .. } = &part.kind else { return };
        // In `1 < n < 5`, the subject of the second comparison is the right side of the first.
        let left = if let ExprKind::Binary { right: middle, .. } = &left.kind { middle } else { left };
        let (subject, operator, constant) = match (is_number(left), operator) {
            (true, BinaryOperator::Less) => (right, BinaryOperator::Greater, left),
            (true, BinaryOperator::LessOrEqual) => (right, BinaryOperator::GreaterOrEqual, left),
            (true, BinaryOperator::Greater) => (right, BinaryOperator::Less, left),
            (true, BinaryOperator::GreaterOrEqual) => (right, BinaryOperator::LessOrEqual, left),
            _ => (left, *operator, right),
        };
        self.bound(operator, constant, columns.entry(self.source.slice(subject.span).to_owned()).or_default());
    }

    fn bound(&mut self, operator: BinaryOperator, constant: &Expr, column: &mut Vec<Boundary>) {
        use BinaryOperator::{Equal, Greater, GreaterOrEqual, Less, LessOrEqual, NotEqual};
        match operator {
            Less | LessOrEqual | Greater | GreaterOrEqual if is_number(constant) => {
                column.push(Boundary { number: constant.span, is_above: matches!(operator, LessOrEqual | Greater) });
            }
            Equal | NotEqual => self.expression(constant),
            _ => {}
        }
    }
}

fn is_number(expr: &Expr) -> bool {
    match &expr.kind {
        ExprKind::Unary { operator: UnaryOperator::Minus, operand } => is_number(operand),
        ExprKind::Literal(literal) => !matches!(literal, Literal::Null | Literal::Boolean(_) | Literal::String(_)),
        _ => false,
    }
}
