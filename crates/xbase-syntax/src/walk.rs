//! Traversal of the tree.

use crate::tree::{Arguments, Clause, DeclarationKind, Expr, ExprKind, File, FunctionMode};

impl File {
    /// The outermost expressions: those of the declarations, then the script.
    pub fn expressions(&self) -> Vec<&Expr> {
        let mut all = Vec::new();
        for declaration in &self.declarations {
            match &declaration.kind {
                DeclarationKind::Function(function) => {
                    if let FunctionMode::Create(creation) = &function.mode {
                        all.push(creation);
                    }
                    all.extend(function.requires.iter().chain(&function.ensures).chain([&function.body]));
                }
                DeclarationKind::Field(field) => all.extend(&field.value),
                DeclarationKind::Record(record) => all.extend(&record.condition),
                DeclarationKind::Enum(enumeration) => all.extend(enumeration.constants.iter().flat_map(|it| &it.value)),
                DeclarationKind::Alias(alias) => all.extend(&alias.condition),
                DeclarationKind::Test(test) => all.push(&test.body),
            }
        }
        all.extend(&self.script);
        all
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
            ExprKind::Interpolation(all) | ExprKind::Collection(_, all) | ExprKind::Block(all) => {
                all.iter().for_each(action)
            }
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
            | ExprKind::Throw(inner)
            | ExprKind::Assert(inner) => action(inner),
            ExprKind::Feature(feature) => {
                feature
                    .receiver
                    .iter()
                    .map(|(receiver, _)| receiver)
                    .chain(arguments(&feature.arguments))
                    .for_each(action);
            }
            ExprKind::New(new) => arguments(&new.arguments).for_each(action),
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
