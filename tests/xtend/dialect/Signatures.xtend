// Members whose types are inferred. The tests compare their signatures with Eclipse's.

import java.util.*
import org.eclipse.xtext.xbase.lib.Functions

class Branches<T> {
    def a() {}
    def b() { null }
    def c() { throw new Exception }
    def d(boolean c) { if (c) 1 }
    def e(boolean c) { if (c) 1 else 'a' }
    def f(boolean c) { if (c) 1 else 2L }
    def g(boolean c) { if (c) new ArrayList<String> else new LinkedList<String> }
    def h(boolean c) { if (c) new ArrayList<String> else new HashSet<Integer> }
    def i() { newArrayList }
    def j() { #[] }
    def k() { #[1, 2.0] }
    def l() { [String s | s.length] }
    def m() { [ | System.gc ] }
    def n(List<? extends Number> l) { l.head }
    def o(List<? extends Number> l) { l.filter[true] }
    def p(List<? super Number> l) { l.get(0) }
    def q(String s) { s?.length }
    def r(int n) { switch n { case 1 : true } }
    def s(boolean c) { if (c) System.gc }
    def t(boolean c) { if (c) System.gc else 1 }
    def v(boolean c) { if (c) return 1; 2 }
    def w() { val x = 1 }
    def x() { for (i : 1..2) {} }
    def y() { new Object { def foo() {} } }
    def z() { new Runnable { override run() {} } }
    def aa(Object o) { o.class }
    def ab() { String }
    def ac(int n) { if (n > 0) ac(n - 1) else 'a' }
    def ad(int n) { if (n > 0) { ad(n - 1) } }
    def af(boolean c) { if (c) 1 else null }
    def ag(boolean c) { if (c) 'a' else new StringBuilder }
    def ah() { #{'a' -> 1, 'b' -> 'c'} }
    def ai() { 'a' -> null }
    def aj(List l) { l.map[it] }
    def ak(List l) { l.head }
    def al() { try { 1 } catch (Exception e) { System.gc } }
    def am(Integer i, boolean c) { if (c) i else 1 }
    def an() { var x = 1 x = 2 }
    def ao() { while (true) { return 1 } }
    def ap(boolean c) { if (c) { } else { } }
    def aq(boolean c) { if (c) return true }
    def ar(List<String> l) { for (s : l) if (s.empty) return true }
    def as1(String s) { s?.length > 0 }
    def at(String s) { val n = s?.length; n }
    def au(boolean c) { val n = if (c) 1; n }
    def av(boolean c) { #[if (c) 1] }
    def Object aw(boolean c) { if (c) 1 }
    def Integer ax(boolean c) { if (c) 1 }
    def az(String s) { '' + s?.length + (if (s === null) true) }
    def Integer bb(String s) { s?.length }
    def bc(String s) { s?.empty == false }
    def bd(List<String> l) { l.map[it?.length] }
    def be(boolean c) { if (c) throw new Exception }
    def bf(boolean c) { if (c) null }
    def bg(int c) { switch c { case 1 : System.gc case 2 : 'a' } }
    def bh(Object c) { switch c { String | Integer : c  List<?> | Set<?> : c.size } }
    def bj() { return }
    def bk(List<String> l) { l.forEach[] }
    def bl(List<String> l) { l.map[] }
    def bm(Map<String, ? extends Number> l) { l.entrySet }
    def bn(boolean c) { if (c) #['a'] else #['a'] as String[] }
    def bo(boolean c) { synchronized (this) { } }
    def bp(boolean c) { if (c) { return 1 } else if (!c) { return 2L } }
    def br(boolean c) { switch c { case true : 1 default : 2 } }
    def bs(String s) { switch s { case s.empty : 1 case null : 2 } }
    public val fb = newArrayList
    public static val fc = 'a' + 1
    public static val fd = 1 + 2
    public static val String fe = 'a' + 'b'
    public val ff = [int i | i]
    public static val fg = 'a'
    extension Random
    public extension Scanner sc
    Object field
    def narrow() { if (field instanceof String) field.length }
    def ext(extension Random r) {}
    def thr() { throw new java.io.IOException }
}

class Generics {
    def Functions.Function1<? super String, Integer> partly() { null }
    def Functions.Function1<? super String, ? extends Integer> wholly() { partly }
    def passed() { #[partly, partly] }
    def (String)=>int arrow() { null }
    def passedArrow() { arrow }
    def d(Object o) { switch o { String, Integer, default : 1 } }
    def e() { val f = [String s | s.length]; f }
    def f() { #[[String s | s.length]] }
    def g((String)=>int f) { f }
    def h(boolean c) { if (c) [String s | s.length] else [String s | 1] }
    def i() { return [String s | s.length] }
    def k() { #{1, 2.0} }
    def l(String a, CharSequence b) { #[a, b] }
    def m(String a) { #[a, null] }
    def n() { newArrayList(1, 2.0) }
    def o(List<Integer> a, List<Double> b) { a + b }
    def p(List<? extends Number> a) { a.toList }
    def p2(List<? extends Number> a) { a.map[it] }
    def p3(List<? extends Number> a) { a.sortBy[intValue] }
    def p4(List<? extends Number> a) { #[a.head] }
    def q() { #{1 -> 1, 2 -> 2.0} }
    def s(List<String> a) { a.map[if (empty) new ArrayList<String> else new HashSet<String>] }
    def t(List<String> a) { a.map[#[it]].flatten }
    def u(String a) { a ?: new StringBuilder }
    def v(Integer a) { a ?: 1 }
    def w(List<String> a) { a ?: #[] }
    def x(List<String> a) { a ?: emptySet }
    def y(boolean c, List<String> a) { if (c) a else #[] }
    def z(boolean c, List<String> a) { if (c) return emptyList; a.filter[true] }
    def aa(boolean c, Set<String> a) { if (c) newArrayList else a }
    def ab(boolean c) { if (c) #['a'] else #[] }
    def ac(boolean c) { if (c) Optional.of('a') else Optional.empty }
    def ad(boolean c) { if (c) String else Integer }
    def ae(List<String> a) { a.toArray }
    def af(List<String> a) { a.stream.map[length] }
    def ag(Map<String, Integer> a) { a.mapValues[it + 1] }
    def ah(List<String> a) { a.fold(0)[$0 + $1.length] }
    def ai(List<String> a) { a.fold(newArrayList)[l, s | l += s; l] }
    def aj(List<String> a) { a.groupBy[length] }
    def ak(List<String> a) { a += 'a' }
    def al(Map<String, String> a) { a.put('a', 'b') }
    def am(StringBuilder a) { a.length = 1 }
    def an(java.awt.Point a) { a.x = 1 }
    def ao(List<String> a) { a?.clear }
    def aq(List<String> a) { try { return 1 } finally { } }
    def ar(Object o) { switch o { String : return 1 Integer : return 2 } }
    def at(Object o) { if (o instanceof String) o }
    def au(CharSequence o) { if (o instanceof Comparable) o }
    def av(Object o) { o.class.enumConstants }
    def aw(String o) { o.class }
    def <T extends Number> ax(T t, boolean c) { if (c) t else 1 }
    def ay(char c) { c + 1 }
    def az(byte c, boolean b) { if (b) c else 1 }
    def ba(Integer c, boolean b) { if (b) c else 1L }
    def bb(boolean b) { if (b) return 1; null }
    def bc(boolean b) { if (b) return; System.gc }
    def bd(boolean b) { if (b) return; println('') }
    def be(List<String> a) { if (a.empty) return; a.add('') }
    def bf(List<String> a) { if (a.empty) a.add('') else a.clear }
    def bg(List<String> a) { if (a.empty) a.add('') else a.remove(0) }
    def bh(List<String> a) { a => [clear] }
    def bi(List<String> a) { 1..2 }
    def bj(List<String> a) { a.iterator.toIterable }
    def bk() { new Comparator<String> { override compare(String a, String b) { 0 } } }
    def bl() { new ArrayList<String> { def foo() {} } }
    def bm() { Collections.emptyMap }
    def bn(boolean c) { if (c) throw new Error else 1 }
    def bo(boolean c) { switch c { case c : throw new Error } }
    def bp(boolean c) { for (var i = 0; ; i++) if (c) return i }
    def bq(List a) { a.get(0) }
    def br(List a) { a.iterator }
    def bs(List a) { a.filter[true] }
    def bt() { List }
    def bu() { typeof(int) }
    def bv(Class<? extends Number> c) { c.newInstance }
    def bw(List<?> a) { a.head -> 1 }
    def bx(List<?> a) { a.toSet }
}

class Dispatchers {
    def dispatch a(Object o) { 'o' }
    def dispatch a(CharSequence o) { 'cs' }
    def dispatch a(Comparable<?> o) { 'cmp' }
    def dispatch a(String o) { 's' }
    def dispatch a(Void o) { 'null' }
    def dispatch a(Integer o) { 'i' }
    def dispatch a(ArrayList<String> o) { 'al' }
    def dispatch a(List<?> o) { 'l' }
    def dispatch a(java.io.Serializable o) { 'ser' }
    def dispatch b(String s, int n, Object x) { 1 }
    def dispatch b(StringBuilder s, int n, Object x) { 2 }
    def dispatch c(Integer s) { 5 }
    private def dispatch d(String s) { #['a'] }
    private def dispatch d(Integer s) { newArrayList(1) }
    protected def dispatch e(String s) throws java.io.IOException { println('') }
    protected def dispatch e(Integer s) throws InterruptedException { }
    package def dispatch g(String s) { 1 }
    static def dispatch h(int s) { 1 }
    static def dispatch h(long s) { 2L }
    def dispatch j(String a, Object b) { 1 }
    def dispatch j(Object a, String b) { 2 }
    def dispatch j(Integer a, Void b) { 3 }
    def dispatch k(String s) { 1 }
    def dispatch CharSequence l(String s) { '' }
    def dispatch String l(Integer s) { '' }
    def dispatch l(Long s) { '' }
    def dispatch n(String s) { 1 }
    def dispatch n(Integer s) { System.gc }
    def dispatch o(List<String> s) { 1 }
    def dispatch o(Set<Integer> s) { 1 }
    def dispatch p(String[] s) { 1 }
    def dispatch p(int[] s) { 1 }
    def dispatch p(Object[] s) { 1 }
    def dispatch q(String s) { '''a''' }
    def dispatch q(Integer s) { 'b' }
    synchronized final def dispatch r(String s, extension Random r) { true }
    def dispatch r(Integer s, Random x) { false }
    def dispatch s(String s, Void v) { true }
    def dispatch s(Integer s, Void x) { false }
    def dispatch t(Void s) { true }
    def dispatch t(String s) { false }
    def dispatch u(Object s, Object t) { true }
    def dispatch v(String s) { s.length.v }
    def dispatch v(Integer s) { 'x' }
    def dispatch w(String s) { 'y' + s.length.w }
    def dispatch w(Integer s) { s > 0 }
    def dispatch x(boolean s) { 1 }
    def dispatch x(String s) { 1.5 }
}

class Recursions {
    def dispatch a(Integer s) { System.gc }
    def dispatch a2(Integer s) { 'x' }
    def dispatch a3(Integer s) { }
    def dispatch a4(Integer s) { 'x' }
    def dispatch String b(String s) { '' }
    def dispatch b(Integer s) { 1 }
    def dispatch CharSequence b2(String s) { '' }
    def dispatch b2(Integer s) { 1 }
    def dispatch List<String> b3(String s) { null }
    def dispatch b3(Integer s) { #[] }
    def dispatch String b4(String s) { null }
    def dispatch b4(Integer s) '''a'''
    def dispatch c(String s) { System.gc }
    def dispatch c(Integer s) { System.gc }
    def dispatch c2(String s) { }
    def dispatch c2(Integer s) { System.gc }
    def dispatch c3(String s) { System.gc }
    def dispatch c3(Integer s) { throw new Error }
    def dispatch c4(String s) { 1 }
    def dispatch c4(Integer s) { throw new Error }
    def dispatch c5(String s) { 1 }
    def dispatch c5(Integer s) { }
    def dispatch c7(String s) { System.gc }
    def dispatch c7(Integer s) { null }
    @Deprecated def dispatch d(String s) { 1 }
    @Deprecated def dispatch d(Integer s) { 1 }
    @Deprecated def dispatch d2(@Deprecated String s) { 1 }
    public def dispatch e(String s) { 1 }
    def dispatch f(Object s) { 1 }
    def dispatch f(String[] s) { 1 }
    def dispatch f(Cloneable s) { 1 }
    def dispatch f(String s) { 1 }
    def dispatch f(RandomAccess s) { 1 }
    def dispatch f(Void s) { 1 }
    def dispatch f(int s) { 1 }
    def dispatch f(Number s) { 1 }
    def dispatch f(Thread.State s) { 1 }
    def dispatch g(Object s) { 1 }
    def dispatch g(Void s) { 1 }
    def dispatch h(Object s, Object t) { 1 }
    def dispatch h(Void s, Object t) { 1 }
    def dispatch h(Object s, Void t) { 1 }
    def dispatch i(Object s, Object t) { 1 }
    def dispatch i(Void s, Object t) { 1 }
    def dispatch j(Object s, String t) { 1 }
    def dispatch j(String s, String t) { 1 }
    def dispatch k(List<String> s) { 1 }
    def dispatch k(Set<String> s) { 1 }
    def dispatch l(ArrayList<String> s) { 1 }
    def dispatch l(LinkedList<String> s) { 1 }
    def dispatch n(String s, int x) { 1 }
    def dispatch n(Integer s, Integer x) { 1 }
    def dispatch o(Void s) { 1 }
    protected def dispatch p(CharSequence s) { 'a' as CharSequence }
    def dispatch q(Object s) { 'a' as Object }
    def plain(String s) { 'a' as Object }
    def r1() { r2; 'x' }
    def r2() { r1 }
    def s0() { s2 }
    def s1() { s2; 'x' }
    def s2() { s1 }
    def t1() { t2 }
    def t2() { t1; 'x' }
    def u1() '''«u2»'''
    def u2() { u1 }
    def v1(int n) { for (i : 1..2) v1(1) }
    def w1(int n) { System.gc; w1(1) }
    def x1(int n) { if (n > 0) return x1(1); return true }
    def y1(List<String> l) { l.map[y1(l)] }
    def dispatch z(String s) '''«s.length.z»'''
    def dispatch z(Integer s) '''«zz»'''
    def zz() { 1.z }
}

class Creators {
    def create new ArrayList<String> a(String s, int n) { add(s) }
    def create r : newHashMap b() { r.put('a', 1) }
    def create new StringBuilder a(String s) { append(s) }
}

class Signatures {
    static def void main(String[] arguments) {
        for (type : #[Branches, Generics, Dispatchers, Recursions, Creators]) {
            val methods = type.declaredMethods.filter[!synthetic].map[toGenericString]
            val fields = type.declaredFields.filter[!synthetic].map[toGenericString]
            (methods + fields).filter[!startsWith('private')].sort.forEach[println(it)]
        }
    }
}
