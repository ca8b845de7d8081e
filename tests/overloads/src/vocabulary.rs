//! The types and arguments that questions are made of.

/// Parameter types, and arguments that fit many of them.
pub(crate) struct Family {
    /// `T` is a type parameter, and `N` one that extends `Number`.
    pub(crate) parameters: &'static [&'static str],
    pub(crate) arguments: &'static [&'static str],
}

#[rustfmt::skip]
pub(crate) const NUMBERS: Family = Family {
    parameters: &[
        "int", "int", "long", "long", "double", "float", "short", "char", "Integer", "Integer", "Long", "Double", "Number",
        "Comparable<Integer>", "Serializable", "Object", "Object", "T", "N",
    ],
    arguments: &[
        "1", "anInt", "anInt", "boxedInt", "boxedInt", "aLong", "boxedLong", "aByte", "aChar", "boxedChar", "aDouble",
        "boxedDouble", "number", "null",
    ],
};

#[rustfmt::skip]
pub(crate) const TEXTS: Family = Family {
    parameters: &[
        "String", "String", "CharSequence", "CharSequence", "Comparable<String>", "Serializable", "Object", "Object", "T",
        "char", "Character", "StringBuilder",
    ],
    arguments: &["string", "string", "'ab'", "'a'", "chars", "builder", "aChar", "object", "null"],
};

#[rustfmt::skip]
pub(crate) const COLLECTIONS: Family = Family {
    parameters: &[
        "List<String>", "List<?>", "List<T>", "List<? extends Number>", "List<? super String>", "Collection<String>",
        "Collection<? extends CharSequence>", "Collection<T>", "Iterable<String>", "Iterable<?>", "Iterable<? extends T>",
        "Iterable<Integer>", "Set<String>", "ArrayList<String>", "String[]", "Object[]", "int[]", "T[]", "Object", "T",
    ],
    arguments: &[
        "strings", "strings", "integers", "numbers", "arrayList", "set", "iterable", "stringArray", "objectArray",
        "intArray", "boxedArray", "#['ab']", "#[1]", "#[]", "#[null]", "#{'ab'}", "newArrayList", "newArrayList('ab')",
        "emptyList", "null",
    ],
};

#[rustfmt::skip]
pub(crate) const UNARY_FUNCTIONS: Family = Family {
    parameters: &[
        "Function1<? super String, ? extends String>", "Function1<? super String, ? extends Boolean>",
        "Function1<? super String, ? extends T>", "Function1<? super Integer, ?>", "Procedure1<? super String>",
        "Function<String, String>", "Function<String, T>", "Consumer<String>", "Predicate<String>",
        "ToIntFunction<String>", "Comparator<String>", "Function2<? super String, ? super String, ?>",
        "Function0<? extends String>", "Runnable", "Object", "T",
    ],
    arguments: &[
        "['ab']", "[toString]", "[true]", "[System.gc]", "[s | s.toString]", "[s | s.hashCode]", "[String s | s]",
        "[String s | s.isEmpty]", "[String s | System.gc]", "[a, b | 1]", "function", "procedure", "javaFunction", "null",
    ],
};

#[rustfmt::skip]
pub(crate) const NULLARY_FUNCTIONS: Family = Family {
    parameters: &[
        "Function0<? extends String>", "Function0<? extends T>", "Procedure0", "Runnable", "Callable<String>",
        "Callable<T>", "Supplier<String>", "Supplier<Integer>", "Iterable<String>", "Consumer<String>", "Object", "T",
    ],
    arguments: &["[| 'ab']", "[| 1]", "[| System.gc]", "[| string.trim]", "['ab']", "[System.gc]", "runnable", "null"],
};

pub(crate) const RECEIVERS: Family =
    Family { parameters: &["Receiver", "Receiver", "Base", "Object", "T"], arguments: &["receiver"] };

pub(crate) const FAMILIES: [&Family; 8] =
    [&NUMBERS, &NUMBERS, &NUMBERS, &TEXTS, &COLLECTIONS, &COLLECTIONS, &UNARY_FUNCTIONS, &NULLARY_FUNCTIONS];

/// A name that the library or the JDK also has.
pub(crate) struct Rival {
    pub(crate) name: &'static str,
    /// The operator that calls it.
    pub(crate) symbol: Option<&'static str>,
    /// The receiver's first.
    pub(crate) families: &'static [&'static Family],
}

pub(crate) const RIVALS: [Rival; 16] = [
    operator("operator_plus", "+", &[&NUMBERS, &NUMBERS]),
    operator("operator_divide", "/", &[&NUMBERS, &NUMBERS]),
    operator("operator_lessThan", "<", &[&NUMBERS, &NUMBERS]),
    operator("operator_equals", "==", &[&NUMBERS, &NUMBERS]),
    operator("operator_plus", "+", &[&TEXTS, &NUMBERS]),
    operator("operator_greaterThan", ">", &[&TEXTS, &TEXTS]),
    operator("operator_plus", "+", &[&COLLECTIONS, &COLLECTIONS]),
    operator("operator_mappedTo", "->", &[&TEXTS, &NUMBERS]),
    operator("operator_minus", "-", &[&NUMBERS]),
    method("toFirstUpper", &[&TEXTS]),
    method("indexOf", &[&TEXTS, &TEXTS]),
    method("compareTo", &[&NUMBERS, &NUMBERS]),
    method("size", &[&COLLECTIONS]),
    method("join", &[&COLLECTIONS, &TEXTS]),
    method("contains", &[&COLLECTIONS, &TEXTS]),
    method("exists", &[&COLLECTIONS, &UNARY_FUNCTIONS]),
];

const fn operator(name: &'static str, symbol: &'static str, families: &'static [&'static Family]) -> Rival {
    Rival { name, symbol: Some(symbol), families }
}

const fn method(name: &'static str, families: &'static [&'static Family]) -> Rival {
    Rival { name, symbol: None, families }
}
