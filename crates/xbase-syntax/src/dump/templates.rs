use super::{Dump, Node, nodes};
use crate::tree::*;

impl Dump for TemplatePart {
    fn node(&self) -> Node {
        match self {
            TemplatePart::Text(text) => quoted(text),
            TemplatePart::LineBreak => "break".node(),
            TemplatePart::LineBreakUnlessBlank => "break?".node(),
            TemplatePart::Value { value, indentation } => list!("value", value).and(indented(indentation)),
            TemplatePart::Variable(variable) => variable.node(),
            TemplatePart::If { arms, otherwise } => {
                let arms = arms.iter().map(|arm| list!("when", arm.condition).and(nodes(&arm.body)));
                Node::list("IF", arms).with("else", otherwise)
            }
            TemplatePart::For(repetition) => list!("FOR", repetition.variable, repetition.source)
                .with("before", &repetition.before)
                .with("separator", &repetition.separator)
                .with("after", &repetition.after)
                .and(indented(&repetition.indentation))
                .and(repetition.after.as_ref().and(indented(&repetition.after_indentation)))
                .and(nodes(&repetition.body)),
        }
    }
}

fn quoted(text: &str) -> Node {
    Literal::String(text.into()).node()
}

fn indented(indentation: &str) -> Option<Node> {
    (!indentation.is_empty()).then(|| Node::list("indent", [quoted(indentation)]))
}
