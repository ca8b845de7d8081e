package org.eclipse.xtext.xbase.lib;

import static java.util.Objects.requireNonNull;

import java.util.Iterator;
import org.eclipse.xtext.xbase.lib.Functions.Function1;

/** Applies a function to each element as it is asked for. Removing removes from the source. */
class MappedIterator<T, R> implements Iterator<R> {
    private final Iterator<? extends T> source;
    final Function1<? super T, ? extends R> function;

    MappedIterator(Iterator<? extends T> source, Function1<? super T, ? extends R> function) {
        this.source = requireNonNull(source, "iterator");
        this.function = requireNonNull(function, "function");
    }

    @Override
    public final boolean hasNext() {
        return source.hasNext();
    }

    @Override
    public final R next() {
        return function.apply(source.next());
    }

    @Override
    public final void remove() {
        source.remove();
    }
}
