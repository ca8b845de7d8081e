package org.eclipse.xtext.xbase.lib;

/** The types of closures that yield no value. */
public interface Procedures {
    /** A closure of no parameters. */
    interface Procedure0 {
        void apply();
    }

    /** A closure of one parameter. */
    interface Procedure1<Param> {
        void apply(Param p);
    }

    /** A closure of two parameters. */
    interface Procedure2<P1, P2> {
        void apply(P1 p1, P2 p2);
    }

    /** A closure of three parameters. */
    interface Procedure3<P1, P2, P3> {
        void apply(P1 p1, P2 p2, P3 p3);
    }

    /** A closure of four parameters. */
    interface Procedure4<P1, P2, P3, P4> {
        void apply(P1 p1, P2 p2, P3 p3, P4 p4);
    }

    /** A closure of five parameters. */
    interface Procedure5<P1, P2, P3, P4, P5> {
        void apply(P1 p1, P2 p2, P3 p3, P4 p4, P5 p5);
    }

    /** A closure of six parameters. */
    interface Procedure6<P1, P2, P3, P4, P5, P6> {
        void apply(P1 p1, P2 p2, P3 p3, P4 p4, P5 p5, P6 p6);
    }
}
