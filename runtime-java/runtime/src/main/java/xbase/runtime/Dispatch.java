package xbase.runtime;

import java.util.StringJoiner;

/** The failures of a {@code dispatch} function. For generated code only. */
public final class Dispatch {
    private Dispatch() {}

    /** Returns the exception for arguments that no case takes. */
    public static IllegalArgumentException none(String candidates, Object[] arguments) {
        return new IllegalArgumentException("no case takes " + typesOf(arguments) + "; there are " + candidates);
    }

    /** Returns the exception for arguments that two cases take equally well. */
    public static IllegalArgumentException tie(String candidates, Object[] arguments) {
        return new IllegalArgumentException("the cases " + candidates + " tie for " + typesOf(arguments));
    }

    private static String typesOf(Object[] arguments) {
        StringJoiner types = new StringJoiner(", ", "(", ")");
        for (Object argument : arguments) types.add(argument == null ? "null" : argument.getClass().getTypeName());
        return types.toString();
    }
}
