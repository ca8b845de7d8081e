//! What only the class files or a host can show of tuples.

use xbase_compiler::{Compiler, Host, Restrictions, Source};

/// Whether the code of the function mentions a tuple or a box.
fn allocates(body: &str) -> bool {
    let text = format!("def int f(int x, int y) {{ {body} }}");
    let compilation = Compiler::builder().build().unwrap().compile(&[Source::new("Case.xbase", text)]);
    let classes: Vec<_> = compilation.classes().collect();
    assert_eq!(classes.len(), 1, "{body}");
    let constants = String::from_utf8_lossy(&classes[0].bytes);
    constants.contains("Tuple") || constants.contains("valueOf")
}

#[test]
fn a_tuple_that_is_destructured_on_the_spot_is_not_allocated() {
    for body in [
        "val (a, b) = (y, x); a - b",
        "val ((a, _), b) = ((y, x), x); a - b",
        "val (a, b) = if (x < y) (x, y) else if (x > y) { val z = y; (z, x) } else return 0; a - b",
        "var (a, b) = switch x { case 0 : (1, y) default : (x, y) }; a -= b; a",
    ] {
        assert!(!allocates(body), "{body}");
    }
    assert!(allocates("val t = (y, x); val (a, b) = t; a - b"));
}

#[test]
fn an_allow_list_sees_the_accessors() {
    let compiler = Compiler::builder().build().unwrap();
    let is_allowed = |restrictions: Restrictions, text: &str| {
        let host = Host::new().variable("entry", "java.util.Map.Entry<String, String>").restrict(restrictions);
        !compiler.compile_expression(&Source::new("Rule.xbase", text), &host).has_errors()
    };
    let tuples = "val t = (1, 2); val (a, _) = t; a + t[1]";
    assert!(is_allowed(Restrictions::new().allow_basics(), tuples));
    assert!(!is_allowed(Restrictions::new().allow("java.lang.String"), tuples));

    let keys = || Restrictions::new().allow_members("java.util.Map$Entry", ["getKey"]);
    assert!(is_allowed(keys(), "val (key, _) = entry; key"));
    assert!(!is_allowed(keys(), "val (_, value) = entry; value"));
}

#[test]
fn a_record_that_was_compiled_for_java_8_is_destructured() {
    let library =
        "record Tagged<T>(int x, T eTag)\nfinal class Plain { val x = 1; val y = 2; def x() { x } def y() { y } }";
    let library = Compiler::builder().release(8).build().unwrap().compile(&[Source::new("Library.xbase", library)]);
    let folder = tempfile::tempdir().unwrap();
    for class in library.classes() {
        std::fs::write(folder.path().join(class.path()), &class.bytes).unwrap();
    }
    let compiler = Compiler::builder().class_path(folder.path()).build().unwrap();
    let compiles = |text: &str| !compiler.compile(&[Source::new("Case.xbase", text)]).has_errors();
    assert!(compiles("val (x, tag) = new Tagged(1, 'a'); x + tag.length"));
    assert!(compiles("new Plain().x"));
    assert!(!compiles("val (x, y) = new Plain; x + y"));
}
