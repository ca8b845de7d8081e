package accessors

import java.util.Collection
import java.util.List
import java.util.Map
import org.eclipse.xtend.lib.annotations.Accessors

@Accessors class Names {
    boolean plain
    boolean isOpen
    boolean island
    boolean is
    boolean is_odd
    boolean is2
    Boolean boxed
    Boolean isBoxed
    String isText
    String URL
    String eTag
    String _hidden
}

@Accessors class Kinds<T extends Comparable<T>> {
    T bounded
    T[] array
    Map<String, ? extends List<T>> nested
    var (String)=>int arrow
    protected volatile double shared
    val constant = 'text'
    val inferred = <T>newArrayList
    val inferredTruth = true
    static int skipped
    @Accessors(NONE) int hidden
    @Accessors(#[]) int unlisted
    @Accessors(PACKAGE_GETTER, PUBLIC_GETTER, PRIVATE_SETTER, PUBLIC_SETTER) int firstCounts
    @Accessors(PUBLIC_SETTER) val int neverSet = 1
    @Accessors(PUBLIC_GETTER) var readOnly = 1L
    @Accessors static val SHARED = 'shared'
}

@Accessors class Existing {
    int a
    boolean b
    boolean isC
    boolean isD
    Boolean e
    String f
    List<String> g
    int h

    def getA() { -1 }
    def void setA(String overload) {}
    def getB() { true }
    def getIsC() { true }
    def getD() { true }
    def isE() { true }
    def getF(int overload) { overload }
    def void setG(Collection<String> overload) {}
    def void setH(int value) { h = -value }
}

interface Named<T> {
    def CharSequence getName()
    def T getValue()
    def void setValue(T value)
}

abstract class Sized {
    protected def int getSize()
}

class Overriding extends Sized implements Named<String> {
    @Accessors val name = 'inferred'
    @Accessors String value
    @Accessors int size
}

class Heir extends Overriding {
    override getValue() { super.value + size }
    def use() { (new Names => [URL = value  plain = !plain]).URL.length + name.length }
}

class Outer {
    @Accessors static class Nested { val int a  int b }
}
