//! `@FinalFieldsConstructor`. On a class that declares no constructor, `@Data` and `@Accessors` imply it.

use xbase_common::{Flags, Span, name};
use xbase_syntax::tree::{self, ExprKind, Identifier};

use super::AnnotatedClass;
use super::plan::Planner;
use crate::model::{BuiltIn, DefinitionKind, Generated, GeneratedKind, Program};
use crate::problems::{GenerationProblem, GenerationWarning};

/// Turns the default constructor, or an empty one that has the annotation, into the generated one.
pub(super) fn reserve(program: &mut Program, class: &mut AnnotatedClass) {
    let implying = [BuiltIn::FinalFieldsConstructor, BuiltIn::Data, BuiltIn::Accessors];
    let is_implied = implying.into_iter().any(|annotation| class.mark(annotation).is_some());
    for id in program.members_of(class.name).collect::<Vec<_>>() {
        let file = &mut program.files[id.file];
        let is_marked = class.mark_on(id, BuiltIn::FinalFieldsConstructor).is_some();
        let span = match file.definitions[id.index].kind {
            DefinitionKind::DefaultConstructor(span) if is_implied => span,
            DefinitionKind::Constructor(written) if is_marked => {
                let span = written.name.span;
                if !is_empty(written) {
                    file.problems.report(span, GenerationProblem::ConstructorNotEmpty);
                } else if class.reserved_constructor.is_some() {
                    file.problems.report(span, GenerationProblem::ConstructorExists);
                }
                if !is_empty(written) || class.reserved_constructor.is_some() {
                    continue;
                }
                span
            }
            _ => continue,
        };
        file.definitions[id.index].kind = DefinitionKind::Generated(constructor_at(span));
        class.reserved_constructor = Some(id);
    }
}

fn is_empty(constructor: &tree::Function) -> bool {
    let has_empty_body = |body: &tree::Expr| matches!(&body.kind, ExprKind::Block(statements) if statements.is_empty());
    constructor.parameters.is_empty() && constructor.body.as_ref().is_none_or(has_empty_body)
}

fn constructor_at(span: Span) -> Generated {
    Generated::new(Identifier { name: name!("<init>"), span }, GeneratedKind::Constructor)
}

impl Planner<'_, '_> {
    pub(super) fn plan_constructor(&mut self) {
        let on_class = self.class.mark(BuiltIn::FinalFieldsConstructor);
        let reserved = self.class.reserved_constructor.map(|id| self.program.definition(id));
        if on_class.is_none() && reserved.is_none() {
            return;
        }
        let has_parameters = self.resolve(|it| !it.constructor_parameters(self.class.name, self.class.span).is_empty());
        if let Some(mark) = on_class.filter(|_| !has_parameters) {
            self.report(mark.span, GenerationWarning::NoFinalFields);
        }
        let written = reserved.and_then(|definition| definition.declarations.first()?.name());
        let flags = match reserved {
            Some(reserved) if written.is_some() || !has_parameters => reserved.flags,
            None if !has_parameters => return,
            _ => Flags::PUBLIC,
        };
        let span = written.map_or(self.class.span, |name| name.span);
        let is_asked_twice = on_class.is_some() && written.is_some() && has_parameters;
        if !self.add(constructor_at(span), flags) || is_asked_twice {
            self.report(on_class.map_or(span, |mark| mark.span), GenerationProblem::ConstructorExists);
        }
    }
}
