//! What the runtime's `TestRunner` and `MutantRunner` read. Their comments give the protocol.

use std::fmt::Display;

use super::Case;
use crate::arguments;

#[derive(Clone, Default)]
pub(super) struct Requests(Vec<u8>);

impl Requests {
    pub(super) fn for_tests(arguments: &arguments::Test, cases: &[Case<'_>]) -> Requests {
        let mut requests = Requests::default();
        requests.add("seed", arguments.seed);
        requests.add("cases", arguments.cases);
        for Case { test, is_contract, .. } in cases {
            let method = format_args!("{}\t{}\t{}", test.class, test.method, test.descriptor);
            requests.add(if *is_contract { "contract" } else { "test" }, method);
            for line in test.inputs.iter().flatten() {
                let (word, rest) = line.split_once(' ').unwrap_or((line, ""));
                requests.add(word, rest);
            }
        }
        requests
    }

    pub(super) fn add(&mut self, word: &str, rest: impl Display) {
        let escaped = rest.to_string().replace('\\', "\\\\").replace('\n', "\\n").replace('\r', "\\r");
        self.0.extend([word, " ", &escaped, "\n"].into_iter().flat_map(str::bytes));
    }

    pub(super) fn add_class(&mut self, word: &str, class: &xbase_compiler::ClassFile) {
        let digits = class.bytes.iter().flat_map(|byte| [byte >> 4, byte & 15]);
        let digits: String = digits.filter_map(|digit| char::from_digit(digit.into(), 16)).collect();
        self.add(word, format_args!("{digits} {}", class.name));
    }

    pub(super) fn bytes(&self) -> &[u8] {
        &self.0
    }
}
