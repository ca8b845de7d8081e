//! The limits of the class file format that a program can exceed.

xbase_common::codes! {
    METHOD_TOO_LARGE = "E0701" "too much code for one method",
    CLASS_TOO_LARGE = "E0702" "too much for one class",
    TOO_MANY_PARAMETERS = "E0703" "too many parameters",
    TOO_MANY_DIMENSIONS = "E0704" "too many array dimensions",
    NAME_TOO_LONG = "E0705" "name too long",
}
