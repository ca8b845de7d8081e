//! The values of numbers and strings.

mod number;
mod quotes;
mod string;

pub(crate) use number::{most_negative, number};
pub(crate) use quotes::Quotes;
pub(crate) use string::StringReader;
