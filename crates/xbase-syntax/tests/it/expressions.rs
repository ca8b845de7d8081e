use crate::check;

#[test]
fn precedence() {
    check("a = b += c ? d : e", "(= a (Add= b (if c d e)))");
    check(
        "a || b && c == d < e -> f + g * -h",
        "(Or a (And b (Equal c (Less d (MappedTo e (Add f (Multiply g (Minus h))))))))",
    );
    check("a - b - c", "(Subtract (Subtract a b) c)");
    check("5 * 2 ** 3", "(Power (Multiply 5 2) 3)");
    check("-a.b++ as T as U", "(Minus (as (as (PostAdd (. a b)) T) U))");
    check("!a instanceof T == ~b", "(Equal (instanceof (Not a) T) (Complement b))");
    check("a ? b : c ? d : e", "(if a b (if c d e))");
    check("a && b.c = d", "(And a (= (. b c) d))");
    check("0 <= x < 10", "(Less (LessOrEqual 0 x) 10)");
    check("a ?: b => c !== d", "(NotSame (With (Elvis a b) c) d)");
}

#[test]
fn operators_with_angles() {
    check("a << b >> c <<< d >>> e", "(UnsignedShiftRight (TripleLess (ShiftRight (ShiftLeft a b) c) d) e)");
    check("a <<= b >>= c >>>= d", "(ShiftLeft= a (ShiftRight= b (UnsignedShiftRight= c d)))");
    check("a <> b <=> c >= d", "(GreaterOrEqual (Spaceship (Diamond a b) c) d)");
    check("1..4 1..<4 4>..1", "(UpTo 1 4) (UpToExclusive 1 4) (DownToExclusive 4 1)");
    check("x as A<B<C>>>>2", "(ShiftRight (as x A<B<C>>) 2)");
    check("x as A<B>>=y", "(GreaterOrEqual (as x A<B>) y)");
    check("x as A<B>>..y", "(DownToExclusive (as x A<B>) y)");
    check("x as int < 3", "(Less (as x int) 3)");
    check("x as int < y >> 2", "(Less (as x int) (ShiftRight y 2))");
    check("x instanceof T < y && a > b", "(And (Less (instanceof x T) y) (Greater a b))");
    check("f(a < b, c > d)", "(call f (args (Less a b) (Greater c d)))");
}

#[test]
fn type_arguments_of_calls() {
    check("<=>Integer>f", "(call f (<> ()=>Integer))");
    check("<(String)=>int>f()", "(call f (<> (String)=>int) (args))");
    check("a.<T, U[]>f T::<U>m", "(. a f (<> T U[])) (:: T m (<> U))");
    check("a\n<T>f()", "a (call f (<> T) (args))");
    check("a\n< b", "(Less a b)");
    check("a < <T>f", "(Less a (call f (<> T)))");
}

#[test]
fn types() {
    check("null as Map<? extends A & B, ? super C[]>[][]", "(as null Map<? extends A & B, ? super C[]>[][])");
    check("null as (A, B)=>(C)=>void", "(as null (A, B)=>(C)=>void)");
    check("null as a.Outer<A>.Inner<B>", "(as null a.Outer.Inner<A, B>)");
    check(
        "typeof(int[]) int[] a.String[][].class.name",
        "(typeof int[]) (typeof int[]) (. (typeof a.String[][]) name)",
    );
    check("map[] list.map[].class", "(call map (closure)) (. (. list map (closure)) class)");
    assert!(xbase_syntax::parse_type("Map<String, (int)=>int[]>").is_ok());
    for broken in ["", "List<", "A B", "A )"] {
        assert_eq!(xbase_syntax::parse_type(broken).unwrap_err().len(), 1, "{broken}");
    }
}

#[test]
fn names() {
    check("^if $0 größe 名前 e\u{301}", "if $0 größe 名前 e\u{301}");
    check("a.if?.new::class", "(:: (?. (. a if) new) class)");
    check("java::util::List", "(:: (:: java util) List)");
    check("this it self class enum void int", "this it self class enum void int");
    check("123.toString 1.e3", "(. 123 toString) (. 1 e3)");
}

#[test]
fn line_ends_separate_nothing() {
    check("f\n(a)\n[b]\n- c", "(Subtract (call f (args a) (closure b)) c)");
    check("f; (a);; b", "f (parens a) b");
    check("val x = (String) y", "(val x (parens String)) y");
    check("String s = 1", "String (= s 1)");
    check("#!/usr/bin/env xbase\n1 /* a */ 2 // b", "1 2");
    check("\u{feff}", "");
}

#[test]
fn closures_and_indices() {
    check("[a, T<U> b, (A)=>B c | a; b]", "(closure (a b:T<U> c:(A)=>B) | a b)");
    check("[|] [a || b] [a b]", "(closure () |) (closure (Or a b)) (closure a b)");
    check("f(a, b | a)", "(call f (args (closure (a b) | a)))");
    check("f(String e | e) f(| 1)", "(call f (args (closure (e:String) | e))) (call f (args (closure () | 1)))");
    check("grid[1][0] = 2", "(= (index (call grid (closure 1)) 0) 2)");
    check("#[1][0] (a)[0]", "(index (List 1) 0) (index (parens a) 0)");
    check("{ val x = '' [ x ].apply('') }", "(block (val x '') (. (closure x) apply (args '')))");
    check("''[x | x]", "'' (closure (x) | x)");
}

#[test]
fn construction() {
    check("new String false", "(new String) false");
    check("new ArrayList<Object>.addAll(x)", "(. (new ArrayList<Object>) addAll (args x))");
    check("new a.B(1, ...rest) [2]", "(new a.B (args 1 (... rest)) (closure 2))");
    check("new A { b }", "(new A) (block b)");
}

#[test]
fn collections() {
    check("#[] #{1, 2} #{a -> b}", "(List) (Set 1 2) (Set (MappedTo a b))");
    check(
        "#[f(x) for x : xs if p for int y : 1..x]",
        "(ListOf (call f (args x)) (for x xs) (if p) (for y:int (UpTo 1 x)))",
    );
}

#[test]
fn variables() {
    check("val a = 1 var List<A>[] b var (A)=>B c = d", "(val a 1) (var b:List<A>[]) (var c:(A)=>B d)");
    check("val =>int f = [|1] val this = 2", "(val f:()=>int (closure () | 1)) (val this 2)");
}

#[test]
fn branches_and_jumps() {
    check("if (a) b else if (c) d else e + 1", "(if a b c d (Add e 1))");
    check("if (a) if (b) c else d", "(if a (if b c d))");
    check("1 + if (a) { b } * 2", "(Add 1 (if a (Multiply (block b) 2)))");
    check("if (a) return else return\n1", "(if a (return) (return 1))");
    check("return; throw e", "(return) (throw e)");
    check("synchronized (a) b", "(synchronized a b)");
}

#[test]
fn loops() {
    check("for (T<U> x : xs) a", "(each x:T<U> xs a)");
    check("for (;;) a", "(for a)");
    check(
        "for (var i = 0, j = 1; i < n; i++, j--) a",
        "(for (start (var i 0) (= j 1)) (test (Less i n)) (step (PostAdd i) (PostSubtract j)) a)",
    );
    check("while (a) b do c while (d)", "(while a b) (do c d)");
}

#[test]
fn exceptions() {
    check("try a catch (A | b.B e) b catch (C e) c finally d", "(try a (catch A b.B e b) (catch C e c) (finally d))");
    check("try (val a = b; val C c = d;) e", "(try (val a b) (val c:C d) e)");
    check("try (a) finally b", "(try (parens a) (finally b))");
}

#[test]
fn switch_subjects() {
    check("switch x : e {}", "(switch (bind x) e)");
    check("switch (T x : e) {} switch T<U> x : e {}", "(switch (bind x:T) e) (switch (bind x:T<U>) e)");
    check("switch (e).f {}", "(switch (. (parens e) f))");
    check("switch { case a < 1 : b }", "(switch ((case (Less a 1)) b))");
    check("switch { e } {}", "(switch (block e))");
}

#[test]
fn switch_cases() {
    check("switch e { A, b.B<C> : x int[] case y : z }", "(switch e ((guard A) (guard b.B<C>) x) ((guard int[] y) z))");
    check("switch e { case 1, default : x; }", "(switch e ((case 1) default x))");
    check("switch e { instanceof A : x instanceof B : y }", "(switch e ((guard A) x) ((guard B) y))");
    check("switch e { A : x instanceof B case 1 : y }", "(switch e ((guard A) (instanceof x B)) ((case 1) y))");
    check("switch e { A : c ? x instanceof B : y }", "(switch e ((guard A) (if c (instanceof x B) y)))");
    check("switch e { A : return\n B : y }", "(switch e ((guard A) (return)) ((guard B) y))");
}

#[test]
fn word_operators() {
    check("not a == 1 and b or c", "(Or (And (Not (Equal a 1)) b) c)");
    check("a mod -3 + b rem (4)", "(Add (FloorModulo a (Minus 3)) (TruncatedModulo b (parens 4)))");
    check("(a\nand b) a and\nb", "(parens (And a b)) (And a b)");
    check("assert (a) == b assert -a < 0", "(assert (Equal (parens a) b)) (assert (Less (Minus a) 0))");
}

#[test]
fn words_stay_names() {
    let words = "and or not mod rem assert test record enum type where requires ensures dispatch cached create \
                 import static extension package def private throws";
    for word in words.split(' ') {
        let check = |source: &str, expected: &str| check(&source.replace('W', word), &expected.replace('W', word));
        check("val W = 1 W + W", "(val W 1) (Add W W)");
        check("a\nW\nb", "a W b");
        check("a W(b) W[c]", "a (call W (args b)) (call W (closure c))");
        check("{ a W = a.W } W.W", "(block a (= W (. a W))) (. W W)");
        check("[W | W < 1] switch W {}", "(closure (W) | (Less W 1)) (switch W)");
        check("def W(A W) {}", "(def W (parameters W:A) (block))");
    }
    check("a ^and b", "a and b");
}
