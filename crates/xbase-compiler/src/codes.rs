xbase_common::codes! {
    INTERNAL_ERROR = "E0801" "the compiler failed here",
    UNDECODABLE = "E0802" "cannot be read as text",
    CLASS_COLLISION = "E0803" "two classes of one name",
    OUT_OF_MEMORY = "E0804" "out of memory",
    SWITCHED_OFF = "E0810" "switched off by the application",
    WRONG_HOST = "E0811" "the application's settings cannot be read",
    MISPLACED_IN_DOCUMENT = "E0812" "misplaced in the application's format",
    NOT_UTF8 = "W0801" "not UTF-8",
}
