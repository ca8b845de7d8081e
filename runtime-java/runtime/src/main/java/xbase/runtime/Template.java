package xbase.runtime;

/** Builds the text of a template. All its lines end in the platform's line separator. For compiled code only. */
public final class Template {
    private final StringBuilder text = new StringBuilder();

    /** The end of the last piece of a line that was not blank, or zero. */
    private int contentEnd;

    /** Starts with no text. */
    public Template() {}

    /** Appends literal text, which holds no line end. */
    public void append(String literal) {
        appendPiece(literal, 0, literal.length());
    }

    /** Appends a value, with the indentation after each of its line ends. Null appends nothing. */
    public void append(Object value, String indentation) {
        String lines = value == null ? null : value.toString();
        if (lines == null) return;
        int start = 0;
        for (int index = 0; index < lines.length(); index++) {
            if (!isLineEnd(lines.charAt(index))) continue;
            appendPiece(lines, start, index);
            newLine();
            text.append(indentation);
            if (lines.startsWith("\r\n", index)) index++;
            start = index + 1;
        }
        appendPiece(lines, start, lines.length());
    }

    /** Inserts a loop's separator before the line ends and the indentation that the text ends with. */
    public void appendSeparator(Object value, String indentation) {
        String tail = text.substring(contentEnd);
        text.setLength(contentEnd);
        append(value, indentation);
        text.append(tail);
    }

    /** Ends the line. */
    public void newLine() {
        text.append(System.lineSeparator());
    }

    /** Ends the line if it has more than blanks, and otherwise empties it. */
    public void newLineUnlessBlank() {
        int start = startOfBlankLine();
        if (start < 0) {
            newLine();
        } else {
            text.setLength(start);
        }
    }

    /** Returns the text, without any blanks after its last line end that nothing follows. */
    @Override
    public String toString() {
        int start = startOfBlankLine();
        return start > 0 ? text.substring(0, start) : text.toString();
    }

    private void appendPiece(String source, int start, int end) {
        text.append(source, start, end);
        for (int index = start; index < end; index++) {
            if (!Character.isWhitespace(source.charAt(index))) {
                contentEnd = text.length();
                return;
            }
        }
    }

    /** Returns where the last line starts, or -1 if it has more than blanks. */
    private int startOfBlankLine() {
        int start = text.length();
        while (start > 0 && !isLineEnd(text.charAt(start - 1))) {
            if (start <= contentEnd) return -1;
            start--;
        }
        return start;
    }

    private static boolean isLineEnd(char character) {
        return character == '\n' || character == '\r';
    }
}
