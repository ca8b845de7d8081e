//! All are warnings: to the language the lines are comments, and a program may compile without them.

xbase_common::codes! {
    MALFORMED = "W0802" "malformed dependency",
    NO_MAVEN = "W0803" "no Maven to resolve dependencies",
    UNRESOLVED = "W0804" "dependencies not resolved",
}
