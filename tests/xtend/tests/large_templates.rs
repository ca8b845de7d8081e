//! A template that exceeds the JVM's limit on a method is split, also as a client.

use test_xtend::Build;

#[test]
fn a_large_template_is_split() {
    let lines = "\n    a«number»".repeat(6000);
    let text = format!(
        "class Main {{
            def static text(int number) '''{lines}'''
            def static org.eclipse.xtend2.lib.StringConcatenationClient client(int number) '''{lines}'''
            def static void main(String[] arguments) {{ print('''«text(1)»«client(2)»''') }}
        }}"
    );
    let printed = Build::by_xbase(&[("Main.xtend", &text)], &[]).run("Main");
    assert_eq!(printed.replace(['\r', '\n'], ""), "a1".repeat(6000) + &"a2".repeat(6000));
}
