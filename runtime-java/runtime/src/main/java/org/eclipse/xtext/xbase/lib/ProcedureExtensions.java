package org.eclipse.xtext.xbase.lib;

import static java.util.Objects.requireNonNull;

import org.eclipse.xtext.xbase.lib.Procedures.Procedure0;
import org.eclipse.xtext.xbase.lib.Procedures.Procedure1;
import org.eclipse.xtext.xbase.lib.Procedures.Procedure2;
import org.eclipse.xtext.xbase.lib.Procedures.Procedure3;
import org.eclipse.xtext.xbase.lib.Procedures.Procedure4;
import org.eclipse.xtext.xbase.lib.Procedures.Procedure5;
import org.eclipse.xtext.xbase.lib.Procedures.Procedure6;

/** Builds closures from closures that yield no value. */
public class ProcedureExtensions {
    /** Fixes the first argument. */
    public static <P1> Procedure0 curry(
            Procedure1<? super P1> procedure, P1 argument) {
        requireNonNull(procedure, "procedure");
        return new Procedure0() {
            @Override
            public void apply() {
                procedure.apply(argument);
            }
        };
    }

    /** Fixes the first argument. */
    public static <P1, P2> Procedure1<P2> curry(
            Procedure2<? super P1, ? super P2> procedure, P1 argument) {
        requireNonNull(procedure, "procedure");
        return new Procedure1<P2>() {
            @Override
            public void apply(P2 p2) {
                procedure.apply(argument, p2);
            }
        };
    }

    /** Fixes the first argument. */
    public static <P1, P2, P3> Procedure2<P2, P3> curry(
            Procedure3<? super P1, ? super P2, ? super P3> procedure, P1 argument) {
        requireNonNull(procedure, "procedure");
        return new Procedure2<P2, P3>() {
            @Override
            public void apply(P2 p2, P3 p3) {
                procedure.apply(argument, p2, p3);
            }
        };
    }

    /** Fixes the first argument. */
    public static <P1, P2, P3, P4> Procedure3<P2, P3, P4> curry(
            Procedure4<? super P1, ? super P2, ? super P3, ? super P4> procedure, P1 argument) {
        requireNonNull(procedure, "procedure");
        return new Procedure3<P2, P3, P4>() {
            @Override
            public void apply(P2 p2, P3 p3, P4 p4) {
                procedure.apply(argument, p2, p3, p4);
            }
        };
    }

    /** Fixes the first argument. */
    public static <P1, P2, P3, P4, P5> Procedure4<P2, P3, P4, P5> curry(
            Procedure5<? super P1, ? super P2, ? super P3, ? super P4, ? super P5> procedure, P1 argument) {
        requireNonNull(procedure, "procedure");
        return new Procedure4<P2, P3, P4, P5>() {
            @Override
            public void apply(P2 p2, P3 p3, P4 p4, P5 p5) {
                procedure.apply(argument, p2, p3, p4, p5);
            }
        };
    }

    /** Fixes the first argument. */
    public static <P1, P2, P3, P4, P5, P6> Procedure5<P2, P3, P4, P5, P6> curry(
            Procedure6<? super P1, ? super P2, ? super P3, ? super P4, ? super P5, ? super P6> procedure, P1 argument) {
        requireNonNull(procedure, "procedure");
        return new Procedure5<P2, P3, P4, P5, P6>() {
            @Override
            public void apply(P2 p2, P3 p3, P4 p4, P5 p5, P6 p6) {
                procedure.apply(argument, p2, p3, p4, p5, p6);
            }
        };
    }
}
