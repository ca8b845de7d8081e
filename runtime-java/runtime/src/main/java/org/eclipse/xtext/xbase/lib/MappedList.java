package org.eclipse.xtext.xbase.lib;

import java.util.AbstractSequentialList;
import java.util.Iterator;
import java.util.List;
import java.util.ListIterator;
import java.util.RandomAccess;
import org.eclipse.xtext.xbase.lib.Functions.Function1;

/** A live view of a function's result for each element of a list. It can remove, but not add or replace. */
class MappedList<T, R> extends AbstractSequentialList<R> {
    final List<T> source;
    final Function1<? super T, ? extends R> function;

    static <T, R> List<R> of(List<T> source, Function1<? super T, ? extends R> function) {
        if (source instanceof RandomAccess) return new Indexed<T, R>(source, function);
        return new MappedList<T, R>(source, function);
    }

    MappedList(List<T> source, Function1<? super T, ? extends R> function) {
        this.source = source;
        this.function = function;
    }

    @Override
    public int size() {
        return source.size();
    }

    @Override
    protected void removeRange(int from, int to) {
        source.subList(from, to).clear();
    }

    @Override
    public Iterator<R> iterator() {
        return new MappedIterator<T, R>(source.iterator(), function);
    }

    @Override
    public ListIterator<R> listIterator(int index) {
        return new Cursor<T, R>(source.listIterator(index), function);
    }

    private static UnsupportedOperationException unwritable() {
        return new UnsupportedOperationException("the result of map is a view; copy it to change it");
    }

    private static final class Indexed<T, R> extends MappedList<T, R> implements RandomAccess {
        Indexed(List<T> source, Function1<? super T, ? extends R> function) {
            super(source, function);
        }

        @Override
        public R get(int index) {
            return function.apply(source.get(index));
        }

        @Override
        public R remove(int index) {
            return function.apply(source.remove(index));
        }

        @Override
        public R set(int index, R element) {
            throw unwritable();
        }

        @Override
        public void add(int index, R element) {
            throw unwritable();
        }
    }

    private static final class Cursor<T, R> extends MappedIterator<T, R> implements ListIterator<R> {
        private final ListIterator<T> source;

        Cursor(ListIterator<T> source, Function1<? super T, ? extends R> function) {
            super(source, function);
            this.source = source;
        }

        @Override
        public boolean hasPrevious() {
            return source.hasPrevious();
        }

        @Override
        public R previous() {
            return function.apply(source.previous());
        }

        @Override
        public int nextIndex() {
            return source.nextIndex();
        }

        @Override
        public int previousIndex() {
            return source.previousIndex();
        }

        @Override
        public void set(R element) {
            throw unwritable();
        }

        @Override
        public void add(R element) {
            throw unwritable();
        }
    }
}
