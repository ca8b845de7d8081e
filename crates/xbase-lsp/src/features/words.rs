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
    "abstract",
    "and",
    "annotation",
    "assert",
    "break",
    "cached",
    "class",
    "continue",
    "create",
    "decide",
    "def",
    "dispatch",
    "ensures",
    "entry",
    "enum",
    "event",
    "exit",
    "extension",
    "final",
    "implements",
    "import",
    "interface",
    "machine",
    "mod",
    "native",
    "not",
    "on",
    "or",
    "override",
    "package",
    "private",
    "protected",
    "public",
    "pure",
    "readonly",
    "record",
    "failure",
    "rem",
    "requires",
    "sealed",
    "state",
    "static",
    "strictfp",
    "test",
    "throws",
    "transient",
    "type",
    "volatile",
    "where",
];

/// Keywords between `«` and `»`.
pub(super) const TEMPLATE_KEYWORDS: &[&str] =
    &["AFTER", "BEFORE", "ELSE", "ELSEIF", "ENDFOR", "ENDIF", "FOR", "IF", "SEPARATOR"];

pub(super) const PRIMITIVE_TYPES: &[&str] =
    &["boolean", "byte", "char", "double", "float", "int", "long", "short", "void"];

pub(super) fn is_name_part(letter: char) -> bool {
    letter.is_alphanumeric() || letter == '_' || letter == '$'
}

/// Whether the text is a name, and no operator.
pub(super) fn is_name(text: &str) -> bool {
    text.trim_start_matches('^').starts_with(is_name_part)
}
