//! Starts a pipeline from whatever yields its elements.

use xbase_common::{Constant, JavaString, name};
use xbase_typed::build::At;
use xbase_typed::{Expr, ExprKind, Type, method_ref};

use super::Fuser;
use super::library::{Source, Stage, into_operands, next};
use super::pipeline::{Layer, Pipeline};

impl Fuser<'_> {
    /// `consumer` is the place of the call that asks for the elements, to which a failing iterator is traced.
    pub(super) fn open(&mut self, source: Expr, consumer: At) -> Pipeline {
        self.open_for(source, consumer, None)
    }

    /// `viewer` is the stage that takes the source, and its place.
    fn open_for(&mut self, source: Expr, consumer: At, viewer: Option<(Stage, At)>) -> Pipeline {
        let source = match Source::of(&source) {
            Source::Range => return self.count(source, consumer),
            Source::Stage(stage) => {
                let at = At(source.span);
                let mut operands = into_operands(source);
                let mut pipeline = self.open_for(next(&mut operands), consumer, Some((stage, at)));
                self.add_stage(&mut pipeline, stage, operands.next(), [at, consumer]);
                return pipeline;
            }
            Source::Array => next(&mut into_operands(next(&mut into_operands(source)))),
            Source::Unknown => consumer.block(vec![source], Type::Reference(name!("java/lang/Iterable"))),
        };
        let mut setup = Vec::new();
        let source = self.hold(consumer, source, &mut setup);
        setup.extend(viewer.map(|(stage, at)| reject_null(at, at.read(source), stage)));

        let variable = self.temporary(source.ty.element().unwrap_or_else(Type::object));
        let mut layers = vec![Layer::ForEach { variable: variable.id, source: consumer.read(source) }];
        let element = match variable.ty {
            Type::Primitive(_) => self.pass_on(consumer, consumer.boxed(consumer.read(variable)), &mut layers),
            _ => variable,
        };
        Pipeline::new(setup, layers, element)
    }
}

/// A stage fails as soon as it is given null, in the library's words.
fn reject_null(at: At, source: Expr, stage: Stage) -> Expr {
    let parameter = if stage == Stage::MapList { "list" } else { "iterable" };
    let message = ExprKind::Constant(Constant::String(JavaString(parameter.encode_utf16().collect())));
    let check = method_ref!(Static "java/util/Objects" "requireNonNull" "(Ljava/lang/Object;Ljava/lang/String;)Ljava/lang/Object;");
    at.call(check, vec![source, at.expr(message, Type::string())], Type::object())
}
