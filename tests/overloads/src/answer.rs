use std::fmt;

/// What a compiler makes of a call.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Answer {
    /// The overload with this index.
    Overload(usize),
    /// A method of the library or the JDK, or a built-in operator, by the class of its result.
    Other(String),
    /// The code of the first error. Eclipse adds the type that the call has all the same.
    Refused(String),
}

impl Answer {
    /// Reads the simple name of a call's type, or `!` and a code.
    pub(crate) fn parse(text: &str) -> Answer {
        if let Some(code) = text.strip_prefix('!') {
            return Answer::Refused(code.into());
        }
        let class = text.split('<').next().unwrap_or(text);
        let class = class.rsplit(['.', '$']).next().unwrap_or(class);
        match class.strip_prefix('R').and_then(|index| index.parse().ok()) {
            Some(index) => Answer::Overload(index),
            None => Answer::Other(class.into()),
        }
    }
}

impl fmt::Display for Answer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Answer::Overload(index) => write!(f, "R{index}"),
            Answer::Other(class) => write!(f, "{class}"),
            Answer::Refused(code) => write!(f, "!{code}"),
        }
    }
}
