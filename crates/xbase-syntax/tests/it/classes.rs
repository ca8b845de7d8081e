use xbase_syntax::parse;
use xbase_syntax::tree::Modifier;

use crate::check;

/// As [`check`], within a class.
#[track_caller]
fn check_members(source: &str, expected: &str) {
    check(&format!("class C {{ {source} }}"), &format!("(class C {expected})"));
}

#[test]
fn types() {
    check(
        "abstract class A<T> extends B<T> implements I, J {}",
        "(abstract (class A (<> T) (extends B<T>) (interfaces I J)))",
    );
    check("sealed interface I extends J, K\n{}", "(sealed (interface I (interfaces J K)))");
    check("package a package class A {}", "(package a) (package (class A))");
    check("package class A {}", "(package (class A))");
    check("class a extends B {} class b { def f() }", "(class a (extends B)) (class b (def f))");
    check(
        "annotation A { String value int port = 80 Class<?>[] types = #[] }",
        "(annotation A (var value:String) (var port:int 80) (var types:Class<?>[] (List)))",
    );
    check_members(
        "static class A { interface B {} } private enum E { X } record R() {}",
        "(static (class A (interface B))) (private (enum E X)) (record R)",
    );
}

#[test]
fn fields() {
    check_members(
        "val a = 1; var int b final int c (A)=>B d",
        "(val a 1) (var b:int) (final (val c:int)) (var d:(A)=>B)",
    );
    check_members("val public static A = 1", "(public static (val A 1))");
    check_members("val extension = 1 var boolean cached", "(val extension 1) (var cached:boolean)");
    check_members("extension A a extension val b = 1", "(var (extension a:A)) (val (extension b) 1)");
    check_members("val extension p.Taxes = t", "(val (extension _taxes:p.Taxes) t)");
    check_members(
        "extension A\nB b extension C def f()",
        "(var (extension _a:A)) (var b:B) (var (extension _c:C)) (def f)",
    );
}

#[test]
fn methods() {
    check_members("override f() {} def override g() {}", "(override (def f (block))) (override (def g (block)))");
    check_members("def static private <T> T f() {}", "(static private (def f (<> T) (result T) (block)))");
    check_members("protected synchronized def static() {}", "(protected synchronized (def static (block)))");
    check_members(
        "dispatch def f() {} def dispatch private g() {}",
        "(def f (dispatch) (block)) (private (def g (dispatch) (block)))",
    );
    check_members("def void f() throws E; def g()", "(def f (result void) (throws E)) (def g)");
    check_members("def f() requires a '''b'''", "(def f (requires a) (template 'b'))");
    check_members(
        "def f(final A a, extension B b, final c) {}",
        "(def f (parameters a:A (extension b:B) c:final) (block))",
    );
}

#[test]
fn creation() {
    check_members("def create r : new T() f() {}", "(def f (create r (new T (args))) (block))");
    check_members("def T create A.b.make f() {}", "(def f (create (. (. A b) make)) (result T) (block))");
    check_members("def create make() f() {}", "(def f (create (call make (args))) (block))");
    check_members("def create create() {}", "(def create (result create) (block))");
    check("def create new T() =>T f() {}", "(def f (create (new T (args))) (result ()=>T) (block))");
}

#[test]
fn constructors_and_super() {
    check_members("private new() { this(1) }", "(private (constructor (block (call this (args 1)))))");
    check_members(
        "int n new(A... a) { super(a) }",
        "(var n:int) (constructor (varargs a:A) (block (call super (args a))))",
    );
    check("return super.a + I.super.b + O.this", "(return (Add (Add (. super a) (. (. I super) b)) (. O this)))");
}

#[test]
fn extension_variables() {
    check("extension val a = 1 var extension B b", "(val (extension a) 1) (var (extension b:B))");
    check("[extension A a, extension b | c]", "(closure ((extension a:A) (extension b)) | c)");
    check("for (extension A a : b) c", "(each (extension a:A) b c)");
}

#[test]
fn annotations() {
    check(
        "@A @b.C(1) def f(@D(k = 1, l = #[E]) int n) {}",
        "(@A (@b.C 1) (def f (parameters ((@D (= k 1) (= l (List E))) n:int)) (block)))",
    );
    check("@A(#[@B, @C(@D)]) @E(1, 2)\nclass X {}", "((@A (List @B (@C @D))) (@E (List 1 2)) (class X))");
    check("record R(@A int n) enum E { @B() X }", "(record R (@A n:int)) (enum E (@B X))");
    check_members("private @A (B)=>C f", "(@A private (var f:(B)=>C))");
}

#[test]
fn records_and_enums_with_members() {
    check("record R() implements I where a { def f() {} }", "(record R (interfaces I) (where a) (def f (block)))");
    check("record R() implements I {}", "(record R (interfaces I))");
    check("enum E implements I { A, B; def f() {} }", "(enum E (interfaces I) A B (def f (block)))");
    check("enum E { ; static val a = 1 }", "(enum E (static (val a 1)))");
}

#[test]
fn anonymous_classes() {
    check("new T() {}.a", "(. (new T (args) (class)) a)");
    check("new T { var n = 0 override f() {} }", "(new T (class (var n 0) (override (def f (block)))))");
    check("new T(a,\nb)\n{ @A def f() {} }", "(new T (args a b) (class (@A (def f (block)))))");
    check("switch f(new T {}) {}", "(switch (call f (args (new T (class)))))");
}

#[test]
fn earlier_readings_stay() {
    check("new T()\n{}", "(new T (args)) (block)");
    check("new T() { val a = 1 b.def c }", "(new T (args)) (block (val a 1) (. b def) c)");
    check("switch new T() {} {}", "(switch (new T (args))) (block)");
    check("def f() requires new T() {}", "(def f (requires (new T (args))) (block))");
    check("record R() { a }", "(record R) (block a)");
    check("class a {} class\nA {} final\ndef f() {}", "(def f (block)) class a (block) class A (block) final");
    check("override f() {} private val a", "override (call f (args)) (block) private (val a)");
    check("package annotation\nimport a.B", "(package annotation) (import a.B)");
    check("package cached\ndef f() {}", "(package cached) (def f (block))");
    check("record extension() val extension a", "(record extension) (val a:extension)");
    check("import a.native def native f() {}", "(import a.native) (def f (result native) (block))");
    check("'''a'", "'' 'a'");
}

#[test]
fn documentation_and_modifiers_have_their_spans() {
    let text = "/** a */ @A class C { /** b */ // c\n int n /* d */ int m /** e */ def static f() }";
    let file = parse(text).file;
    let all = file.all_declarations();
    let comments: Vec<_> = all.iter().map(|it| it.documentation.map(|span| &text[span.range()])).collect();
    assert_eq!(comments, [Some("/** a */"), None, None, Some("/** e */")]);
    assert_eq!(all[3].modifiers.span(Modifier::Static).map(|span| &text[span.range()]), Some("static"));
}

#[test]
fn the_walk_reaches_every_expression() {
    let text = "@A(@B(1)) class C { val f = 2 def m(@D(3) int p) '''«IF 4»«FOR i : 5 AFTER 6»«7»«ENDFOR»«ENDIF»''' }
        enum E { @F(8) X; def m() { new T { def n() { 9 } } } }";
    let (file, mut numbers) = (parse(text).file, String::new());
    for outermost in file.expressions() {
        outermost.visit(&mut |it| numbers.extend(Some(&text[it.span.range()]).filter(|written| written.len() == 1)));
    }
    assert_eq!(numbers, "123456789");
    assert_eq!(file.all_declarations().len(), 6);
}

#[test]
fn templates() {
    check(r"'''a\n 'b' «c»«»«val d = '''e'''»'''", r"(template 'a\\n \'b\' ' (value c) (val d (template 'e')))");
    check(
        "'''\r\n  a ««« ''' «\r\n  b\r    «c»\n'''",
        "(template 'a ' '  b' break '  ' (value c (indent '  ')) break?)",
    );
    check("'''«IF a»1«ELSEIF b»2«ELSE»3«ENDIF»'''", "(template (IF (when a '1') (when b '2') (else '3')))");
    check(
        "'''«FOR A a : b BEFORE c SEPARATOR ',' AFTER d»«{ a }»«ENDFOR»'''",
        "(template (FOR a:A b (before c) (separator ',') (after d) (value (block a))))",
    );
    check("\"\\{'''«\"\\{a}»\"»}'''}\"", "(interpolate (template (value (interpolate a '»')) '}'))");
}
