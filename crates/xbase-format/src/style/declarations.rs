//! The top level of a file, and declarations wherever they stand.

use xbase_syntax::TokenKind::*;
use xbase_syntax::tree::{Declaration, DeclarationKind, Expr, ExprKind, File, Function, FunctionMode, Parameter};

use crate::writer::Writer;

impl Writer<'_> {
    pub(crate) fn file(&mut self, file: &File) {
        let package = file.package.iter().filter_map(|path| path.last()).map(|name| name.span);
        for span in package.chain(file.imports.iter().map(|import| import.span)) {
            self.top_level(|writer| writer.words_until(span.end));
        }
        let mut script = &file.script[..];
        for declaration in &file.declarations {
            let count = script.partition_point(|statement| statement.span.start < declaration.span.start);
            self.script(&script[..count]);
            script = &script[count..];
            self.top_level(|writer| writer.declaration(declaration));
        }
        self.script(script);
    }

    fn script(&mut self, statements: &[Expr]) {
        if !statements.is_empty() {
            self.top_level(|writer| writer.statements(statements));
        }
    }

    fn top_level(&mut self, write: impl FnOnce(&mut Self)) {
        self.item_line(true);
        write(self);
        self.optional(Semicolon);
    }

    pub(super) fn declaration(&mut self, declaration: &Declaration) {
        let Declaration { annotations, modifiers, kind, span, .. } = declaration;
        let words = modifiers.iter().filter_map(|modifier| modifiers.span(modifier));
        let marks = annotations.iter().map(|annotation| annotation.span).chain(words);
        self.marks(annotations, marks.map(|mark| mark.end).max().unwrap_or(span.start));
        use DeclarationKind::{Constructor, Field, Function, Reaction};
        if !matches!(kind, Function(_) | Constructor(_) | Field(_) | Reaction(_)) {
            self.word();
        }
        match kind {
            DeclarationKind::Function(function) => self.group(|writer| {
                writer.function_name(function);
                writer.function(function);
            }),
            DeclarationKind::Constructor(constructor) => self.group(|writer| {
                writer.token();
                writer.angles();
                writer.function(constructor);
            }),
            DeclarationKind::Field(variable) => self.variable(variable),
            DeclarationKind::Class(class) => self.class(class),
            DeclarationKind::Record(record) => self.record(record, span.end),
            DeclarationKind::Enum(enumeration) => self.enumeration(enumeration),
            DeclarationKind::Alias(alias) => {
                self.token();
                self.spaced();
                self.words_until(alias.base.span.end);
                self.constraint(alias.condition.as_ref());
            }
            DeclarationKind::Machine(machine) => self.machine(machine),
            DeclarationKind::Event(event) => self.group(|writer| {
                writer.token();
                writer.function(event);
            }),
            DeclarationKind::State(state) => self.state(state, span.end),
            DeclarationKind::Reaction(reaction) => self.reaction(reaction),
            DeclarationKind::Test(test) => {
                self.string(test.name_span, &[]);
                if self.at(OpenParenthesis) {
                    self.space();
                    self.parameters(&test.parameters);
                }
                self.group(|writer| writer.body(&test.body));
            }
        }
    }

    /// With all that stands between the modifiers and the name.
    fn function_name(&mut self, function: &Function) {
        while self.is_before(function.name.span.start) {
            let start = self.ahead(0).span.start;
            match (&function.mode, &function.result) {
                (FunctionMode::Create { object, .. }, _) if object.span.start == start => self.expression(object),
                (_, Some(result)) if result.span.start == start => self.words_until(result.span.end),
                _ if self.at(Less) => self.angles(),
                _ => self.token(),
            }
            self.space();
        }
        // An operator may be several tokens.
        self.token();
        while self.is_before(function.name.span.end) {
            self.token();
        }
    }

    /// From its parameters on. An event may have none.
    fn function(&mut self, function: &Function) {
        if self.at(OpenParenthesis) {
            self.parameters(&function.parameters);
        }

        let mut conditions: Vec<&Expr> = function.requires.iter().chain(&function.ensures).collect();
        conditions.sort_by_key(|condition| condition.span);
        if conditions.is_empty() && function.throws.is_empty() {
            if function.body.is_some() {
                self.space();
            }
            return self.function_body(function);
        }
        self.group(|writer| {
            writer.indent(|writer| {
                if let Some(last) = function.throws.last() {
                    writer.authors_line(" ");
                    writer.word();
                    writer.words_until(last.span.end);
                }
                for condition in conditions {
                    writer.authors_line(" ");
                    writer.word();
                    writer.expression(condition);
                }
            });
            if function.body.is_some() {
                writer.line(" ");
            }
        });
        self.function_body(function);
    }

    fn function_body(&mut self, function: &Function) {
        match &function.body {
            Some(Expr { kind: ExprKind::Block(statements), .. }) => self.block(statements),
            Some(template) => self.expression(template),
            None => {}
        }
    }

    pub(super) fn parameters(&mut self, parameters: &[Parameter]) {
        let inside = |writer: &mut Self| writer.items(parameters, Self::parameter);
        self.group(|writer| writer.enclosed("", inside));
    }

    /// At the start of a line, `where` is a name before some tokens.
    pub(super) fn constraint(&mut self, condition: Option<&Expr>) {
        let Some(condition) = condition else { return };
        self.indented_group(|writer| {
            if matches!(writer.ahead(1).kind, OpenBracket | Minus | Plus | Less) {
                writer.space();
            } else {
                writer.authors_line(" ");
            }
            writer.word();
            writer.expression(condition);
        });
    }
}
