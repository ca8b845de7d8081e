package org.eclipse.xtext.xbase.lib;

import static java.util.Objects.requireNonNull;

import org.eclipse.xtext.xbase.lib.Functions.Function0;
import org.eclipse.xtext.xbase.lib.Functions.Function1;
import org.eclipse.xtext.xbase.lib.Functions.Function2;
import org.eclipse.xtext.xbase.lib.Functions.Function3;
import org.eclipse.xtext.xbase.lib.Functions.Function4;
import org.eclipse.xtext.xbase.lib.Functions.Function5;
import org.eclipse.xtext.xbase.lib.Functions.Function6;
import org.eclipse.xtext.xbase.lib.Procedures.Procedure0;
import org.eclipse.xtext.xbase.lib.Procedures.Procedure1;

/** Builds closures from other closures. */
@SuppressWarnings("overloads")
public class FunctionExtensions {
    /** Fixes the first argument. */
    public static <P1, RESULT> Function0<RESULT> curry(
            Function1<? super P1, ? extends RESULT> function, P1 argument) {
        requireNonNull(function, "function");
        return new Function0<RESULT>() {
            @Override
            public RESULT apply() {
                return function.apply(argument);
            }
        };
    }

    /** Fixes the first argument. */
    public static <P1, P2, RESULT> Function1<P2, RESULT> curry(
            Function2<? super P1, ? super P2, ? extends RESULT> function, P1 argument) {
        requireNonNull(function, "function");
        return new Function1<P2, RESULT>() {
            @Override
            public RESULT apply(P2 p2) {
                return function.apply(argument, p2);
            }
        };
    }

    /** Fixes the first argument. */
    public static <P1, P2, P3, RESULT> Function2<P2, P3, RESULT> curry(
            Function3<? super P1, ? super P2, ? super P3, ? extends RESULT> function, P1 argument) {
        requireNonNull(function, "function");
        return new Function2<P2, P3, RESULT>() {
            @Override
            public RESULT apply(P2 p2, P3 p3) {
                return function.apply(argument, p2, p3);
            }
        };
    }

    /** Fixes the first argument. */
    public static <P1, P2, P3, P4, RESULT> Function3<P2, P3, P4, RESULT> curry(
            Function4<? super P1, ? super P2, ? super P3, ? super P4, ? extends RESULT> function, P1 argument) {
        requireNonNull(function, "function");
        return new Function3<P2, P3, P4, RESULT>() {
            @Override
            public RESULT apply(P2 p2, P3 p3, P4 p4) {
                return function.apply(argument, p2, p3, p4);
            }
        };
    }

    /** Fixes the first argument. */
    public static <P1, P2, P3, P4, P5, RESULT> Function4<P2, P3, P4, P5, RESULT> curry(
            Function5<? super P1, ? super P2, ? super P3, ? super P4, ? super P5, ? extends RESULT> function,
            P1 argument) {
        requireNonNull(function, "function");
        return new Function4<P2, P3, P4, P5, RESULT>() {
            @Override
            public RESULT apply(P2 p2, P3 p3, P4 p4, P5 p5) {
                return function.apply(argument, p2, p3, p4, p5);
            }
        };
    }

    /** Fixes the first argument. */
    public static <P1, P2, P3, P4, P5, P6, RESULT> Function5<P2, P3, P4, P5, P6, RESULT> curry(
            Function6<? super P1, ? super P2, ? super P3, ? super P4, ? super P5, ? super P6, ? extends RESULT>
                    function,
            P1 argument) {
        requireNonNull(function, "function");
        return new Function5<P2, P3, P4, P5, P6, RESULT>() {
            @Override
            public RESULT apply(P2 p2, P3 p3, P4 p4, P5 p5, P6 p6) {
                return function.apply(argument, p2, p3, p4, p5, p6);
            }
        };
    }

    /** Returns a function that applies {@code after} to the result of {@code before}. */
    public static <V, T, R> Function1<V, R> compose(
            Function1<? super T, ? extends R> after, Function1<? super V, ? extends T> before) {
        return andThen(before, after);
    }

    /** Returns a function that applies {@code after} to the result of {@code before}. */
    public static <V, T, R> Function1<V, R> andThen(
            Function1<? super V, ? extends T> before, Function1<? super T, ? extends R> after) {
        requireNonNull(before, "before");
        requireNonNull(after, "after");
        return new Function1<V, R>() {
            @Override
            public R apply(V p) {
                return after.apply(before.apply(p));
            }
        };
    }

    /** Returns a function that applies {@code after} to the result of {@code before}. */
    public static <V1, V2, T, R> Function2<V1, V2, R> andThen(
            Function2<? super V1, ? super V2, ? extends T> before, Function1<? super T, ? extends R> after) {
        requireNonNull(before, "before");
        requireNonNull(after, "after");
        return new Function2<V1, V2, R>() {
            @Override
            public R apply(V1 p1, V2 p2) {
                return after.apply(before.apply(p1, p2));
            }
        };
    }

    /** Returns a procedure that runs both in turn. */
    public static <T> Procedure1<T> andThen(Procedure1<? super T> before, Procedure1<? super T> after) {
        requireNonNull(before, "before");
        requireNonNull(after, "after");
        return new Procedure1<T>() {
            @Override
            public void apply(T p) {
                before.apply(p);
                after.apply(p);
            }
        };
    }

    /** Returns a procedure that runs both in turn. */
    public static Procedure0 andThen(Procedure0 before, Procedure0 after) {
        requireNonNull(before, "before");
        requireNonNull(after, "after");
        return new Procedure0() {
            @Override
            public void apply() {
                before.apply();
                after.apply();
            }
        };
    }
}
