//! Nested patterns over tuples, records, pairs and map entries. The twin has only their leaves.

use super::code::commas;
use super::scope::Kind;
use super::{Code, Generator, Goal, Level, Type};

/// A value, and how it comes apart.
struct Value {
    code: Code,
    /// As Xbase writes it.
    ty: String,
    shape: Shape,
}

enum Shape {
    Leaf(Type),
    Parts(Vec<Value>),
}

impl Generator<'_> {
    /// `{ val (a, (_, b)) = new Parts(1, 'k' -> 2); … }`
    pub(super) fn nested_destructuring(&mut self, goal: Goal) -> Option<Code> {
        Some(self.scoped(|this| {
            let size = this.size;
            this.size /= 2;
            let whole = this.composite(2, false);
            this.size = size;
            let (word, kind) = this.pick(&[("val", Kind::Val), ("var", Kind::Var)]);
            let known = this.scope.variables.len();
            let mut statements = vec![format!("{word} {} = {}", this.nested_pattern(&whole, kind), whole.code.xbase)];
            let variables = this.scope.variables[known..].to_vec();
            statements.extend(this.log_variables(50, &variables));
            Code::block(statements, this.expression(goal))
        }))
    }

    /// A tuple that is read by an accessor has boxed parts, as a pair and an entry always have.
    fn composite(&mut self, depth: u32, is_read_by_accessor: bool) -> Value {
        let lot = self.random.u32(..10);
        let (is_generic, is_tuple) = (lot < 4, (4..7).contains(&lot));
        let is_boxed = is_generic || (is_tuple && is_read_by_accessor);
        let count = if is_generic { 2 } else { self.pick(&[2, 2, 3]) };
        let parts: Vec<_> = (0..count).map(|_| self.part(depth, is_boxed, is_read_by_accessor || !is_tuple)).collect();
        let values = commas(parts.iter().map(|part| part.code.xbase.clone()));
        let types = commas(parts.iter().map(|part| part.ty.clone()));
        let (level, xbase, ty) = match lot {
            0..2 => (Level::Other, parts[0].code.infix(Level::Other, "->", &parts[1].code), format!("Pair<{types}>")),
            2..4 => (Level::Primary, format!("new AbstractMap.SimpleEntry({values})"), format!("Map.Entry<{types}>")),
            _ if is_tuple => (Level::Primary, format!("({values})"), format!("({types})")),
            _ => {
                let name = self.name("Parts");
                let components = commas(parts.iter().enumerate().map(|(at, part)| format!("{} part{at}", part.ty)));
                self.member(|_| format!("record {name}({components})"));
                (Level::Primary, format!("new {name}({values})"), name)
            }
        };
        Value { code: Code::new(level, xbase, ""), ty, shape: Shape::Parts(parts) }
    }

    fn part(&mut self, depth: u32, is_boxed: bool, is_read_by_accessor: bool) -> Value {
        let nested = self.maybe(if depth > 0 { 25 } else { 0 }, |this| this.composite(depth - 1, is_read_by_accessor));
        nested.unwrap_or_else(|| {
            let ty = if is_boxed { self.object_type() } else { self.scalar_type() };
            Value { code: self.exact(ty), ty: ty.xbase(), shape: Shape::Leaf(ty) }
        })
    }

    fn nested_pattern(&mut self, value: &Value, kind: Kind) -> String {
        match &value.shape {
            Shape::Leaf(ty) => self.leaf_pattern(*ty, &value.code.java, kind),
            Shape::Parts(parts) => format!("({})", commas(parts.iter().map(|part| self.nested_pattern(part, kind)))),
        }
    }
}
