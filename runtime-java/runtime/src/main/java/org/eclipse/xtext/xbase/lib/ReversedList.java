package org.eclipse.xtext.xbase.lib;

import java.util.AbstractList;
import java.util.Iterator;
import java.util.List;
import java.util.ListIterator;
import java.util.RandomAccess;

/** A live view of a list in reverse order, which passes on every change. */
class ReversedList<T> extends AbstractList<T> {
    private final List<T> source;

    static <T> List<T> of(List<T> source) {
        if (source instanceof ReversedList) return ((ReversedList<T>) source).source;
        return source instanceof RandomAccess ? new Indexed<>(source) : new ReversedList<>(source);
    }

    ReversedList(List<T> source) {
        this.source = source;
    }

    @Override
    public int size() {
        return source.size();
    }

    @Override
    public T get(int index) {
        return source.get(mirror(index, size() - 1));
    }

    @Override
    public T set(int index, T element) {
        return source.set(mirror(index, size() - 1), element);
    }

    @Override
    public void add(int index, T element) {
        source.add(mirror(index, size()), element);
    }

    @Override
    public T remove(int index) {
        return source.remove(mirror(index, size() - 1));
    }

    @Override
    protected void removeRange(int from, int to) {
        source.subList(mirror(to, size()), mirror(from, size())).clear();
    }

    @Override
    public Iterator<T> iterator() {
        return listIterator();
    }

    @Override
    public ListIterator<T> listIterator(int index) {
        return new Cursor(source.listIterator(mirror(index, size())));
    }

    private int mirror(int index, int greatest) {
        if (index < 0 || index > greatest) throw new IndexOutOfBoundsException("index " + index + ", size " + size());
        return greatest - index;
    }

    private static final class Indexed<T> extends ReversedList<T> implements RandomAccess {
        Indexed(List<T> source) {
            super(source);
        }
    }

    private final class Cursor implements ListIterator<T> {
        private final ListIterator<T> forward;
        /** Kept here because adding moves the forward cursor, which would then allow removing and replacing. */
        private boolean onElement;

        Cursor(ListIterator<T> forward) {
            this.forward = forward;
        }

        @Override
        public boolean hasNext() {
            return forward.hasPrevious();
        }

        @Override
        public T next() {
            T element = forward.previous();
            onElement = true;
            return element;
        }

        @Override
        public boolean hasPrevious() {
            return forward.hasNext();
        }

        @Override
        public T previous() {
            T element = forward.next();
            onElement = true;
            return element;
        }

        @Override
        public int nextIndex() {
            return size() - forward.nextIndex();
        }

        @Override
        public int previousIndex() {
            return nextIndex() - 1;
        }

        @Override
        public void remove() {
            if (!onElement) throw new IllegalStateException("no element to remove");
            forward.remove();
            onElement = false;
        }

        @Override
        public void set(T element) {
            if (!onElement) throw new IllegalStateException("no element to replace");
            forward.set(element);
        }

        @Override
        public void add(T element) {
            forward.add(element);
            forward.previous();
            onElement = false;
        }
    }
}
