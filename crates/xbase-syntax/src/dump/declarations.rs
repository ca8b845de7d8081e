use super::{Dump, Node, nodes};
use crate::tree::*;

impl Dump for Declaration {
    fn node(&self) -> Node {
        let node = match &self.kind {
            DeclarationKind::Function(function) => signature_and_body(list!("def", function.name), function),
            DeclarationKind::Constructor(constructor) => signature_and_body(list!("constructor"), constructor),
            DeclarationKind::Field(variable) => variable.node(),
            DeclarationKind::Class(class) => list!(&format!("{:?}", class.kind).to_lowercase(), class.name)
                .with("<>", &class.type_parameters)
                .with("extends", &class.superclass)
                .with("interfaces", &class.interfaces),
            DeclarationKind::Record(record) => list!(if record.is_failure { "failure" } else { "record" }, record.name)
                .with("<>", &record.type_parameters)
                .and(nodes(&record.components))
                .with("interfaces", &record.interfaces)
                .with("where", &record.condition),
            DeclarationKind::Enum(Enum { name, value_type, interfaces, constants, .. }) => {
                list!("enum", name).with("<>", value_type).with("interfaces", interfaces).and(nodes(constants))
            }
            DeclarationKind::Alias(alias) => {
                let form = match alias.tag {
                    None => "type",
                    Some(Tag::Extends) => "subtag",
                    Some(Tag::Super) => "supertag",
                };
                list!(form, alias.name, alias.base).with("where", &alias.condition)
            }
            DeclarationKind::Test(test) => list!("test", Literal::String(test.name.clone()))
                .with("parameters", &test.parameters)
                .and([test.body.node()]),
            DeclarationKind::Machine(machine) => list!("machine", machine.name).with("parameters", &machine.parameters),
            DeclarationKind::Event(event) => signature_and_body(list!("event", event.name), event),
            DeclarationKind::State(state) => list!("state", state.name),
            DeclarationKind::Reaction(reaction) => reaction.node(),
        };
        let is_shown =
            |modifier: &Modifier| !matches!(modifier, Modifier::Dispatch | Modifier::Cached | Modifier::Extension);
        let modifiers = self.modifiers.iter().filter(is_shown).map(|modifier| modifier.word().node());
        marked(nodes(&self.annotations).chain(modifiers), node.and(nodes(self.members())))
    }
}

/// `(marks… node)`, unless there are no marks.
fn marked(marks: impl Iterator<Item = Node>, node: Node) -> Node {
    let marks: Vec<Node> = marks.collect();
    if marks.is_empty() { node } else { Node::List(marks).and([node]) }
}

fn signature_and_body(head: Node, function: &Function) -> Node {
    let mode = match &function.mode {
        FunctionMode::Plain => None,
        FunctionMode::Dispatch => Some(list!("dispatch")),
        FunctionMode::Cached => Some(list!("cached")),
        FunctionMode::Create { name, object } => Some(Node::list("create", nodes(name)).and([object.node()])),
    };
    head.and(mode)
        .with("<>", &function.type_parameters)
        .with(if function.varargs { "varargs" } else { "parameters" }, &function.parameters)
        .with("result", &function.result)
        .with("throws", &function.throws)
        .with("requires", &function.requires)
        .with("ensures", &function.ensures)
        .and(nodes(&function.body))
}

impl Dump for Reaction {
    fn node(&self) -> Node {
        let head = match self.trigger {
            Trigger::Entry => list!("entry"),
            Trigger::Exit => list!("exit"),
            Trigger::Event(event) => list!("on", event),
            Trigger::Automatic => list!("automatic"),
        };
        head.with("if", &self.guard).with("->", &self.target).and(nodes(&self.action))
    }
}

impl Dump for Annotation {
    fn node(&self) -> Node {
        let head = format!("@{}", self.ty.node());
        if self.elements.is_empty() { head.node() } else { Node::list(&head, nodes(&self.elements)) }
    }
}

impl Dump for AnnotationElement {
    fn node(&self) -> Node {
        self.name.map_or_else(|| self.value.node(), |name| list!("=", name, self.value))
    }
}

impl Dump for EnumConstant {
    fn node(&self) -> Node {
        let constant = self.value.as_ref().map_or_else(|| self.name.node(), |value| list!(&self.name.name, value));
        marked(nodes(&self.annotations), constant)
    }
}

impl Dump for TypeParameter {
    fn node(&self) -> Node {
        if self.bounds.is_empty() { self.name.node() } else { Node::list(&self.name.name, nodes(&self.bounds)) }
    }
}

impl Dump for Parameter {
    fn node(&self) -> Node {
        if !self.pattern.is_empty() {
            return Node::list("pattern", nodes(&self.pattern));
        }
        let name = self.name.node();
        let typed = if let Some(ty) = &self.ty { Node::Atom(format!("{name}:{}", ty.node())) } else { name };
        marked(nodes(&self.annotations).chain(self.extension.then(|| "extension".node())), typed)
    }
}
