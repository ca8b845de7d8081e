package org.eclipse.xtend2.lib;

import org.eclipse.xtend2.lib.StringConcatenationClient.TargetStringConcatenation;

/** Lets a client write at some place in a concatenation. */
final class Insertion implements TargetStringConcatenation {
    private final StringConcatenation text;
    private final String indentation;

    /** How many segments follow the place. */
    private final int following;

    Insertion(StringConcatenation text, String indentation, int index) {
        this.text = text;
        this.indentation = indentation;
        this.following = text.getContent().size() - index;
    }

    @Override
    public void newLineIfNotEmpty() {
        text.newLineIfNotEmpty();
        indent();
    }

    @Override
    public void newLine() {
        text.newLine();
        indent();
    }

    @Override
    public void appendImmediate(Object value, String further) {
        text.appendImmediate(value, indentation + further);
    }

    @Override
    public void append(Object value, String further) {
        if (following == 0) {
            text.append(value, indentation + further);
        } else {
            text.append(value, indentation + further, index());
        }
    }

    @Override
    public void append(Object value) {
        if (indentation.isEmpty()) {
            text.append(value, index());
        } else {
            append(value, "");
        }
    }

    @Override
    public int length() {
        return text.length();
    }

    @Override
    public char charAt(int index) {
        return text.charAt(index);
    }

    @Override
    public CharSequence subSequence(int start, int end) {
        return text.subSequence(start, end);
    }

    private void indent() {
        if (!indentation.isEmpty()) text.append(indentation, index());
    }

    private int index() {
        return text.getContent().size() - following;
    }
}
