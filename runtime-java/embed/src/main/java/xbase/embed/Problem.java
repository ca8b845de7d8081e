package xbase.embed;

import java.io.Serializable;

/** An error or a warning, at its place in the text that was compiled. */
public final class Problem implements Serializable {
    private static final long serialVersionUID = 1L;

    private final String code;
    private final String message;
    private final String rendered;
    private final int line;
    private final int column;
    private final int start;
    private final int end;

    Problem(Frame frame) {
        code = frame.text(1);
        message = frame.text(2);
        rendered = frame.text(3);
        line = Integer.parseInt(frame.text(4));
        column = Integer.parseInt(frame.text(5));
        start = Integer.parseInt(frame.text(6));
        end = Integer.parseInt(frame.text(7));
    }

    /** Returns whether it keeps the source from compiling. */
    public boolean isError() {
        return code.startsWith("E");
    }

    /** Returns the stable code, such as {@code E0101}, which {@code xbase explain} knows. */
    public String code() {
        return code;
    }

    /** Returns one line of text. */
    public String message() {
        return message;
    }

    /** Returns the whole report, with the marked source and any help, for a font of fixed width. */
    public String rendered() {
        return rendered;
    }

    /** Returns the line, counted from 1. */
    public int line() {
        return line;
    }

    /** Returns the column in code points, counted from 1. */
    public int column() {
        return column;
    }

    /** Returns where it starts, as an index into the source's string. */
    public int start() {
        return start;
    }

    /** Returns the index after its end. */
    public int end() {
        return end;
    }

    @Override
    public String toString() {
        return line + ":" + column + ": " + (isError() ? "error[" : "warning[") + code + "]: " + message;
    }
}
