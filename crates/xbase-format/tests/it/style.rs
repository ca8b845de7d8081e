//! Each sample has a snapshot of its formatted text.

use crate::check;

macro_rules! samples {
    ($($name:ident)*) => {$(
        #[test]
        fn $name() {
            insta::assert_snapshot!(check(include_str!(concat!("samples/", stringify!($name), ".xbase"))));
        }
    )*};
}

samples!(classes comments control declarations expressions long_lines machines tables templates);

#[test]
fn the_mark_of_an_optional_touches_its_type() {
    let written = "def  List<int?>?f(String?a,((int)=>int?)?g,int?...all){c?a:[long?n|n]}";
    assert_eq!(
        check(written),
        "def List<int?>? f(String? a, ((int)=>int?)? g, int?... all) { c ? a : [long? n | n] }\n"
    );
}

#[test]
fn an_authors_breaks_between_operands_stay() {
    assert_eq!(check("val a = b && c\n&& d && e"), "val a = b && c\n    && d && e\n");
    assert_eq!(check("val a = b and\nc and d"), "val a = b and\n    c and d\n");
    assert_eq!(check("val a = 'b' + c +\n'd' + e\n+ 'f'"), "val a = 'b' + c\n    + 'd' + e\n    + 'f'\n");
    assert_eq!(check("if (a\n|| b) c"), "if (\n    a\n    || b\n) c\n");
    assert_eq!(check("'\\{a\n+ b}'"), "'\\{a + b}'\n");
}

#[test]
fn the_type_of_an_exact_number_has_no_spaces() {
    assert_eq!(check("type A=number[ -1.5 | inf ]{ 2 }"), "type A = number[-1.5|inf]{2}\n");
    let text = "def number{2} f(List<number[-9|-1]> a, number{0}... b) { [number[0|1] c | c as number{1}] }\n";
    assert_eq!(check(text), text);
}
