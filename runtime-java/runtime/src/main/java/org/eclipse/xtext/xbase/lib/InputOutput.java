package org.eclipse.xtext.xbase.lib;

/** Prints to standard output. */
public class InputOutput {
    /** Ends the line. */
    public static void println() {
        System.out.println();
    }

    /** Prints the value, ends the line and returns the value. */
    public static <T> T println(T value) {
        System.out.println(value);
        return value;
    }

    /** Prints the value and returns it. */
    public static <T> T print(T value) {
        System.out.print(value);
        return value;
    }
}
