use super::{Dump, Node, nodes};
use crate::tree::*;

impl Dump for Table {
    fn node(&self) -> Node {
        Node::list("decide", nodes(&self.subjects)).and(nodes(&self.rows))
    }
}

impl Dump for Row {
    fn node(&self) -> Node {
        let head = match &self.test {
            RowTest::Cells(cells) => Node::list("case", cells.iter().map(|it| Node::list("cell", nodes(&it.patterns)))),
            RowTest::Condition(condition) => list!("case", condition),
            RowTest::Default => Node::list("default", []),
        };
        head.and([self.body.node()])
    }
}

impl Dump for CellPattern {
    fn node(&self) -> Node {
        match self {
            CellPattern::Any => "_".node(),
            CellPattern::Comparison(operator, constant) => list!(&format!("{operator:?}"), constant),
            CellPattern::Range { low, high, is_exclusive } => {
                list!(if *is_exclusive { "..<" } else { ".." }, low, high)
            }
        }
    }
}
