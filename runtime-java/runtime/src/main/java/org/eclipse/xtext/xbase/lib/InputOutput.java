package org.eclipse.xtext.xbase.lib;

import xbase.runtime.Output;

/** Prints to standard output, or within a script engine to the writer of its context. */
public class InputOutput {
    /** Ends the line. */
    public static void println() {
        Output.println("");
    }

    /** Prints the value, ends the line and returns the value. */
    public static <T> T println(T value) {
        Output.println(value);
        return value;
    }

    /** Prints the value and returns it. */
    public static <T> T print(T value) {
        Output.print(value);
        return value;
    }
}
