//! Makes nested `if`s of a decision tree. Each test has the span of a cell, and each number of a row that row's.
//!
//! The leaves hold the bodies if none then has to be copied. Otherwise they hold numbers, on which a `switch` follows.

use xbase_common::Span;
use xbase_syntax::tree::RowTest;
use xbase_typed::{Operation, SwitchKey};

use super::AnalysedTable;
use super::comparisons::Probe;
use crate::check::Checker;
use crate::check::exhaustiveness::throw_illegal_argument;
use crate::check::money::big_decimal_class;
use crate::check::tree::{Expr, Kind};
use crate::types::Type;
use crate::types::tables::{Candidate, Node};

/// Code with more nodes moves into a method of its own. One method gets about twice as many at most, which keeps it
/// below the 8,000 bytes beyond which HotSpot only interprets it.
const HEAVIEST_PIECE: usize = 800;

impl Checker<'_, '_> {
    /// The body of `default` comes last.
    pub(super) fn table_code(
        &mut self,
        table: &AnalysedTable,
        bodies: Vec<Expr>,
        ty: Type,
        statements: &mut Vec<Expr>,
    ) -> Expr {
        let mut probes = Vec::new();
        for (subject, column) in table.subjects.iter().zip(&table.analysis.columns) {
            let mut probe = Probe { subject, column, segment: None };
            probe.segment = probe.lookup().map(|lookup| self.evaluate_once(lookup, statements));
            probes.push(probe);
        }
        let head = table.written.head;
        let heads = table.rows.iter().map(|row| row.head).chain([head]);
        let numbers = (0..).zip(heads).map(|(number, span)| Expr::int(number, span)).collect();
        let mut builder = Builder::new(table, &probes, numbers, Type::INT);
        let (number, _) = builder.node(&table.analysis.tree);

        let are_movable = ty != Type::Void && bodies.iter().all(is_literal);
        let fits = |(body, &uses): (&Expr, &usize)| uses == 1 || is_literal(body);
        let is_direct = are_movable || !builder.has_pieces && bodies.iter().zip(&builder.uses).all(fits);
        if !is_direct || bodies.len() > builder.uses.len() {
            return body_by_number(number, bodies, ty);
        }
        let mut builder = Builder { may_outline: are_movable, ..Builder::new(table, &probes, bodies, ty) };
        builder.node(&table.analysis.tree).0
    }
}

pub(super) fn body_by_number(number: Expr, mut bodies: Vec<Expr>, ty: Type) -> Expr {
    let span = number.span;
    let otherwise = Box::new(bodies.pop().unwrap_or_else(|| Expr::error(span)));
    let cases = (0..).zip(bodies).map(|(row, body)| (vec![SwitchKey::Int(row)], body)).collect();
    Expr::new(Kind::Switch { subject: Box::new(number), cases, otherwise }, ty, span)
}

/// Whether it is small, and means the same in any method.
fn is_literal(body: &Expr) -> bool {
    match &body.kind {
        Kind::Constant(_) | Kind::Null => true,
        Kind::As(inner) => is_literal(inner),
        Kind::Apply(Operation::GetField(field), _) => field.is_static,
        Kind::Apply(Operation::Call(it), operands) => {
            it.owner == big_decimal_class() && operands.iter().all(is_literal)
        }
        _ => false,
    }
}

fn weight(expr: &Expr) -> usize {
    let mut total = 1;
    expr.for_each_child(|child| total += weight(child));
    total
}

/// Code, with the weight that it adds to its method.
type Weighed = (Expr, usize);

struct Builder<'a> {
    table: &'a AnalysedTable<'a>,
    probes: &'a [Probe<'a>],
    /// What each row yields, and then `default`.
    outcomes: Vec<Expr>,
    ty: Type,
    uses: Vec<usize>,
    may_outline: bool,
    has_pieces: bool,
}

impl<'a> Builder<'a> {
    fn new(table: &'a AnalysedTable<'a>, probes: &'a [Probe<'a>], outcomes: Vec<Expr>, ty: Type) -> Builder<'a> {
        let uses = vec![0; table.rows.len() + usize::from(table.has_default)];
        Builder { table, probes, outcomes, ty, uses, may_outline: true, has_pieces: false }
    }

    fn node(&mut self, node: &Node) -> Weighed {
        match node {
            &Node::Split { column, segment, row, ref before, ref rest } => {
                let test = self.probes[column].is_before(segment, self.cell_span(row, column));
                let (before, rest) = (self.node(before), self.node(rest));
                self.choice(test, before, rest)
            }
            Node::Leaf { candidates, strays } => self.leaf(candidates, strays),
        }
    }

    fn leaf(&mut self, candidates: &[Candidate], strays: &[usize]) -> Weighed {
        // The analysis has shown that one of them applies, so the last needs no test.
        let is_complete = !self.table.has_default && strays.is_empty();
        let certain = candidates.iter().position(|it| it.tests.is_empty());
        let last = certain.or(candidates.len().checked_sub(1).filter(|_| is_complete));
        let mut code = match last {
            Some(last) => self.outcome(candidates[last].row),
            None if self.table.has_default => self.outcome(self.table.rows.len()),
            None => self.unmatched(strays),
        };
        for Candidate { row, tests, .. } in candidates[..last.unwrap_or(candidates.len())].iter().rev() {
            let tests = tests.iter().map(|it| self.probes[it.column].passes(it, self.cell_span(*row, it.column)));
            let test = Expr::new(Kind::All(tests.collect()), Type::BOOLEAN, self.table.rows[*row].head);
            let outcome = self.outcome(*row);
            code = self.choice(test, outcome, code);
        }
        code
    }

    fn choice(&mut self, test: Expr, then: Weighed, otherwise: Weighed) -> Weighed {
        let (span, total) = (test.span, weight(&test) + then.1 + otherwise.1 + 1);
        let kind = match otherwise.0.kind {
            // A chain stays flat, however long it is.
            Kind::If(mut arms, last) if otherwise.0.ty == self.ty && otherwise.0.written.is_none() => {
                arms.insert(0, (test, then.0));
                Kind::If(arms, last)
            }
            kind => Kind::If(vec![(test, then.0)], Box::new(Expr { kind, ..otherwise.0 })),
        };
        let code = Expr::new(kind, self.ty.clone(), span);
        if total <= HEAVIEST_PIECE || !self.may_outline {
            return (code, total);
        }
        self.has_pieces = true;
        (Expr::apply(Operation::Outline, vec![code], self.ty.clone(), span), 1 + self.probes.len())
    }

    fn outcome(&mut self, row: usize) -> Weighed {
        self.uses[row] += 1;
        let outcome = &mut self.outcomes[row];
        if is_literal(outcome) {
            return (outcome.clone(), weight(outcome));
        }
        (std::mem::replace(outcome, Expr::error(outcome.span)), 1)
    }

    fn unmatched(&self, strays: &[usize]) -> Weighed {
        let span = self.table.written.head;
        let mut parts = Vec::new();
        for subject in strays.iter().map(|&column| &self.table.subjects[column]) {
            let lead = if parts.is_empty() { "no row applies to" } else { "," };
            parts.push(Expr::string(&format!("{lead} {} = ", subject.text), span));
            parts.push(Expr { span, ..subject.value.clone() });
        }
        let code = throw_illegal_argument(parts, span);
        // Each part of the message is a call.
        let weight = 3 * weight(&code);
        (code, weight)
    }

    fn cell_span(&self, row: usize, column: usize) -> Span {
        match &self.table.rows[row].test {
            RowTest::Cells(cells) => cells[column].span,
            _ => self.table.rows[row].head,
        }
    }
}
