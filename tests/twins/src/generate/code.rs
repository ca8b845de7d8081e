//! Pieces of text.

/// A generated expression.
#[derive(Clone)]
pub(super) struct Code {
    pub(super) level: Level,
    pub(super) xbase: String,
    /// A Java literal or a variable that keeps the value. Empty for a statement.
    pub(super) java: String,
}

/// How tightly the Xbase text binds, loosest first. Parentheses are written only where they are needed.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Level {
    /// May swallow what follows it: `if`, an assignment, the type of a cast.
    Open,
    Or,
    And,
    Not,
    Equality,
    Relation,
    Other,
    Sum,
    Product,
    Prefix,
    Postfix,
    Primary,
    Block,
}

impl Code {
    pub(super) fn new(level: Level, xbase: impl Into<String>, java: impl Into<String>) -> Code {
        Code { level, xbase: xbase.into(), java: java.into() }
    }

    pub(super) fn block(mut statements: Vec<String>, last: Code) -> Code {
        statements.push(last.xbase);
        Code::new(Level::Block, braces(&statements.join(";\n")), last.java)
    }

    /// The text as a left operand at this level.
    pub(super) fn at(&self, level: Level) -> String {
        if self.level >= level { self.xbase.clone() } else { format!("({})", self.xbase) }
    }

    /// The text as a right operand at this level.
    pub(super) fn above(&self, level: Level) -> String {
        if self.level > level { self.xbase.clone() } else { format!("({})", self.xbase) }
    }

    pub(super) fn receiver(&self) -> String {
        self.at(Level::Primary)
    }

    pub(super) fn index(&self, index: &Code) -> String {
        // After a call, the brackets could be a closure.
        let is_name = self.xbase.chars().all(char::is_alphanumeric);
        if is_name { format!("{}[{}]", self.xbase, index.xbase) } else { format!("({})[{}]", self.xbase, index.xbase) }
    }

    pub(super) fn infix(&self, level: Level, operator: &str, right: &Code) -> String {
        // Before a closure, a word is the name of a method.
        let is_call = operator.starts_with(char::is_alphabetic) && right.xbase.starts_with('[');
        format!("{} {operator} {}", self.at(level), right.above(if is_call { Level::Block } else { level }))
    }

    /// The text where `else` or a case may follow.
    pub(super) fn closed(&self) -> String {
        if self.level == Level::Open { self.braced() } else { self.xbase.clone() }
    }

    pub(super) fn braced(&self) -> String {
        if self.level == Level::Block { self.xbase.clone() } else { braces(&self.xbase) }
    }
}

/// Arguments in Xbase and in Java.
pub(super) fn lists(codes: &[Code]) -> (String, String) {
    (commas(codes.iter().map(|code| code.xbase.clone())), commas(codes.iter().map(|code| code.java.clone())))
}

pub(super) fn commas(texts: impl IntoIterator<Item = String>) -> String {
    texts.into_iter().collect::<Vec<_>>().join(", ")
}

pub(super) fn braces(text: &str) -> String {
    enclose('{', text, '}')
}

pub(super) fn enclose(open: char, text: &str, close: char) -> String {
    if text.contains('\n') {
        format!("{open}\n  {}\n{close}", text.replace('\n', "\n  "))
    } else {
        format!("{open} {text} {close}")
    }
}

pub(super) fn indent_java(text: &str) -> String {
    let (mut indented, mut depth) = (String::new(), 0);
    for line in text.lines() {
        depth -= usize::from(line.starts_with('}'));
        indented.extend(std::iter::repeat_n("  ", depth).chain([line, "\n"]));
        depth += usize::from(line.ends_with('{'));
    }
    indented
}
