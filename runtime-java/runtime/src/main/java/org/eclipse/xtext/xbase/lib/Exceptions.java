package org.eclipse.xtext.xbase.lib;

/** Lets checked exceptions travel undeclared. */
public class Exceptions {
    /** Throws the exception unchanged. The result type only lets callers write {@code throw sneakyThrow(e)}. */
    public static RuntimeException sneakyThrow(Throwable exception) {
        return Exceptions.<RuntimeException>throwAs(exception);
    }

    @SuppressWarnings("unchecked")
    private static <T extends Throwable> T throwAs(Throwable exception) throws T {
        throw (T) exception;
    }
}
