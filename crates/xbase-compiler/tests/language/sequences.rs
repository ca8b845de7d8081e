//! What the cases of `sequences.cases` cannot see: boxes, messages and restrictions.

use xbase_compiler::{Compiler, Host, Restrictions, Source};

fn mentions(body: &str, text: &str) -> bool {
    let source = Source::new("Case.xbase", format!("def f(int[] all) {{ {body} }}"));
    let compilation = Compiler::builder().build().unwrap().compile(&[source]);
    assert!(!compilation.has_errors(), "{body}");
    compilation.classes().any(|class| class.bytes.windows(text.len()).any(|bytes| bytes == text.as_bytes()))
}

#[test]
fn a_fused_sum_boxes_nothing() {
    assert!(mentions("all.map[it * 2].distinct", "valueOf"));
    for body in ["all.sum", "all.map[it * 2L].sum", "(1 .. 9).filter[it > 2].average", "all.count[it > 2]"] {
        assert!(!mentions(body, "valueOf") && !mentions(body, "doWrapArray"), "{body}");
    }
}

#[test]
fn the_sum_of_texts_blames_the_receiver() {
    let compilation = Compiler::builder().build().unwrap().compile(&[Source::new("Case.xbase", "#['a'].sum")]);
    assert_eq!(compilation.units[0].diagnostics[0].message, "no `sum` takes this receiver");
}

#[test]
fn an_allow_list_has_them_among_the_basics() {
    let compiler = Compiler::builder().build().unwrap();
    let is_allowed = |restrictions: Restrictions, text: &str| {
        let host = Host::new().variable("all", "java.util.List<Integer>").restrict(restrictions);
        !compiler.compile_expression(&Source::new("Rule.xbase", text), &host).has_errors()
    };
    for text in ["all.sum", "all.average", "all.distinct", "all.chunked(2)", "'1'.toInt"] {
        assert!(is_allowed(Restrictions::new().allow_basics(), text), "{text}");
        assert!(!is_allowed(Restrictions::new().allow("java.util.List"), text), "{text}");
    }
}
