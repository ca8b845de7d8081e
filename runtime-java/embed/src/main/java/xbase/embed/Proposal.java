package xbase.embed;

/** A name that could stand at an index of a document. See {@link Xbase#complete}. */
public final class Proposal {
    /** What a proposal names. Later versions may have more. */
    public enum Kind {
        /** Also a parameter, a shared variable or a name of the application's. */
        VARIABLE,
        /** Also a constant of an enum. */
        FIELD,
        /** A getter, without its {@code get} or {@code is}. */
        PROPERTY,
        /** Also a function or an extension. */
        METHOD,
        /** A class, an interface, an enum or a type parameter. */
        TYPE,
        /** One part of a package's name. */
        PACKAGE
    }

    private final String name;
    private final Kind kind;
    private final String detail;
    private final int start;
    private final int end;

    Proposal(Frame frame) {
        name = frame.text(1);
        kind = Kind.valueOf(frame.text(2));
        detail = frame.text(3);
        start = Integer.parseInt(frame.text(4));
        end = Integer.parseInt(frame.text(5));
    }

    /** Returns the text to put in. That of a class which is not imported has its package. */
    public String name() {
        return name;
    }

    /** Returns what it names. */
    public Kind kind() {
        return kind;
    }

    /** Returns it as a declaration would say it, such as {@code char String.charAt(int)}. This tells overloads apart. */
    public String detail() {
        return detail;
    }

    /** Returns the index at which the name that it replaces starts. */
    public int start() {
        return start;
    }

    /** Returns the index after the name that it replaces, which is the start if nothing is typed yet. */
    public int end() {
        return end;
    }

    @Override
    public String toString() {
        return name;
    }
}
