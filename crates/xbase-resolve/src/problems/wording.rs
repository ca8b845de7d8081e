//! Phrases that several families share.

use std::fmt;

use xbase_common::{Name, name};

/// A member as messages name it: `String.indexOf(String, int)`, `new File(String)`, `System.out`.
#[derive(Clone)]
pub(crate) struct ShownMember {
    /// The simple name of its class. It is empty for a name of the host's.
    pub(crate) class: &'static str,
    pub(crate) name: Name,
    /// Absent for a field. For varargs, the last is the type of one element.
    pub(crate) parameters: Option<Vec<String>>,
    pub(crate) is_varargs: bool,
}

impl fmt::Display for ShownMember {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.name == name!("<init>") {
            write!(f, "new {}", self.class)?;
        } else if self.class.is_empty() {
            write!(f, "{}", self.name)?;
        } else {
            write!(f, "{}.{}", self.class, self.name)?;
        }
        match &self.parameters {
            Some(parameters) => write!(f, "({}{})", parameters.join(", "), if self.is_varargs { "..." } else { "" }),
            None => Ok(()),
        }
    }
}

/// What a call asks for, before an overload is chosen.
#[derive(Clone, Copy)]
pub(crate) enum CalledName {
    /// With the simple name of the class.
    Constructor(&'static str),
    /// Its name, or for an operator its symbol.
    Member(Name),
}

impl fmt::Display for CalledName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            CalledName::Constructor(class) => write!(f, "new {class}"),
            CalledName::Member(name) => write!(f, "{name}"),
        }
    }
}

/// `no arguments`, `1 argument`, `2 arguments`
pub(super) fn count(number: usize, noun: &str) -> String {
    match number {
        0 => format!("no {noun}s"),
        1 => format!("1 {noun}"),
        _ => format!("{number} {noun}s"),
    }
}

/// Each in backquotes.
pub(super) fn quoted_list(items: impl IntoIterator<Item = impl fmt::Display>, separator: &str) -> String {
    items.into_iter().map(|item| format!("`{item}`")).collect::<Vec<_>>().join(separator)
}
