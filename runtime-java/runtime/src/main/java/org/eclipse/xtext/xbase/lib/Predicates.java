package org.eclipse.xtext.xbase.lib;

import static java.util.Objects.requireNonNull;

import org.eclipse.xtext.xbase.lib.Functions.Function1;

/** The fixed conditions behind {@code reject}, {@code filterNull} and filtering by type. */
final class Predicates {
    private Predicates() {}

    static <T> Function1<T, Boolean> not(Function1<? super T, Boolean> predicate) {
        requireNonNull(predicate, "predicate");
        return new Function1<T, Boolean>() {
            @Override
            public Boolean apply(T element) {
                return !predicate.apply(element);
            }
        };
    }

    static Function1<Object, Boolean> instanceOf(Class<?> type) {
        return new Function1<Object, Boolean>() {
            @Override
            public Boolean apply(Object element) {
                return type.isInstance(element);
            }
        };
    }
}
