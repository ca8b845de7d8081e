use crate::check;

#[test]
fn package_and_imports() {
    check("package a.b; import c.D; import c.*", "(package a.b) (import c.D) (import c *)");
    check("import static a.B.m import static extension a.B.*", "(import-static a.B.m) (import-extension a.B *)");
    check("import static extension.B.*", "(import-static extension.B *)");
}

#[test]
fn functions() {
    check("f def f() { 1 }", "(def f (block 1)) f");
    check(
        "private def <T extends A & B, U> T[] f(T a, U... b) throws a.E, F {}",
        "(private (def f (<> (T A B) U) (varargs a:T b:U) (result T[]) (throws a.E F) (block)))",
    );
    check("def (A)=>B f((A)=>B g) {}", "(def f (parameters g:(A)=>B) (result (A)=>B) (block))");
    check("def <T> (T)=>T f() {}", "(def f (<> T) (result (T)=>T) (block))");
    check(
        "def f() requires a ensures result requires (b) {}",
        "(def f (requires a (parens b)) (ensures result) (block))",
    );
}

#[test]
fn function_modes() {
    check("def dispatch f() {}", "(def f (dispatch) (block))");
    check("def cached <T> T f() {}", "(def f (cached) (<> T) (result T) (block))");
    check("def cached (A)=>B f() {}", "(def f (cached) (result (A)=>B) (block))");
    check("def create new A<B> f() {}", "(def f (create (new A<B>)) (block))");
    check("def create new A(n) f(int n) {}", "(def f (create (new A (args n))) (parameters n:int) (block))");
}

#[test]
fn data() {
    check("static val A = 1 private static var int b", "(static (val A 1)) (private static (var b:int))");
    check("record R<T>(T a, int b)\nwhere b > 0", "(record R (<> T) a:T b:int (where (Greater b 0)))");
    check("record R()\nwhere.x", "(record R) (. where x)");
    check("enum E { A, B, } enum C<int> { P -> 1 } enum N {}", "(enum E A B) (enum C (<> int) (P 1)) (enum N)");
    check("type A = int where it > 0 type B = List<A>", "(type A int (where (Greater it 0))) (type B List<A>)");
    check("test 'a' { assert b }", "(test 'a' (block (assert b)))");
}
