package concatenation;

import java.util.List;
import org.eclipse.xtend2.lib.StringConcatenation;
import org.eclipse.xtend2.lib.StringConcatenationClient;

/** Shows what a subclass sees: each call of a method that it could override, with the calls within it. */
final class Traced extends StringConcatenation {
    private final StringBuilder trace;

    Traced(String lineDelimiter, StringBuilder trace) {
        super(lineDelimiter);
        this.trace = trace;
    }

    List<String> content() {
        return getContent();
    }

    private void trace(String method, Runnable call, Object... arguments) {
        trace.append(method).append('(');
        for (Object argument : arguments) {
            boolean isPlain = argument instanceof String || argument instanceof Integer || argument instanceof List;
            trace.append(isPlain || argument == null ? argument : "object").append('|');
        }
        trace.append("){");
        call.run();
        trace.append('}');
    }

    @Override
    public void append(Object value) {
        trace("append Object", () -> super.append(value), value);
    }

    @Override
    public void append(String value) {
        trace("append String", () -> super.append(value), value);
    }

    @Override
    public void append(StringConcatenation value) {
        trace("append Concatenation", () -> super.append(value), value);
    }

    @Override
    public void append(StringConcatenationClient value) {
        trace("append Client", () -> super.append(value), value);
    }

    @Override
    protected void append(Object value, int index) {
        trace("append Object", () -> super.append(value, index), value, index);
    }

    @Override
    public void append(Object value, String indentation) {
        trace("append Object", () -> super.append(value, indentation), value, indentation);
    }

    @Override
    public void append(String value, String indentation) {
        trace("append String", () -> super.append(value, indentation), value, indentation);
    }

    @Override
    public void append(StringConcatenation value, String indentation) {
        trace("append Concatenation", () -> super.append(value, indentation), value, indentation);
    }

    @Override
    public void append(StringConcatenationClient value, String indentation) {
        trace("append Client", () -> super.append(value, indentation), value, indentation);
    }

    @Override
    protected void append(Object value, String indentation, int index) {
        trace("append Object", () -> super.append(value, indentation, index), value, indentation, index);
    }

    @Override
    public void appendImmediate(Object value, String indentation) {
        trace("appendImmediate", () -> super.appendImmediate(value, indentation), value, indentation);
    }

    @Override
    protected void appendSegments(String indentation, int index, List<String> segments, String delimiter) {
        trace("appendSegments", () -> super.appendSegments(indentation, index, segments, delimiter),
                indentation, index, segments, delimiter);
    }

    @Override
    protected void appendSegments(int index, List<String> segments, String delimiter) {
        trace("appendSegments", () -> super.appendSegments(index, segments, delimiter), index, segments, delimiter);
    }

    @Override
    protected void appendSegments(int index, List<String> segments) {
        trace("appendSegments", () -> super.appendSegments(index, segments), index, segments);
    }

    @Override
    public void newLine() {
        trace("newLine", () -> super.newLine());
    }

    @Override
    public void newLineIfNotEmpty() {
        trace("newLineIfNotEmpty", () -> super.newLineIfNotEmpty());
    }

    @Override
    protected String getStringRepresentation(Object value) {
        trace.append("getStringRepresentation;");
        return super.getStringRepresentation(value);
    }

    @Override
    protected List<String> splitLinesAndNewLines(String text) {
        trace.append("splitLinesAndNewLines;");
        return super.splitLinesAndNewLines(text);
    }

    @Override
    protected List<String> getSignificantContent() {
        trace.append("getSignificantContent;");
        return super.getSignificantContent();
    }

    @Override
    protected String getLineDelimiter() {
        trace.append("getLineDelimiter;");
        return super.getLineDelimiter();
    }

    @Override
    public String toString() {
        trace.append("toString;");
        return super.toString();
    }
}
