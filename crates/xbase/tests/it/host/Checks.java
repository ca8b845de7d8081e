import java.util.Objects;
import xbase.embed.CompileException;

final class Checks {
    private Checks() {}

    static void equal(Object expected, Object actual) {
        if (!Objects.equals(expected, actual)) throw new AssertionError("expected " + expected + ", found " + actual);
    }

    static void contains(Object whole, String part) {
        if (!String.valueOf(whole).contains(part)) throw new AssertionError("expected " + part + " in " + whole);
    }

    static <T extends Throwable> T fails(Class<T> type, Action action) {
        try {
            action.run();
        } catch (Throwable thrown) {
            if (type.isInstance(thrown)) return type.cast(thrown);
            throw new AssertionError("expected " + type, thrown);
        }
        throw new AssertionError("expected " + type);
    }

    static CompileException refused(String code, Action action) {
        CompileException refusal = fails(CompileException.class, action);
        contains(refusal.problems(), "error[" + code);
        return refusal;
    }

    interface Action {
        void run() throws Exception;
    }
}
