//! Traversal of the tree.

use crate::tree::{
    Annotation, Arguments, Clause, Declaration, DeclarationKind, Expr, ExprKind, File, FunctionMode, TemplatePart,
};

impl File {
    /// The outermost expressions: those of the declarations, then the script.
    pub fn expressions(&self) -> Vec<&Expr> {
        let mut all = Vec::new();
        for declaration in &self.declarations {
            declaration.for_each_expression(&mut |expression| all.push(expression));
        }
        all.extend(&self.script);
        all
    }

    /// Every declaration: those of the top level, their members, and the members of anonymous classes.
    pub fn all_declarations(&self) -> Vec<&Declaration> {
        let mut all: Vec<&Declaration> = self.declarations.iter().collect();
        for outermost in self.expressions() {
            outermost.visit(&mut |expression| {
                if let ExprKind::New(new) = &expression.kind {
                    all.extend(new.body.iter().flatten());
                }
            });
        }
        let mut next = 0;
        while let Some(&declaration) = all.get(next) {
            all.extend(declaration.members());
            next += 1;
        }
        all
    }
}

impl Declaration {
    /// Calls `action` on the outermost expressions, with those of its annotations and its members.
    pub fn for_each_expression<'t>(&'t self, action: &mut dyn FnMut(&'t Expr)) {
        values(&self.annotations).for_each(&mut *action);
        match &self.kind {
            DeclarationKind::Function(function)
            | DeclarationKind::Constructor(function)
            | DeclarationKind::Event(function) => {
                if let FunctionMode::Create { object, .. } = &function.mode {
                    action(object);
                }
                let parameters = function.parameters.iter().flat_map(|parameter| values(&parameter.annotations));
                let contracts = function.requires.iter().chain(&function.ensures);
                parameters.chain(contracts).chain(&function.body).for_each(&mut *action);
            }
            DeclarationKind::Field(field) => field.value.iter().for_each(&mut *action),
            DeclarationKind::Class(_) | DeclarationKind::State(_) => {}
            DeclarationKind::Machine(machine) => {
                machine.parameters.iter().flat_map(|it| values(&it.annotations)).for_each(&mut *action);
            }
            DeclarationKind::Reaction(reaction) => reaction.guard.iter().chain(&reaction.action).for_each(&mut *action),
            DeclarationKind::Record(record) => {
                let components = record.components.iter().flat_map(|component| values(&component.annotations));
                components.chain(&record.condition).for_each(&mut *action);
            }
            DeclarationKind::Enum(enumeration) => {
                let constants = enumeration.constants.iter();
                constants.flat_map(|it| values(&it.annotations).chain(&it.value)).for_each(&mut *action);
            }
            DeclarationKind::Alias(alias) => alias.condition.iter().for_each(&mut *action),
            DeclarationKind::Test(test) => {
                test.parameters
                    .iter()
                    .flat_map(|it| values(&it.annotations))
                    .chain([&test.body])
                    .for_each(&mut *action);
            }
        }
        for member in self.members() {
            member.for_each_expression(action);
        }
    }
}

fn values(annotations: &[Annotation]) -> impl Iterator<Item = &Expr> {
    annotations.iter().flat_map(|annotation| &annotation.elements).map(|element| &element.value)
}

/// In the order of the text.
fn for_each_in_template<'t>(parts: &'t [TemplatePart], action: &mut dyn FnMut(&'t Expr)) {
    for part in parts {
        match part {
            TemplatePart::Text(_) | TemplatePart::LineBreak | TemplatePart::LineBreakUnlessBlank => {}
            TemplatePart::Value { value: inner, .. } | TemplatePart::Variable(inner) => action(inner),
            TemplatePart::If { arms, otherwise } => {
                for arm in arms {
                    action(&arm.condition);
                    for_each_in_template(&arm.body, action);
                }
                for_each_in_template(otherwise, action);
            }
            TemplatePart::For(repetition) => {
                action(&repetition.source);
                repetition.before.iter().chain(&repetition.separator).chain(&repetition.after).for_each(&mut *action);
                for_each_in_template(&repetition.body, action);
            }
        }
    }
}

impl Expr {
    /// Calls `action` on the expression and on everything in it.
    pub fn visit<'t>(&'t self, action: &mut impl FnMut(&'t Expr)) {
        action(self);
        self.for_each_child(&mut |child| child.visit(action));
    }

    /// Calls `action` on the direct subexpressions.
    pub fn for_each_child<'t>(&'t self, action: &mut dyn FnMut(&'t Expr)) {
        let arguments = |arguments: &'t Arguments| arguments.listed.iter().chain(&arguments.trailing);
        match &self.kind {
            ExprKind::Literal(_) | ExprKind::TypeLiteral(_) | ExprKind::Error => {}
            ExprKind::Interpolation(all)
            | ExprKind::Collection(_, all)
            | ExprKind::Tuple(all)
            | ExprKind::Block(all) => all.iter().for_each(action),
            ExprKind::Comprehension(comprehension) => {
                let clauses = comprehension.clauses.iter().map(|(Clause::For(_, inner) | Clause::If(inner))| inner);
                clauses.chain([&comprehension.element]).for_each(action);
            }
            ExprKind::Closure(closure) => closure.body.iter().for_each(action),
            ExprKind::Parenthesized(inner)
            | ExprKind::Spread(inner)
            | ExprKind::Unary { operand: inner, .. }
            | ExprKind::Postfix { target: inner, .. }
            | ExprKind::Cast(inner, _)
            | ExprKind::InstanceOf(inner, _)
            | ExprKind::Throw(inner) => action(inner),
            ExprKind::Assert(assertion) => [&assertion.subject].into_iter().chain(&assertion.message).for_each(action),
            ExprKind::Feature(feature) => {
                feature
                    .receiver
                    .iter()
                    .map(|(receiver, _)| receiver)
                    .chain(arguments(&feature.arguments))
                    .for_each(action);
            }
            ExprKind::Template(parts) => for_each_in_template(parts, action),
            ExprKind::Annotation(annotation) => values(std::slice::from_ref(annotation)).for_each(action),
            ExprKind::New(new) => {
                arguments(&new.arguments).for_each(&mut *action);
                for member in new.body.iter().flatten() {
                    member.for_each_expression(action);
                }
            }
            ExprKind::Index { target: first, index: second }
            | ExprKind::Binary { left: first, right: second, .. }
            | ExprKind::Assign { target: first, value: second, .. }
            | ExprKind::ForEach { source: first, body: second, .. }
            | ExprKind::While { condition: first, body: second }
            | ExprKind::DoWhile { body: first, condition: second }
            | ExprKind::Synchronized { lock: first, body: second } => [&**first, second].into_iter().for_each(action),
            ExprKind::Variable(variable) => variable.value.iter().for_each(action),
            ExprKind::If { arms, otherwise } => {
                arms.iter().flat_map(|arm| [&arm.condition, &arm.body]).chain(otherwise.as_deref()).for_each(action);
            }
            ExprKind::Switch(switch) => {
                let cases = switch
                    .cases
                    .iter()
                    .flat_map(|case| case.labels.iter().flat_map(|it| &it.value).chain([&case.body]));
                switch.subject.iter().chain(cases).for_each(action);
            }
            ExprKind::Table(table) => table.for_each_child(action),
            ExprKind::For(basic) => {
                basic.start.iter().chain(&basic.condition).chain(&basic.step).chain([&basic.body]).for_each(action)
            }
            ExprKind::Try(attempt) => {
                let resources = attempt.resources.iter().flat_map(|resource| &resource.value);
                let handlers = attempt.catches.iter().map(|catch| &catch.body);
                resources.chain([&attempt.body]).chain(handlers).chain(&attempt.finally).for_each(action);
            }
            ExprKind::Return(value) => value.as_deref().into_iter().for_each(action),
        }
    }
}
