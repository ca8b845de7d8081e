//! A tree as s-expressions.

use crate::tree::*;

/// One line for each part of the file, without spans: two files have the same dump if they differ only in layout,
/// comments and the spelling of the same thing (`0x10` and `16`, `and` and `&&`).
pub fn dump(file: &File) -> String {
    let package = file.package.iter().map(|path| Node::list("package", [path_node(path)]));
    let parts = package.chain(nodes(&file.imports)).chain(nodes(&file.declarations)).chain(nodes(&file.script));
    parts.map(|part| part.to_string()).collect::<Vec<_>>().join("\n")
}

enum Node {
    Atom(String),
    List(Vec<Node>),
}

impl Node {
    fn list(head: &str, children: impl IntoIterator<Item = Node>) -> Node {
        Node::List(std::iter::once(head.node()).chain(children).collect())
    }

    /// Appends more children to a list.
    fn and(mut self, more: impl IntoIterator<Item = Node>) -> Node {
        if let Node::List(children) = &mut self {
            children.extend(more);
        }
        self
    }

    /// Appends `(head items…)`, unless there are no items.
    fn with<'a, T: Dump + 'a>(self, head: &str, items: impl IntoIterator<Item = &'a T>) -> Node {
        let items: Vec<Node> = nodes(items).collect();
        self.and((!items.is_empty()).then(|| Node::list(head, items)))
    }
}

impl std::fmt::Display for Node {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Node::Atom(text) => f.write_str(text),
            Node::List(children) => {
                f.write_str("(")?;
                for (index, child) in children.iter().enumerate() {
                    write!(f, "{}{child}", if index == 0 { "" } else { " " })?;
                }
                f.write_str(")")
            }
        }
    }
}

trait Dump {
    fn node(&self) -> Node;
}

macro_rules! list {
    ($head:expr $(, $child:expr)*) => { Node::list($head, [$($child.node()),*]) };
}

mod declarations;
mod tables;
mod templates;

fn nodes<'a, T: Dump + 'a>(items: impl IntoIterator<Item = &'a T>) -> impl Iterator<Item = Node> {
    items.into_iter().map(Dump::node)
}

fn joined<T: Dump>(items: &[T], separator: &str) -> String {
    nodes(items).map(|node| node.to_string()).collect::<Vec<_>>().join(separator)
}

fn path_node(path: &Path) -> Node {
    Node::Atom(joined(path, "."))
}

impl Dump for str {
    fn node(&self) -> Node {
        Node::Atom(self.to_string())
    }
}

impl Dump for Identifier {
    fn node(&self) -> Node {
        if self.name.is_empty() { "<missing>" } else { self.name.as_str() }.node()
    }
}

impl Dump for Import {
    fn node(&self) -> Node {
        let head = match self.kind {
            ImportKind::Type => "import",
            ImportKind::Static => "import-static",
            ImportKind::Extension => "import-extension",
        };
        Node::list(head, [path_node(&self.path)]).and(self.wildcard.then(|| "*".node()))
    }
}

impl Dump for Type {
    fn node(&self) -> Node {
        let bounds = |word, types: &[Type]| match types {
            [] => String::new(),
            _ => format!(" {word} {}", joined(types, " & ")),
        };
        Node::Atom(match &self.kind {
            TypeKind::Named { path, arguments } if arguments.is_empty() => joined(path, "."),
            TypeKind::Named { path, arguments } => format!("{}<{}>", joined(path, "."), joined(arguments, ", ")),
            TypeKind::Optional(base) => format!("{}?", base.node()),
            TypeKind::Array(element) => format!("{}[]", element.node()),
            TypeKind::Function { parameters, result } => format!("({})=>{}", joined(parameters, ", "), result.node()),
            TypeKind::Tuple(parts) => format!("({})", joined(parts, ", ")),
            TypeKind::Number(NumberType { range, decimals }) => {
                let range = range.map(|(low, high)| format!("[{low}|{high}]")).unwrap_or_default();
                format!("number{range}{}", decimals.map(|count| format!("{{{count}}}")).unwrap_or_default())
            }
            TypeKind::Wildcard { upper, lower } => format!("?{}{}", bounds("extends", upper), bounds("super", lower)),
            TypeKind::Error => "<error>".to_string(),
        })
    }
}

impl Dump for Expr {
    fn node(&self) -> Node {
        match &self.kind {
            ExprKind::Literal(literal) => literal.node(),
            ExprKind::Interpolation(parts) => Node::list("interpolate", nodes(parts)),
            ExprKind::TypeLiteral(ty) => list!("typeof", ty),
            ExprKind::Collection(kind, elements) => Node::list(&format!("{kind:?}"), nodes(elements)),
            ExprKind::Comprehension(comprehension) => {
                list!(&format!("{:?}Of", comprehension.kind), comprehension.element).and(nodes(&comprehension.clauses))
            }
            ExprKind::Closure(closure) => list!("closure")
                .and(closure.parameters.iter().map(|parameters| Node::List(nodes(parameters).collect())))
                .and(closure.parameters.iter().map(|_| "|".node()))
                .and(nodes(&closure.body)),
            ExprKind::Parenthesized(inner) => list!("parens", inner),
            ExprKind::Tuple(parts) => Node::list("tuple", nodes(parts)),
            ExprKind::Feature(feature) => feature.node(),
            ExprKind::New(new) => with_arguments(list!("new", new.ty), &new.arguments)
                .and(new.body.iter().map(|members| Node::list("class", nodes(members)))),
            ExprKind::Template(parts) => Node::list("template", nodes(parts)),
            ExprKind::Annotation(annotation) => annotation.node(),
            ExprKind::Index { target, index } => list!("index", target, index),
            ExprKind::Spread(rest) => list!("...", rest),
            ExprKind::Unary { operator, operand } => list!(&format!("{operator:?}"), operand),
            ExprKind::Binary { operator, left, right, .. } => list!(&format!("{operator:?}"), left, right),
            ExprKind::Assign { operator: None, target, value, .. } => list!("=", target, value),
            ExprKind::Assign { operator: Some(operator), target, value, .. } => {
                list!(&format!("{operator:?}="), target, value)
            }
            ExprKind::Postfix { operator, target, .. } => list!(&format!("Post{operator:?}"), target),
            ExprKind::Cast(value, ty) => list!("as", value, ty),
            ExprKind::InstanceOf(value, ty) => list!("instanceof", value, ty),
            ExprKind::Block(statements) => Node::list("block", nodes(statements)),
            ExprKind::Variable(variable) => variable.node(),
            ExprKind::If { arms, otherwise } => {
                let arms = arms.iter().flat_map(|arm| [arm.condition.node(), arm.body.node()]);
                Node::list("if", arms).and(nodes(otherwise.as_deref()))
            }
            ExprKind::Switch(switch) => {
                list!("switch").with("bind", &switch.binding).and(nodes(&switch.subject)).and(nodes(&switch.cases))
            }
            ExprKind::Table(table) => table.node(),
            ExprKind::ForEach { variable, source, body } => list!("each", variable, source, body),
            ExprKind::For(parts) => list!("for")
                .with("start", &parts.start)
                .with("test", &parts.condition)
                .with("step", &parts.step)
                .and([parts.body.node()]),
            ExprKind::While { condition, body } => list!("while", condition, body),
            ExprKind::DoWhile { body, condition } => list!("do", body, condition),
            ExprKind::Try(parts) => list!("try")
                .and(nodes(&parts.resources))
                .and([parts.body.node()])
                .and(nodes(&parts.catches))
                .with("finally", &parts.finally),
            ExprKind::Synchronized { lock, body } => list!("synchronized", lock, body),
            ExprKind::Return(value) => Node::list("return", nodes(value.as_deref())),
            ExprKind::Throw(value) => list!("throw", value),
            ExprKind::Assert(it) => list!("assert", it.subject).and(nodes(&it.thrown)).and(nodes(&it.message)),
            ExprKind::Error => "<error>".node(),
        }
    }
}

impl Dump for Literal {
    fn node(&self) -> Node {
        Node::Atom(match self {
            Literal::Null => "null".to_string(),
            Literal::Boolean(value) => value.to_string(),
            Literal::Int(value) => value.to_string(),
            Literal::Long(value) => format!("{value}L"),
            Literal::Float(value) => format!("{value:?}f"),
            Literal::Double(value) => format!("{value:?}d"),
            Literal::BigInteger { digits, radix: 10, exponent } => format!("{digits}e{exponent}bi"),
            Literal::BigInteger { digits, radix, .. } => format!("{radix}r{digits}bi"),
            Literal::BigDecimal(text) => format!("{text}bd"),
            Literal::String(text) => {
                let characters = char::decode_utf16(text.0.iter().copied()).map(|decoded| match decoded {
                    Ok(character) => character.escape_debug().to_string(),
                    Err(half) => format!("\\u{:04x}", half.unpaired_surrogate()),
                });
                format!("'{}'", characters.collect::<String>())
            }
        })
    }
}

impl Dump for Feature {
    fn node(&self) -> Node {
        let head = match &self.receiver {
            Some((receiver, Access::Plain)) => list!(".", receiver, self.name),
            Some((receiver, Access::NullSafe)) => list!("?.", receiver, self.name),
            Some((receiver, Access::Static)) => list!("::", receiver, self.name),
            None => match (&self.type_arguments[..], &self.arguments) {
                ([], Arguments { parentheses: None, trailing: None, .. }) => return self.name.node(),
                _ => list!("call", self.name),
            },
        };
        with_arguments(head.with("<>", &self.type_arguments), &self.arguments)
    }
}

fn with_arguments(head: Node, arguments: &Arguments) -> Node {
    let listed = arguments.parentheses.map(|_| Node::list("args", nodes(&arguments.listed)));
    head.and(listed).and(nodes(&arguments.trailing))
}

impl Dump for Clause {
    fn node(&self) -> Node {
        match self {
            Clause::For(variable, source) => list!("for", variable, source),
            Clause::If(condition) => list!("if", condition),
        }
    }
}

impl Dump for Variable {
    fn node(&self) -> Node {
        let declared = Parameter {
            extension: self.extension,
            pattern: self.pattern.clone(),
            ..Parameter::new(self.ty.clone(), self.name)
        };
        list!(if self.mutable { "var" } else { "val" }, declared).and(nodes(&self.value))
    }
}

impl Dump for Case {
    fn node(&self) -> Node {
        Node::List(nodes(&self.labels).chain([self.body.node()]).collect())
    }
}

impl Dump for CaseLabel {
    fn node(&self) -> Node {
        match (&self.guards[..], &self.value) {
            ([], None) => "default".node(),
            ([], Some(value)) => list!("case", value),
            (guards, value) => Node::list("guard", nodes(guards)).and(nodes(value)),
        }
    }
}

impl Dump for Catch {
    fn node(&self) -> Node {
        Node::list("catch", nodes(&self.types)).and([self.name.node(), self.body.node()])
    }
}
