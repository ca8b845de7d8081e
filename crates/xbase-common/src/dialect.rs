//! Everything in which `.xtend` files differ from `.xbase` files.
//!
//! A stage never asks which dialect it has. It asks for the one rule that concerns it.

/// The rules by which a file is read. Its name's ending chooses them.
#[derive(Debug, PartialEq, Eq)]
pub struct Dialect {
    /// The ending of its files, without the dot.
    pub extension: &'static str,
    /// It has the forms that Eclipse lacks, such as scripts, records, contracts and interpolation.
    pub additions: bool,
    /// Any brace after `new T(…)` opens an anonymous class, also one that could be a block.
    pub brace_opens_class: bool,
    /// A template is a `StringConcatenation` or its client, and not a `String`.
    pub concatenation_templates: bool,
    /// `@Accessors`, `@Data` and their kin generate members.
    pub active_annotations: bool,
    /// Each case of a `dispatch` function is a method `_name`, and the first that fits in a fixed order is taken.
    pub overridable_dispatch: bool,
    /// `create` takes any expression, runs its body outside any lock, and keeps the object if that throws.
    pub unguarded_create: bool,
    /// A type that depends on itself is `Object` meanwhile, and no error.
    pub recursive_inference: bool,
    /// Where our inference gives a member another type than Eclipse's does, it gets the latter.
    pub eclipse_signatures: bool,
    /// A missing value beside a primitive is zero, and not null.
    pub zero_for_missing: bool,
    /// A type test also narrows a field that is not final.
    pub narrows_mutable_fields: bool,
    /// `#{…}` is in the order of the hash codes, and not as written.
    pub hashed_literals: bool,
    /// `case true` is a condition, even where the subject is a boolean.
    pub boolean_case_is_condition: bool,
}

impl Dialect {
    pub const XBASE: Dialect = Dialect {
        extension: "xbase",
        additions: true,
        brace_opens_class: false,
        concatenation_templates: false,
        active_annotations: false,
        overridable_dispatch: false,
        unguarded_create: false,
        recursive_inference: false,
        eclipse_signatures: false,
        zero_for_missing: false,
        narrows_mutable_fields: false,
        hashed_literals: false,
        boolean_case_is_condition: false,
    };

    /// Eclipse's meaning and binary interface, wherever ours differ.
    pub const XTEND: Dialect = Dialect {
        extension: "xtend",
        additions: false,
        brace_opens_class: true,
        concatenation_templates: true,
        active_annotations: true,
        overridable_dispatch: true,
        unguarded_create: true,
        recursive_inference: true,
        eclipse_signatures: true,
        zero_for_missing: true,
        narrows_mutable_fields: true,
        hashed_literals: true,
        boolean_case_is_condition: true,
    };

    pub const ALL: [&'static Dialect; 2] = [&Dialect::XBASE, &Dialect::XTEND];

    /// The dialect whose files have the ending of `path`, if any has.
    pub fn by_ending(path: &str) -> Option<&'static Dialect> {
        let (_, ending) = path.rsplit_once('.')?;
        Dialect::ALL.into_iter().find(|dialect| dialect.extension == ending)
    }
}
