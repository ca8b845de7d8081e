//! What can be wrong with a metamodel.

xbase_common::codes! {
    MALFORMED_XML = "E0830" "metamodel that is no well-formed XML",
    INVALID_METAMODEL = "E0831" "invalid metamodel",
    UNSUPPORTED_IN_METAMODEL = "E0832" "unsupported part of a metamodel",
    EMF_MISSING = "E0833" "metamodel without EMF on the class path",
}
