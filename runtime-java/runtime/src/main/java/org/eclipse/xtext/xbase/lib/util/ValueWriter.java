package org.eclipse.xtext.xbase.lib.util;

import java.lang.reflect.Array;
import java.util.StringJoiner;

/** The text of a {@link ToStringBuilder}: its indentation, and how it shows each kind of value. */
final class ValueWriter {
    private static final String INDENTATION = "  ";

    private final StringBuilder written = new StringBuilder();
    private final boolean singleLine;
    private final boolean verbatim;
    private String lineBreak = "\n";

    ValueWriter(boolean singleLine, boolean verbatim) {
        this.singleLine = singleLine;
        this.verbatim = verbatim;
    }

    void text(String text) {
        written.append(singleLine ? text : text.replace("\n", lineBreak));
    }

    void open(String opening) {
        text(opening);
        lineBreak += INDENTATION;
    }

    void startItem(String separator) {
        text(singleLine ? separator : separator + "\n");
    }

    void close(String closing) {
        lineBreak = lineBreak.substring(0, lineBreak.length() - INDENTATION.length());
        startItem("");
        text(closing);
    }

    void value(Object value) {
        if (verbatim || value == null) {
            text(String.valueOf(value));
        } else if (value instanceof Iterable) {
            iterable((Iterable<?>) value);
        } else if (value.getClass().isArray()) {
            array(value);
        } else if (value instanceof CharSequence) {
            text('"' + value.toString().replace("\n", "\\n").replace("\r", "\\r") + '"');
        } else {
            text(value instanceof Enum ? ((Enum<?>) value).name() : value.toString());
        }
    }

    private void iterable(Iterable<?> elements) {
        String opening = elements.getClass().getSimpleName() + " (";
        boolean isEmpty = true;
        for (Object element : elements) {
            if (isEmpty) open(opening);
            startItem(isEmpty ? "" : ",");
            value(element);
            isEmpty = false;
        }
        if (isEmpty) {
            text(opening + ")");
        } else {
            close(")");
        }
    }

    private void array(Object array) {
        StringJoiner elements = new StringJoiner(", ", "[", "]");
        for (int i = 0; i < Array.getLength(array); i++) elements.add(String.valueOf(Array.get(array, i)));
        text(elements.toString());
    }

    @Override
    public String toString() {
        return written.toString();
    }
}
