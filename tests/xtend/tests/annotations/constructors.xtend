package constructors

import java.io.IOException
import java.util.List
import org.eclipse.xtend.lib.annotations.Accessors
import org.eclipse.xtend.lib.annotations.FinalFieldsConstructor

@FinalFieldsConstructor class Fields {
    val long a
    val b = 1
    int c
    transient val String d
    static val e = 1
    final double f
}

@FinalFieldsConstructor class Beside {
    val int a
    new(String text) { this(text.length) }
}

class Base<T> {
    public val List<T> items
    new(List<T> items, int ignored) { this.items = items }
    new() { items = null }
}

@FinalFieldsConstructor class Heir extends Base<String> { val int a }
@FinalFieldsConstructor class OnlyInherited<U> extends Base<U> {}
@Accessors class Implied extends Base<Integer> { int a }
@Accessors class NotImplied { val int a  new() { a = 1 } }
@FinalFieldsConstructor class Failure extends Exception { val int code }
@FinalFieldsConstructor package class Hidden { val int a }

class Spread { new(String... parts) {} }
@FinalFieldsConstructor class SpreadHeir extends Spread { val int a }

class Filled extends Base<String> {
    val int a
    @Deprecated @FinalFieldsConstructor protected new() throws IOException {}
}

class FilledFirst {
    val int a
    @FinalFieldsConstructor new() {}
    new(String text) { a = 0 }
}
@FinalFieldsConstructor class FilledFirstHeir extends FilledFirst { val char b }
