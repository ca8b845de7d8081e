package org.eclipse.xtend2.lib;

/** A template that is not run until it is appended, and then hands each of its values to the concatenation. */
public abstract class StringConcatenationClient {
    /** What a client writes to. */
    public interface TargetStringConcatenation extends CharSequence {
        /** Ends the line if it has more than blanks, and otherwise empties it. */
        void newLineIfNotEmpty();

        /** Ends the line. */
        void newLine();

        /** Inserts a value before the white space that the text ends with. */
        void appendImmediate(Object value, String indentation);

        /** Appends a value, with the indentation after each of its line ends. */
        void append(Object value, String indentation);

        /** Appends a value. */
        void append(Object value);
    }

    /** For subclasses. */
    public StringConcatenationClient() {}

    /** Writes the text. By default there is none. */
    protected void appendTo(TargetStringConcatenation target) {}

    /** Has a client write its text. */
    public static void appendTo(StringConcatenationClient client, TargetStringConcatenation target) {
        client.appendTo(target);
    }
}
