//! Reads from a syntax tree the places that tracing and coverage report.

use std::collections::HashSet;

use xbase_common::{Name, Span};
use xbase_instrument::{Assignment, Call, Role, Sites};
use xbase_syntax::tree::{Clause, Declaration, DeclarationKind, Expr, ExprKind, File, TemplatePart, TypeKind};

pub(super) fn of(file: &File) -> Sites {
    let mut reader = Reader::default();
    for declaration in file.all_declarations() {
        reader.declaration(declaration);
    }
    reader.statements(&file.script);
    reader.sites.untested.extend(file.script.iter().map(|statement| statement.span));
    for outermost in file.expressions() {
        outermost.visit(&mut |expr| reader.expression(expr));
    }
    reader.sites
}

#[derive(Default)]
struct Reader {
    sites: Sites,
    /// The statements that are not the last of their blocks.
    dropped: HashSet<Span>,
}

impl Reader {
    fn declaration(&mut self, declaration: &Declaration) {
        match &declaration.kind {
            DeclarationKind::Function(function) | DeclarationKind::Constructor(function) => {
                self.sites.functions.insert(function.name.span, function.name.name);
                function.body.iter().for_each(|body| self.statement(body));
            }
            DeclarationKind::Event(event) => {
                self.sites.functions.insert(event.name.span, event.name.name);
            }
            DeclarationKind::Reaction(reaction) => {
                reaction.guard.iter().for_each(|guard| self.add(guard, Role::Condition));
                if let Some(action) = &reaction.action {
                    self.statement(action);
                    self.add(action, Role::Case(reaction.head));
                }
            }
            DeclarationKind::Alias(alias) => alias.condition.iter().for_each(|it| self.statement(it)),
            DeclarationKind::Record(record) => record.condition.iter().for_each(|it| self.statement(it)),
            DeclarationKind::Test(_) => self.sites.untested.push(declaration.span),
            _ => {}
        }
    }

    fn expression(&mut self, expr: &Expr) {
        match &expr.kind {
            ExprKind::Block(statements) => self.statements(statements),
            ExprKind::Closure(closure) => {
                self.sites.closures.insert(expr.span);
                self.statements(&closure.body);
            }
            ExprKind::If { arms, otherwise } => {
                arms.iter().for_each(|arm| self.add(&arm.condition, Role::Condition));
                arms.iter().map(|arm| &arm.body).chain(otherwise.as_deref()).for_each(|body| self.statement(body));
            }
            ExprKind::Switch(switch) => {
                for case in &switch.cases {
                    let head = case.labels.iter().map(|label| label.span).reduce(Span::to).unwrap_or(case.body.span);
                    self.statement(&case.body);
                    self.add(&case.body, Role::Case(head));
                }
            }
            ExprKind::Table(table) => {
                for row in &table.rows {
                    self.statement(&row.body);
                    self.add(&row.body, Role::Row(row.head));
                }
            }
            ExprKind::While { condition, body } | ExprKind::DoWhile { body, condition } => {
                self.add(condition, Role::Condition);
                self.statement(body);
            }
            ExprKind::For(basic) => {
                basic.condition.iter().for_each(|condition| self.add(condition, Role::Condition));
                self.statement(&basic.body);
            }
            ExprKind::ForEach { body, .. } | ExprKind::Synchronized { body, .. } => self.statement(body),
            ExprKind::Try(attempt) => {
                let handlers = attempt.catches.iter().map(|catch| &catch.body).chain(&attempt.finally);
                handlers.chain([&attempt.body]).for_each(|body| self.statement(body));
            }
            ExprKind::Comprehension(comprehension) => {
                for clause in &comprehension.clauses {
                    if let Clause::If(condition) = clause {
                        self.add(condition, Role::Condition);
                    }
                }
            }
            ExprKind::Template(parts) => self.template(parts),
            ExprKind::Assign { operator_span, target, .. } | ExprKind::Postfix { operator_span, target, .. } => {
                let assignment = Assignment { target: target.span, operator: *operator_span };
                self.sites.assignments.entry(expr.span.end).or_default().push(assignment);
            }
            ExprKind::Feature(feature) => {
                let is_property = feature.arguments.parentheses.is_none() && feature.arguments.trailing.is_none();
                self.call(expr.span, feature.name.name, false, is_property);
            }
            ExprKind::New(new) => {
                if let TypeKind::Named { path, .. } = &new.ty.kind {
                    path.last().into_iter().for_each(|class| self.call(expr.span, class.name, true, false));
                }
            }
            _ => {}
        }
    }

    fn template(&mut self, parts: &[TemplatePart]) {
        for part in parts {
            match part {
                TemplatePart::If { arms, otherwise } => {
                    for arm in arms {
                        self.add(&arm.condition, Role::Condition);
                        self.template(&arm.body);
                    }
                    self.template(otherwise);
                }
                TemplatePart::For(repetition) => self.template(&repetition.body),
                _ => {}
            }
        }
    }

    fn call(&mut self, span: Span, name: Name, is_constructor: bool, is_property: bool) {
        let call = Call { span, name, is_constructor, is_property, is_statement: self.dropped.contains(&span) };
        self.sites.calls.entry(span.end).or_default().push(call);
    }

    fn statements(&mut self, statements: &[Expr]) {
        self.dropped.extend(statements.iter().rev().skip(1).map(|statement| statement.span));
        statements.iter().for_each(|statement| self.statement(statement));
    }

    /// The line of a brace is no line of code.
    fn statement(&mut self, statement: &Expr) {
        if !matches!(statement.kind, ExprKind::Block(_)) {
            self.add(statement, Role::Statement);
        }
    }

    fn add(&mut self, expr: &Expr, role: Role) {
        self.sites.roles.entry(expr.span).or_default().push(role);
    }
}
