package org.eclipse.xtend2.lib;

import java.util.ArrayList;
import java.util.List;

/**
 * The value of a template in an {@code .xtend} file: a list of segments, each a line delimiter or a piece of one line.
 * Null values append nothing. Subclasses rely on which of these methods calls which.
 */
public class StringConcatenation implements CharSequence {
    /** The platform's. */
    public static final String DEFAULT_LINE_DELIMITER = System.lineSeparator();

    private final List<String> segments = new ArrayList<>();
    private final String lineDelimiter;

    /** The result of {@link #toString}, until the next change. */
    private String joined;

    /** Starts a text with the platform's line delimiter. */
    public StringConcatenation() {
        this(DEFAULT_LINE_DELIMITER);
    }

    /** Starts a text all of whose lines end in this delimiter. */
    public StringConcatenation(String lineDelimiter) {
        if (lineDelimiter == null || lineDelimiter.isEmpty()) {
            throw new IllegalArgumentException("the line delimiter is null or empty");
        }
        this.lineDelimiter = lineDelimiter;
    }

    /** Appends a value. */
    public void append(Object value) {
        append(value, segments.size());
    }

    /** Appends a text. */
    public void append(String text) {
        insertText(text, "", segments.size());
    }

    /** Appends the significant content of another concatenation. */
    public void append(StringConcatenation other) {
        insertConcatenation(other, "", segments.size());
    }

    /** Has a client append its text. */
    public void append(StringConcatenationClient client) {
        insertClient(client, "", segments.size());
    }

    /** Inserts a value before the segment at the index. */
    protected void append(Object value, int index) {
        insert(value, "", index);
    }

    /** Appends a value, with the indentation after each of its line ends. */
    public void append(Object value, String indentation) {
        append(value, indentation, segments.size());
    }

    /** Appends a text, with the indentation after each of its line ends. */
    public void append(String text, String indentation) {
        if (indentation.isEmpty()) {
            append(text);
        } else {
            insertText(text, indentation, segments.size());
        }
    }

    /** Appends another concatenation, with the indentation after each of its line ends. */
    public void append(StringConcatenation other, String indentation) {
        if (indentation.isEmpty()) {
            append(other);
        } else {
            insertConcatenation(other, indentation, segments.size());
        }
    }

    /** Has a client append its text, with the indentation after each of its line ends. */
    public void append(StringConcatenationClient client, String indentation) {
        if (indentation.isEmpty()) {
            append(client);
        } else {
            insertClient(client, indentation, segments.size());
        }
    }

    /** Inserts a value before the segment at the index, with the indentation after each of its line ends. */
    protected void append(Object value, String indentation, int index) {
        if (indentation.isEmpty()) {
            append(value, index);
        } else {
            insert(value, indentation, index);
        }
    }

    /** Returns the text of a value that is no string, concatenation or client. */
    protected String getStringRepresentation(Object value) {
        return value.toString();
    }

    /** Inserts a value, such as a loop's separator, before the blank segments that the text ends with. */
    public void appendImmediate(Object value, String indentation) {
        int index = segments.size();
        while (index > 0 && isBlank(segments.get(index - 1))) index--;
        append(value, indentation, index);
    }

    /** Inserts segments. Each {@code delimiter} among them becomes this text's, followed by the indentation. */
    protected void appendSegments(String indentation, int index, List<String> others, String delimiter) {
        List<String> indented = new ArrayList<>();
        for (String segment : others) {
            boolean endsLine = delimiter.equals(segment);
            indented.add(endsLine ? lineDelimiter : segment);
            if (endsLine) indented.add(indentation);
        }
        insertSegments(index, indented);
    }

    /** Inserts segments. Each {@code delimiter} among them becomes this text's. */
    protected void appendSegments(int index, List<String> others, String delimiter) {
        if (delimiter.equals(lineDelimiter)) {
            appendSegments(index, others);
            return;
        }
        List<String> converted = new ArrayList<>();
        for (String segment : others) converted.add(delimiter.equals(segment) ? lineDelimiter : segment);
        insertSegments(index, converted);
    }

    /** Inserts segments as they are. */
    protected void appendSegments(int index, List<String> others) {
        insertSegments(index, others);
    }

    /** Ends the line. */
    public void newLine() {
        segments.add(lineDelimiter);
        joined = null;
    }

    /** Ends the line if it has more than blanks, and otherwise empties it. */
    public void newLineIfNotEmpty() {
        int start = startOfBlankLine();
        if (start < 0) {
            newLine();
        } else {
            segments.subList(start, segments.size()).clear();
            joined = null;
        }
    }

    /** Returns the significant content as one string. */
    @Override
    public String toString() {
        if (joined == null) joined = String.join("", getSignificantContent());
        return joined;
    }

    /** Returns the segments themselves, not a copy. */
    protected final List<String> getContent() {
        return segments;
    }

    /** Returns the segments, without those of a blank line after the last delimiter. */
    protected List<String> getSignificantContent() {
        int start = startOfBlankLine();
        return start > 0 ? segments.subList(0, start) : segments;
    }

    /** Returns what ends the lines. */
    protected String getLineDelimiter() {
        return lineDelimiter;
    }

    @Override
    public int length() {
        return toString().length();
    }

    @Override
    public char charAt(int index) {
        return toString().charAt(index);
    }

    @Override
    public CharSequence subSequence(int start, int end) {
        return toString().subSequence(start, end);
    }

    /** Returns the segments of a text, with this text's delimiter for each line end. */
    protected List<String> splitLinesAndNewLines(String text) {
        return text == null ? new ArrayList<>() : split(text);
    }

    private void insert(Object value, String indentation, int index) {
        if (value instanceof String) {
            insertText((String) value, indentation, index);
        } else if (value instanceof StringConcatenation) {
            insertConcatenation((StringConcatenation) value, indentation, index);
        } else if (value instanceof StringConcatenationClient) {
            insertClient((StringConcatenationClient) value, indentation, index);
        } else if (value != null) {
            insertText(getStringRepresentation(value), indentation, index);
        }
    }

    private void insertText(String text, String indentation, int index) {
        if (text == null) return;
        if (text.indexOf('\n') < 0 && text.indexOf('\r') < 0) {
            segments.add(index, text);
            joined = null;
        } else if (indentation.isEmpty()) {
            appendSegments(index, split(text));
        } else {
            appendSegments(indentation, index, split(text), lineDelimiter);
        }
    }

    private void insertConcatenation(StringConcatenation other, String indentation, int index) {
        if (other == null) return;
        if (indentation.isEmpty()) {
            appendSegments(index, other.getSignificantContent(), other.lineDelimiter);
        } else {
            appendSegments(indentation, index, other.getSignificantContent(), other.lineDelimiter);
        }
    }

    private void insertClient(StringConcatenationClient client, String indentation, int index) {
        if (client != null) client.appendTo(new Insertion(this, indentation, index));
    }

    private void insertSegments(int index, List<String> others) {
        if (segments.addAll(index, others)) joined = null;
    }

    private List<String> split(String text) {
        List<String> parts = new ArrayList<>();
        int start = 0;
        for (int index = 0; index < text.length(); index++) {
            if (text.charAt(index) != '\n' && text.charAt(index) != '\r') continue;
            parts.add(text.substring(start, index));
            parts.add(lineDelimiter);
            if (text.startsWith("\r\n", index)) index++;
            start = index + 1;
        }
        if (start < text.length() || parts.isEmpty()) parts.add(text.substring(start));
        return parts;
    }

    /** Returns the index of the last line's first segment, or -1 if that line has more than blanks. */
    private int startOfBlankLine() {
        int start = segments.size();
        while (start > 0 && !lineDelimiter.equals(segments.get(start - 1))) {
            if (!isBlank(segments.get(start - 1))) return -1;
            start--;
        }
        return start;
    }

    private static boolean isBlank(String segment) {
        for (int index = 0; index < segment.length(); index++) {
            if (!Character.isWhitespace(segment.charAt(index))) return false;
        }
        return true;
    }
}
