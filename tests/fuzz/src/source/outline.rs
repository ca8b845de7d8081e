//! The places in a text where one piece of syntax can stand in for another.

use std::ops::Range;

use xbase_common::Span;
use xbase_syntax::tree::*;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Category {
    Expression,
    /// A member of a sequence: an expression or a variable's declaration.
    Statement,
    Declaration,
    /// A declaration in a type or in an anonymous class.
    Member,
    Import,
    Type,
    Name,
    Operator,
}

impl Category {
    pub(crate) const COUNT: usize = Category::Operator as usize + 1;
}

pub(crate) struct Site {
    pub(crate) category: Category,
    pub(crate) range: Range<usize>,
}

#[derive(Default)]
pub(crate) struct Outline {
    pub(crate) sites: Vec<Site>,
}

impl Outline {
    pub(crate) fn of(text: &str) -> Outline {
        let (file, mut outline) = (xbase_syntax::parse(text).file, Outline::default());
        file.imports.iter().for_each(|import| outline.note(Category::Import, import.span));
        file.declarations.iter().for_each(|declaration| outline.declaration(Category::Declaration, declaration));
        outline.statements(&file.script);
        outline.sites.retain(|site| text.get(site.range.clone()).is_some_and(|part| !part.is_empty()));
        outline
    }

    fn note(&mut self, category: Category, span: Span) {
        self.sites.push(Site { category, range: span.range() });
    }

    fn declaration(&mut self, category: Category, declaration: &Declaration) {
        self.note(category, declaration.span);
        for annotation in &declaration.annotations {
            self.types([&annotation.ty]);
            self.expressions(annotation.elements.iter().map(|element| &element.value));
        }
        match &declaration.kind {
            DeclarationKind::Function(function)
            | DeclarationKind::Constructor(function)
            | DeclarationKind::Event(function) => {
                self.note(Category::Name, function.name.span);
                self.types(function.type_parameters.iter().flat_map(|parameter| &parameter.bounds));
                self.types(function.result.iter().chain(&function.throws));
                self.parameters(&function.parameters);
                self.expressions(function.requires.iter().chain(&function.ensures).chain(&function.body));
            }
            DeclarationKind::Field(field) => self.variable(field),
            DeclarationKind::Class(class) => {
                self.note(Category::Name, class.name.span);
                self.types(class.superclass.iter().chain(&class.interfaces));
            }
            DeclarationKind::Record(record) => {
                self.note(Category::Name, record.name.span);
                self.parameters(&record.components);
                self.types(&record.interfaces);
                self.expressions(&record.condition);
            }
            DeclarationKind::Enum(enumeration) => {
                self.types(enumeration.value_type.iter().chain(&enumeration.interfaces));
                for constant in &enumeration.constants {
                    self.note(Category::Name, constant.name.span);
                    self.expressions(&constant.value);
                }
            }
            DeclarationKind::Alias(alias) => {
                self.note(Category::Name, alias.name.span);
                self.types([&alias.base]);
                self.expressions(&alias.condition);
            }
            DeclarationKind::Machine(machine) => {
                self.note(Category::Name, machine.name.span);
                self.parameters(&machine.parameters);
            }
            DeclarationKind::State(state) => self.note(Category::Name, state.name.span),
            DeclarationKind::Reaction(reaction) => {
                reaction.event().iter().chain(&reaction.target).for_each(|name| self.note(Category::Name, name.span));
                self.expressions(reaction.guard.iter().chain(&reaction.action));
            }
            DeclarationKind::Test(test) => self.expression(&test.body),
        }
        for member in declaration.members() {
            self.declaration(Category::Member, member);
        }
    }

    fn types<'a>(&mut self, types: impl IntoIterator<Item = &'a Type>) {
        for ty in types {
            self.note(Category::Type, ty.span);
            match &ty.kind {
                TypeKind::Named { arguments, .. } | TypeKind::Tuple(arguments) => self.types(arguments),
                TypeKind::Array(element) | TypeKind::Optional(element) => self.types([&**element]),
                TypeKind::Function { parameters, result } => self.types(parameters.iter().chain([&**result])),
                TypeKind::Wildcard { upper, lower } => self.types(upper.iter().chain(lower)),
                TypeKind::Number(_) | TypeKind::Error => {}
            }
        }
    }

    fn parameters<'a>(&mut self, parameters: impl IntoIterator<Item = &'a Parameter>) {
        for parameter in parameters.into_iter().flat_map(Parameter::variables) {
            self.note(Category::Name, parameter.name.span);
            self.types(&parameter.ty);
        }
    }

    fn variable(&mut self, variable: &Variable) {
        self.note(Category::Name, variable.name.span);
        self.parameters(&variable.pattern);
        self.types(&variable.ty);
        self.expressions(&variable.value);
    }

    fn statements(&mut self, statements: &[Expr]) {
        statements.iter().for_each(|statement| self.note(Category::Statement, statement.span));
        self.expressions(statements);
    }

    fn expressions<'a>(&mut self, expressions: impl IntoIterator<Item = &'a Expr>) {
        expressions.into_iter().for_each(|expression| self.expression(expression));
    }

    fn arguments(&mut self, arguments: &Arguments) {
        self.expressions(arguments.listed.iter().chain(&arguments.trailing));
    }

    fn expression(&mut self, expression: &Expr) {
        use ExprKind::*;
        if !matches!(expression.kind, Variable(_)) {
            self.note(Category::Expression, expression.span);
        }
        match &expression.kind {
            Literal(_) | Error | Return(None) => {}
            Interpolation(parts) => self.expressions(parts.iter().filter(|part| !matches!(part.kind, Literal(_)))),
            Template(_) | Annotation(_) | Table(_) => expression.for_each_child(&mut |part| self.expression(part)),
            TypeLiteral(ty) => self.types([&**ty]),
            Collection(_, elements) | Tuple(elements) => self.expressions(elements),
            Comprehension(comprehension) => {
                let clauses = comprehension.clauses.iter().map(|(Clause::For(_, part) | Clause::If(part))| part);
                self.expressions(clauses.chain([&comprehension.element]));
            }
            Closure(closure) => {
                self.parameters(closure.parameters.iter().flatten());
                self.statements(&closure.body);
            }
            Parenthesized(inner) | Spread(inner) | Return(Some(inner)) | Throw(inner) => {
                self.expression(inner);
            }
            Assert(assertion) => {
                self.expression(&assertion.subject);
                self.types(&assertion.thrown);
                assertion.message.iter().for_each(|message| self.expression(message));
            }
            Unary { operand: inner, .. } | Postfix { target: inner, .. } => self.expression(inner),
            Feature(feature) => {
                self.note(Category::Name, feature.name.span);
                self.expressions(feature.receiver.iter().map(|(receiver, _)| receiver));
                self.types(&feature.type_arguments);
                self.arguments(&feature.arguments);
            }
            New(new) => {
                self.types([&new.ty]);
                self.arguments(&new.arguments);
                for member in new.body.iter().flatten() {
                    self.declaration(Category::Member, member);
                }
            }
            Binary { operator_span, left, right, .. } | Assign { operator_span, target: left, value: right, .. } => {
                self.note(Category::Operator, *operator_span);
                self.expressions([&**left, right]);
            }
            Index { target: first, index: second }
            | While { condition: first, body: second }
            | DoWhile { body: first, condition: second }
            | Synchronized { lock: first, body: second } => self.expressions([&**first, second]),
            Cast(inner, ty) | InstanceOf(inner, ty) => {
                self.expression(inner);
                self.types([&**ty]);
            }
            Block(statements) => self.statements(statements),
            Variable(variable) => self.variable(variable),
            If { arms, otherwise } => {
                self.expressions(arms.iter().flat_map(|arm| [&arm.condition, &arm.body]).chain(otherwise.as_deref()));
            }
            Switch(switch) => {
                self.parameters(&switch.binding);
                self.expressions(switch.subject.iter().chain(switch.cases.iter().map(|case| &case.body)));
                for label in switch.cases.iter().flat_map(|case| &case.labels) {
                    self.types(&label.guards);
                    self.expressions(&label.value);
                }
            }
            ForEach { variable, source, body } => {
                self.parameters([&**variable]);
                self.expressions([&**source, body]);
            }
            For(parts) => {
                self.expressions(parts.start.iter().chain(&parts.condition).chain(&parts.step).chain([&parts.body]));
            }
            Try(parts) => {
                parts.resources.iter().for_each(|resource| self.variable(resource));
                self.types(parts.catches.iter().flat_map(|catch| &catch.types));
                let handlers = parts.catches.iter().map(|catch| &catch.body);
                self.expressions(handlers.chain(&parts.finally).chain([&parts.body]));
            }
        }
    }
}
