package delegates

import java.io.IOException
import java.util.Arrays
import java.util.Comparator
import java.util.List
import org.eclipse.xtend.lib.annotations.Delegate

interface Source<T> {
    def T read(T fallback, int... positions)
    def <U extends Comparable<U>> List<U> sort(U first, T second)
    def <T> T hide(T value)
    def void close() throws IOException
    def int size() { 1 }
    def inferred() { 'text' }
    def static int shared() { 1 }
    override String toString()
    override boolean equals(Object other)
    @Deprecated def void old()
}

interface Text extends Source<String> {
    override String read(String fallback, int... positions)
    def long length(double scale, char separator)
}

interface Sink {
    def void write(int count, List<String> lines)
    def void flush()
}

class Two implements Text, Sink {
    @Delegate Text text
    @Delegate Sink sink
    override close() {}
    def void write(String overload) {}
}

class Generic<T> implements Source<T> { @Delegate Source<T> source }
class Wider implements Source<String> { @Delegate Text text }
class Raw implements Comparable { @Delegate Comparable value }
class Heir extends Wider { @Delegate Source<String> other }
class OfClass implements CharSequence { @Delegate String text }
class Items<T> implements List<T> { @Delegate List<T> items }
class Order<T> implements Comparator<T> { @Delegate Comparator<T> order }

class Listed implements Text {
    @Delegate(Source) Text text
    override length(double scale, char separator) { 0 }
}

interface Both extends Text, Sink {}
class Split implements Both {
    @Delegate(Text) Both first
    @Delegate(typeof(Sink)) Both second
}
class ListedTwice implements Both { @Delegate(Text, Sink) Both both }

class ByMethod implements Sink {
    Sink sink
    @Delegate private def Sink target() { sink }
}

class ByName implements Sink {
    Sink sink
    String seen
    @Delegate def Sink target(String name) { seen = name  sink }
}

interface Ruler extends Sink { def long measure(double scale, char unit, String label) }
class ByCall implements Ruler {
    Ruler ruler
    String seen
    @Delegate def Ruler target(String name, Class<?>[] types, Object[] arguments) {
        seen = name + Arrays.toString(types) + Arrays.deepToString(arguments)
        ruler
    }
}

class ByStatic implements Runnable {
    @Delegate def static Runnable target(String name) { throw new IllegalStateException(name) }
}
