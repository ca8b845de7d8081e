//! Asks the application for the types of its names, all in one question.

use xbase_compiler::NameProvider;

#[derive(Debug)]
pub(super) struct ApplicationNames;

impl NameProvider for ApplicationNames {
    /// If the pipes have broken, the answer to the request fails too.
    fn types_of(&self, names: &[&str]) -> Vec<Option<String>> {
        let types = super::ask("names", names).unwrap_or_default();
        types.into_iter().map(|ty| String::from_utf8(ty).ok().filter(|ty| !ty.is_empty())).collect()
    }

    fn starting_with(&self, prefix: &str) -> Vec<String> {
        let names = super::ask("prefix", &[prefix]).unwrap_or_default();
        names.into_iter().filter_map(|name| String::from_utf8(name).ok()).collect()
    }
}
