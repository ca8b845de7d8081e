//! The words that editors offer and colour, though they name nothing.

/// Those that the lexer knows.
pub(super) const KEYWORDS: &[&str] = &[
    "as",
    "case",
    "catch",
    "default",
    "do",
    "else",
    "extends",
    "false",
    "finally",
    "for",
    "if",
    "instanceof",
    "new",
    "null",
    "return",
    "super",
    "switch",
    "synchronized",
    "throw",
    "true",
    "try",
    "typeof",
    "val",
    "var",
    "while",
];

/// Keywords in some positions, and names in all others.
pub(super) const CONTEXTUAL_KEYWORDS: &[&str] = &[
    "and",
    "assert",
    "cached",
    "class",
    "create",
    "def",
    "dispatch",
    "ensures",
    "enum",
    "extension",
    "import",
    "mod",
    "not",
    "or",
    "package",
    "private",
    "record",
    "rem",
    "requires",
    "static",
    "test",
    "throws",
    "type",
    "where",
];

pub(super) const PRIMITIVE_TYPES: &[&str] =
    &["boolean", "byte", "char", "double", "float", "int", "long", "short", "void"];

pub(super) fn is_name_part(letter: char) -> bool {
    letter.is_alphanumeric() || letter == '_' || letter == '$'
}

/// Whether the text is a name, and no operator.
pub(super) fn is_name(text: &str) -> bool {
    text.trim_start_matches('^').starts_with(is_name_part)
}
