//! The top level of a file.

use xbase_syntax::TokenKind::*;
use xbase_syntax::tree::{
    Declaration, DeclarationKind, EnumConstant, Expr, ExprKind, File, Function, FunctionMode, Parameter,
};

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

    fn declaration(&mut self, declaration: &Declaration) {
        if declaration.private {
            self.word();
        }
        self.word();
        match &declaration.kind {
            DeclarationKind::Function(function) => self.group(|writer| writer.function(function)),
            DeclarationKind::Field(variable) => self.variable(variable),
            DeclarationKind::Record(record) => {
                self.token();
                self.angles();
                self.parameters(&record.components);
                self.constraint(record.condition.as_ref());
            }
            DeclarationKind::Enum(enumeration) => {
                self.token();
                self.angles();
                self.space();
                self.group(|writer| writer.enclosed(" ", |writer| writer.constants(&enumeration.constants)));
            }
            DeclarationKind::Alias(alias) => {
                self.token();
                self.spaced();
                self.words_until(alias.base.span.end);
                self.constraint(alias.condition.as_ref());
            }
            DeclarationKind::Test(test) => {
                self.string(test.name_span, &[]);
                self.group(|writer| writer.body(&test.body));
            }
        }
    }

    fn function(&mut self, function: &Function) {
        let name = function.name.span;
        let signature = function.result.as_ref().map_or(name, |result| result.span);
        while self.is_before(signature.start) {
            match &function.mode {
                FunctionMode::Create(object) if self.at(New) => self.expression(object),
                _ if self.at(Less) => self.angles(),
                _ => self.token(),
            }
            self.space();
        }
        self.words_until(name.end);
        self.parameters(&function.parameters);

        let mut conditions: Vec<&Expr> = function.requires.iter().chain(&function.ensures).collect();
        conditions.sort_by_key(|condition| condition.span);
        if conditions.is_empty() && function.throws.is_empty() {
            return self.body(&function.body);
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
            writer.line(" ");
        });
        if let ExprKind::Block(statements) = &function.body.kind {
            self.block(statements);
        }
    }

    fn parameters(&mut self, parameters: &[Parameter]) {
        let inside = |writer: &mut Self| writer.items(parameters, Self::parameter);
        self.group(|writer| writer.enclosed("", inside));
    }

    fn constants(&mut self, constants: &[EnumConstant]) {
        let has_values = constants.iter().any(|constant| constant.value.is_some());
        let write = if has_values { Self::items } else { Self::filled_items };
        write(self, constants, |writer: &mut Self, constant: &EnumConstant| {
            writer.token();
            if let Some(value) = &constant.value {
                writer.spaced();
                writer.expression(value);
            }
        });
    }

    /// At the start of a line, `where` is a name before some tokens.
    fn constraint(&mut self, condition: Option<&Expr>) {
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
