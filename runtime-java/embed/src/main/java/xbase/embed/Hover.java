package xbase.embed;

/** What a name, an operator or a replaced range of a document means. See {@link Xbase#hover}. */
public final class Hover {
    private final String detail;
    private final int start;
    private final int end;

    Hover(Frame frame) {
        detail = frame.text(1);
        start = Integer.parseInt(frame.text(2));
        end = Integer.parseInt(frame.text(3));
    }

    /** Returns a text such as {@code val int limit}, or for a replaced range the application's expression. */
    public String detail() {
        return detail;
    }

    /** Returns the index at which the described text starts. */
    public int start() {
        return start;
    }

    /** Returns the index after the described text. */
    public int end() {
        return end;
    }

    @Override
    public String toString() {
        return detail;
    }
}
