package org.eclipse.xtext.xbase.lib;

/** The types of closures that yield a value. */
public interface Functions {
    /** A closure of no parameters. */
    interface Function0<Result> {
        Result apply();
    }

    /** A closure of one parameter. */
    interface Function1<Param, Result> {
        Result apply(Param p);
    }

    /** A closure of two parameters. */
    interface Function2<P1, P2, Result> {
        Result apply(P1 p1, P2 p2);
    }

    /** A closure of three parameters. */
    interface Function3<P1, P2, P3, Result> {
        Result apply(P1 p1, P2 p2, P3 p3);
    }

    /** A closure of four parameters. */
    interface Function4<P1, P2, P3, P4, Result> {
        Result apply(P1 p1, P2 p2, P3 p3, P4 p4);
    }

    /** A closure of five parameters. */
    interface Function5<P1, P2, P3, P4, P5, Result> {
        Result apply(P1 p1, P2 p2, P3 p3, P4 p4, P5 p5);
    }

    /** A closure of six parameters. */
    interface Function6<P1, P2, P3, P4, P5, P6, Result> {
        Result apply(P1 p1, P2 p2, P3 p3, P4 p4, P5 p5, P6 p6);
    }
}
