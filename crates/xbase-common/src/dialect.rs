//! Everything in which `.xtend` files differ from `.xbase` files.
//!
//! A stage never asks which dialect it has. It asks for the one rule that concerns it.

/// The rules by which a file is read. Its name's ending chooses them.
#[derive(Debug, PartialEq, Eq)]
pub struct Dialect {
    /// The ending of its files, without the dot.
    pub extension: &'static str,
    /// Whether it has the forms that Eclipse lacks, such as scripts, records, contracts and interpolation.
    pub additions: bool,
    /// Whether a template is a `StringConcatenation` or its client, and not a `String`.
    pub concatenation_templates: bool,
    /// Whether `@Accessors`, `@Data` and their kin generate members.
    pub active_annotations: bool,
}

impl Dialect {
    pub const XBASE: Dialect =
        Dialect { extension: "xbase", additions: true, concatenation_templates: false, active_annotations: false };

    /// Eclipse's meaning and binary interface, wherever ours differ.
    pub const XTEND: Dialect =
        Dialect { extension: "xtend", additions: false, concatenation_templates: true, active_annotations: true };

    pub const ALL: [&'static Dialect; 2] = [&Dialect::XBASE, &Dialect::XTEND];

    /// The dialect whose files have the ending of `path`, if any has.
    pub fn by_ending(path: &str) -> Option<&'static Dialect> {
        let (_, ending) = path.rsplit_once('.')?;
        Dialect::ALL.into_iter().find(|dialect| dialect.extension == ending)
    }
}
