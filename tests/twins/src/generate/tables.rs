//! `decide`. Its twin tests the rows one by one.

use super::code::braces;
use super::types::{BOOLEAN, INT, LONG};
use super::{Code, Generator, Goal, Level};

impl Generator<'_> {
    /// A table on a number and a truth value, with subjects or with conditions.
    pub(super) fn table(&mut self, goal: Goal) -> Option<Code> {
        let ty = self.pick(&[INT, LONG]);
        let (number, flag) = (self.exact(ty), self.exact(BOOLEAN));
        let (low, high) = (self.pick(&[-3, 0, 1]), self.pick(&[2, 5, 100]));
        let (n, b) = (self.name("n"), self.name("b"));
        let (java_n, java_b) = (&number.java, &flag.java);
        let mut rows = [
            (format!("< {low}, _"), format!("{n} < {low}"), format!("{java_n} < {low}")),
            (
                format!("{low}..<{high}, true"),
                format!("{low} <= {n} < {high} && {b}"),
                format!("{java_n} >= {low} && {java_n} < {high} && {java_b}"),
            ),
            (format!(">= {high}, true"), format!("!({n} < {high} || !{b})"), format!("{java_n} >= {high} && {java_b}")),
            (
                format!("{low} | > {low}, false"),
                format!("{n} >= {low} && !{b}"),
                format!("{java_n} >= {low} && !{java_b}"),
            ),
        ];
        let turn = self.pick(&[0, 1, 2, 3]);
        rows.rotate_left(turn);
        let (has_subjects, has_default, result) = (self.chance(60), self.chance(30), self.result(goal));
        self.size /= 2;
        let mut lines = Vec::new();
        for (position, (cells, condition, java)) in rows.iter().enumerate() {
            let is_last = position + 1 == rows.len();
            let opening = if position == 0 { "" } else { "} else " };
            self.emit(if is_last { "} else {".into() } else { format!("{opening}if ({java}) {{") });
            let body = self.branch(goal, &result, position > 0).closed();
            let test = if has_subjects { cells } else { condition };
            lines.push(if is_last && has_default {
                format!("default : {body}")
            } else {
                format!("case {test} : {body}")
            });
        }
        self.emit("}");
        let rows = braces(&lines.join("\n"));
        if has_subjects {
            return Some(Code::new(Level::Open, format!("decide ({}), ({}) {rows}", number.xbase, flag.xbase), result));
        }
        let values = vec![format!("val {n} = {}", number.xbase), format!("val {b} = {}", flag.xbase)];
        Some(Code::block(values, Code::new(Level::Open, format!("decide {rows}"), result)))
    }
}
