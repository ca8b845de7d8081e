//! What each code means. The texts are in `explanations/`, from which `docs/errors.md` is also made.

use xbase_common::Code;

use crate::codes;

const STAGES: [&[Code]; 6] = [
    xbase_syntax::codes::ALL,
    xbase_resolve::codes::ALL,
    xbase_codegen::codes::ALL,
    xbase_dependencies::codes::ALL,
    xbase_ecore::codes::ALL,
    codes::ALL,
];

/// Each entry stands under a heading such as `## E0101`.
const PAGES: [&str; 11] = [
    include_str!("../explanations/syntax.md"),
    include_str!("../explanations/java.md"),
    include_str!("../explanations/names.md"),
    include_str!("../explanations/types.md"),
    include_str!("../explanations/calls.md"),
    include_str!("../explanations/guarantees.md"),
    include_str!("../explanations/declarations.md"),
    include_str!("../explanations/classes.md"),
    include_str!("../explanations/environment.md"),
    include_str!("../explanations/metamodels.md"),
    include_str!("../explanations/warnings.md"),
];

/// What an error or a warning means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Explanation {
    /// The code, with its title.
    pub code: Code,
    /// The rule, an example that breaks it, and the fix: paragraphs and fenced blocks, without a heading.
    pub markdown: &'static str,
}

impl Explanation {
    /// That of a code such as `E0101`, in either case.
    pub fn of(id: &str) -> Option<Explanation> {
        Explanation::all().find(|explanation| explanation.code.id.eq_ignore_ascii_case(id))
    }

    /// That of a warning's code. For any other text, says why it cannot be switched off.
    pub fn of_warning(id: &str) -> Result<Explanation, String> {
        match Explanation::of(id) {
            Some(explanation) if explanation.code.id.starts_with('W') => Ok(explanation),
            Some(_) => Err(format!("`{id}` is an error, and only warnings can be switched off")),
            None => Err(format!("no warning has the code `{id}`")),
        }
    }

    /// One for each code, in the order of the codes.
    pub fn all() -> impl Iterator<Item = Explanation> {
        entries()
            .filter_map(|(id, markdown)| Some(Explanation { code: all_codes().find(|code| code.id == id)?, markdown }))
    }
}

fn all_codes() -> impl Iterator<Item = Code> {
    STAGES.into_iter().flatten().copied()
}

fn entries() -> impl Iterator<Item = (&'static str, &'static str)> {
    let sections = PAGES.into_iter().flat_map(|page| page.trim_start_matches("## ").split("\n## "));
    sections.filter_map(|section| section.split_once('\n')).map(|(id, markdown)| (id.trim(), markdown.trim()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_code_has_one_entry_and_they_are_in_order() {
        let mut codes: Vec<_> = all_codes().map(|code| code.id).collect();
        codes.sort_unstable();
        assert!(codes.is_sorted_by(|a, b| a < b), "two stages share a code");
        assert_eq!(entries().map(|(id, _)| id).collect::<Vec<_>>(), codes, "see crates/xbase-compiler/explanations");
    }
}
