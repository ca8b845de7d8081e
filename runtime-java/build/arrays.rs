//! Generates what Java needs once for each kind of array: `ArrayLiterals`, `ArrayExtensions` and the list views.

use crate::source::{BOOLEAN, BYTE, CHAR, Class, DOUBLE, FLOAT, INT, LONG, Primitive, SHORT};

const PRIMITIVES: [Primitive; 8] = [BOOLEAN, BYTE, SHORT, CHAR, INT, LONG, FLOAT, DOUBLE];

pub(crate) fn classes() -> Vec<Class> {
    [literals(), extensions()].into_iter().chain(PRIMITIVES.map(list_view)).collect()
}

fn literals() -> Class {
    let mut class = Class::public("ArrayLiterals", "Creates arrays of a given size.");
    for (parameters, sizes, brackets) in
        [("int size", "[size]", "[]"), ("int rows, int columns", "[rows][columns]", "[][]")]
    {
        class.member("/** Returns an array of {@code Object}; in Xbase the compiler creates one of {@code T}. */");
        class.member("@SuppressWarnings(\"unchecked\")");
        class.member(&format!(
            "public static <T> T{brackets} newArrayOfSize({parameters}) {{ return (T{brackets}) new Object{sizes}; }}"
        ));
        for Primitive { name, .. } in PRIMITIVES {
            let capitalized = name[..1].to_uppercase() + &name[1..];
            class.function(
                &format!("{name}{brackets} new{capitalized}ArrayOfSize({parameters})"),
                &format!("new {name}{sizes}"),
            );
        }
    }
    class
}

fn extensions() -> Class {
    let mut class = Class::public("ArrayExtensions", "The members of arrays, as methods.");
    add_element_access(&mut class, "<T> ", "T", "<T, E extends T> ", "E");
    add_queries(&mut class, "Object", "java.util.Objects.equals(element, value)");
    for primitive @ Primitive { name, boxed } in PRIMITIVES {
        add_element_access(&mut class, "", name, "", name);
        let same = match primitive {
            FLOAT | DOUBLE => format!("{boxed}.compare(element, value) == 0"),
            _ => "element == value".to_owned(),
        };
        add_queries(&mut class, name, &same);
    }
    class
}

fn add_element_access(class: &mut Class, get_generics: &str, element: &str, set_generics: &str, value: &str) {
    class.function(&format!("{get_generics}{element}[] clone({element}[] array)"), "array.clone()");
    for (parameters, place) in [
        (format!("{element}[] array, int index"), "array[index]"),
        (format!("{element}[][] array, int row, int column"), "array[row][column]"),
    ] {
        class.function(&format!("{get_generics}{element} get({parameters})"), place);
        class.function(
            &format!("{set_generics}{element} set({parameters}, {value} value)"),
            &format!("{place} = value"),
        );
    }
}

fn add_queries(class: &mut Class, element: &str, same: &str) {
    class.function(&format!("int length({element}[] array)"), "array.length");
    class.function(&format!("int hashCode({element}[] array)"), "array.hashCode()");
    class.function(&format!("boolean equals({element}[] array, Object other)"), "array.equals(other)");
    class.member(&format!(
        "/** Tells whether an element equals the value. */
    public static boolean contains({element}[] array, {element} value) {{
        for ({element} element : array) {{
            if ({same}) return true;
        }}
        return false;
    }}"
    ));
}

/// One class for each primitive, since `java.lang.reflect.Array` is many times slower than an array access.
fn list_view(Primitive { name, boxed }: Primitive) -> Class {
    let view = format!("{boxed}ArrayView");
    let mut class = Class::with_header(&view, format!("final class {view} extends ArrayView<{boxed}>"));
    class.member(&format!(
        "private final {name}[] array;
    {view}({name}[] array) {{ this.array = array; }}
    @Override Object array() {{ return array; }}
    @Override public {boxed} set(int index, {boxed} element) {{
        {name} previous = array[index];
        array[index] = element;
        return previous;
    }}
    @Override public {boxed} get(int index) {{ return array[index]; }}
    @Override public int size() {{ return array.length; }}"
    ));
    class
}
