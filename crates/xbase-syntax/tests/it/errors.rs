use std::fmt::Write;

use xbase_common::Span;
use xbase_syntax::{MAX_NESTING, codes, dump, parse};

use crate::error_codes;

const CHARACTERS_AND_LITERALS: &[&str] = &[
    "val\u{a0}a = 1",
    "f(“a b”, 1)",
    "f(a – 1)",
    "a \u{1b} b",
    "f(a # b)",
    "println('a)\nprintln('b')",
    "f(\"a \\{b\")",
    "f(1 /* a",
    r"'C:\data'",
    r"'\u12'",
    "\"\"\"\n a\n b\n  \"\"\"",
    "\"\"\"\n a\"\"\"",
    "0xFFL",
    "3000000000",
];

const GRAMMAR: &[&str] = &[
    "f(list.",
    "a.map[b | #[c, '\\{d",
    "f(a, b\nval c = 1",
    "{ f(a } b",
    "[ f(a] ]",
    "f(a)) b",
    "def f() { if (a) { b }\ndef g() {}",
    "f(a b, c) d",
    "f(a, , b)",
    "#[1, 2,]",
    "'\\{}'",
    "val a = 1 +\nval b = 2",
    "val a = = 1",
    "val = 1",
    "val default = 1",
    "val List<String a = b",
    "a ? b",
    "if a > 1 { b }",
    "if (a) b; else c",
    "if (a) val b = 1",
    "for (a in b) c",
    "for (a b c) d",
    "while () a",
    "try a",
    "[|| a]",
    "val a = [1, 2, 3]",
    "a = .5",
    "switch a { case 1, }",
    "switch a { case 1, 2 : b }",
    "switch a { case 1 b case 2 : c }",
    "switch a { case 1 : f() g() case 2 : c }",
    "switch a { default : b case 1 : c }",
    "switch a { case 1 : list.\ndefault : c }",
    "import a.",
    "a import b.C",
    "import b.C package a",
    "{ def f() {} a }",
    "def f(a) {}",
    "def f(int) {}",
    "def f(int a int b) {}",
    "def f {}",
    "def f() = 1",
    "def f(A... a, B b) {}",
    "enum E { A B }",
    "def cached dispatch int f() {}",
    "type A<T> = List<T>",
];

const JAVA: &[&str] = &[
    "f((String) a)",
    "List<String> a = b",
    "int[] a = b",
    "for (int i = 0; i < n; i++) a",
    "for (final String a : b) c",
    "for (var a : b) c",
    "for (val String a : B.values) c",
    "for (var a: int = b; c; d) e",
    "try (Reader a = b) c",
    "try a catch (e) b",
    "f((int a, int b) -> a + b)",
    "f(() -> { a })",
    "f(String::length, new int[3][4])",
    "new String[] { 'a', 'b' }",
    "val int[] a = { 1, 2, 3 }",
    "new ArrayList<>()",
    "f(new Runnable() { @Override public void run() {} })",
    "if ((a & 1) == 0) b",
    "a |= 1",
    "a ^ b",
    "++a",
    "public static int f(int a) { return a; }",
    "class A { public int f(int a) { return a; } }",
    "class A { A(int a) {} }",
    "class A { static { a } int b }",
    "static final int A = 1",
    "switch a { case 1 : b; break; default : c }",
    "switch a { case 1 -> b; case 3 -> { c } default -> d }",
    "switch a { case 1 : b default -> c }",
    "val a: Map<A, B> = b",
    "var a: int",
    "def f(a: int, b: (A, B)=>C): List<A> { a }",
    "def f(int a): int { a }",
    "record R<T>(a: T, int b)",
    "fun f(int a) { a }",
];

const CLASSES: &[&str] = &[
    "class A { static def static f() {} }",
    "class A { public private int a }",
    "abstract final class A {}",
    "class A { def volatile f() {} }",
    "class A { abstract def f() {} }",
    "class A { final var a = 1 }",
    "class A { class B {} }",
    "sealed class A {}",
    "interface A { private def f() {} }",
    "override def f() {}",
    "record R() { val a = 1 def f() {} }",
    "record R(extension A a)",
    "interface A { new() {} }",
    "annotation A { def f() }",
    "class A { type B = C }",
    "new A { new() {} }",
    "def f() { class A {} }",
    "class A extends B, C {}",
    "interface A implements B {}",
    "annotation A<T> {}",
    "class A extends {}",
    "class A { 1 + 2 def f() {} }",
    "class A { def f() = 1 }",
    "class A { new() }",
    "class A { int a = 1",
    "class A {\ndef f() { if (a) { b }\noverride g() {}\n}\nc",
    "class A { def f() { g(a }\ndef h() {} }",
    "enum E { A, B def f() {} }",
    "def cached create new A f() {}",
    "@A @B(1) val a = 1",
    "@A type B = C",
    "@A(1, b = 2) def f() {}",
    "@A(b = ) def f() {}",
];

const TEMPLATES: &[&str] = &[
    "'''a",
    "'''a«b",
    "'''«a b»c'''",
    "'''«a +»'''",
    "'''«IF a»b'''",
    "'''«FOR a : b»«IF c»d«ENDFOR»e'''",
    "'''a«ENDFOR»b'''",
    "'''«ELSEIF a»'''",
    "'''«IF a»«ELSE»«ELSE»«ENDIF»'''",
    "'''«FOR a : b AFTER c BEFORE d»«ENDFOR»'''",
    "'''«FOR a»«ENDFOR»'''",
];

/// Each source has one mistake. Shows its error, and what is left of its tree.
fn render(sources: &[&str]) -> String {
    let mut output = String::new();
    for source in sources {
        let visible =
            |text: &str| text.replace('\n', "⏎").replace(|next: char| next.is_control() || next == '\u{a0}', "·");
        let mark = |span: Span, message: &str| {
            let (column, width) = (source[..span.start as usize].chars().count(), source[span.range()].chars().count());
            format!("{:column$}{} {message}\n", "", "^".repeat(width.max(1)))
        };
        let parsed = parse(source);
        let [error] = &parsed.diagnostics[..] else { panic!("{source}: {:#?}", parsed.diagnostics) };
        writeln!(output, "{}", visible(source)).unwrap();
        output += &mark(error.span, &format!("{}: {}", error.code, error.message));
        output.extend(error.labels.iter().map(|label| mark(label.span, &label.message)));
        output.extend(error.help.iter().map(|help| format!("  help: {help}\n")));
        for fix in &error.fixes {
            let mut fixed = source.to_string();
            fixed.replace_range(fix.edit.span.range(), &fix.edit.replacement);
            assert_eq!(error_codes(&fixed), [""; 0], "{fixed}");
            writeln!(output, "  fix: {fixed}").unwrap();
        }
        writeln!(output, "  tree: {}\n", dump(&parsed.file).replace('\n', " ")).unwrap();
    }
    output
}

#[test]
fn characters_and_literals() {
    insta::assert_snapshot!(render(CHARACTERS_AND_LITERALS));
}

#[test]
fn grammar() {
    insta::assert_snapshot!(render(GRAMMAR));
}

#[test]
fn java_habits() {
    insta::assert_snapshot!(render(JAVA));
}

#[test]
fn classes() {
    insta::assert_snapshot!(render(CLASSES));
}

#[test]
fn templates() {
    insta::assert_snapshot!(render(TEMPLATES));
}

#[test]
fn too_deep() {
    let source = "(".repeat(MAX_NESTING as usize + 1);
    let parsed = std::thread::Builder::new().stack_size(1 << 30).spawn(move || parse(&source)).unwrap().join().unwrap();
    insta::assert_snapshot!(parsed.diagnostics[0].message, @"this code is nested more than 1000 levels deep");
}

#[test]
fn every_other_code_has_a_snapshot() {
    let shown: Vec<_> = [CHARACTERS_AND_LITERALS, GRAMMAR, JAVA, CLASSES, TEMPLATES]
        .concat()
        .into_iter()
        .flat_map(error_codes)
        .collect();
    let missing: Vec<_> = codes::ALL.iter().filter(|code| !shown.contains(&code.id)).collect();
    assert_eq!(missing, [&codes::TOO_DEEP, &codes::NOT_XTEND, &codes::MALFORMED_MACHINE, &codes::TUPLE_AS_ARGUMENTS]);
}

#[test]
fn independent_mistakes_are_all_reported() {
    let source = "val a = f(1 2)\nval b = 1x\ndef g(c) { c. }\nval d = h(3\nval e = '\\q' & 1";
    assert_eq!(error_codes(source), ["E0001", "E0009", "E0014", "E0001", "E0002", "E0007", "E0024"]);
}
