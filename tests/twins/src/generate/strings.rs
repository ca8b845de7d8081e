//! Concatenation and interpolation.

use super::{Code, Generator, Level, Type};

impl Generator<'_> {
    pub(super) fn concatenation(&mut self, ty: Type) -> Option<Code> {
        if ty != Type::String {
            return None;
        }
        let text = if self.chance(30) { self.interpolation() } else { self.sum_of_strings() };
        Some(self.capped(text))
    }

    fn sum_of_strings(&mut self) -> Code {
        let (mut left, mut right) = (Type::String, self.printable_type());
        if self.chance(25) {
            (left, right) = (right, left);
        }
        let mut left = self.exact(left);
        // As in Java, an operand becomes a string before the next is evaluated.
        left.java = self.hold(Type::String, format!("\"\" + {}", left.java));
        let right = self.exact(right);
        let mut sum = self.joined(&left, &right);
        self.several(3, |this| {
            let next = this.printable();
            sum = this.joined(&sum, &next);
        });
        sum
    }

    fn joined(&mut self, left: &Code, right: &Code) -> Code {
        self.value(
            Type::String,
            Level::Sum,
            left.infix(Level::Sum, "+", right),
            format!("{} + {}", left.java, right.java),
        )
    }

    fn interpolation(&mut self) -> Code {
        let mut java = "\"\"".to_owned();
        let (quote, hash) = self.pick(&[('"', ""), ('"', ""), ('\'', ""), ('"', "#")]);
        let parts = self.several(4, |this| {
            let (hole, text) = (this.printable(), this.pick(&["", "", " ", "; "]));
            java = this.hold(Type::String, format!("{java} + {} + \"{text}\"", hole.java));
            format!("\\{hash}{{{}}}{text}", hole.xbase)
        });
        Code::new(Level::Primary, format!("{hash}{quote}{}{quote}{hash}", parts.concat()), java)
    }

    fn printable(&mut self) -> Code {
        let ty = self.printable_type();
        self.exact(ty)
    }

    fn printable_type(&mut self) -> Type {
        Some(self.handy_type()).filter(|ty| ty.is_scalar() || matches!(ty, Type::List(_))).unwrap_or(Type::Cell)
    }

    /// Bounds the length of a string that may be built from itself again and again.
    pub(super) fn capped(&mut self, text: Code) -> Code {
        if !self.scope.repeats {
            return text;
        }
        self.value(Type::String, Level::Primary, format!("cap({})", text.xbase), format!("cap({})", text.java))
    }
}
