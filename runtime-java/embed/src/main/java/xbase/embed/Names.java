package xbase.embed;

import java.lang.reflect.Type;
import java.util.Collections;

/** The values that an application has too many of to declare, such as its items. See {@link Xbase.Builder#names}. */
public interface Names {
    /**
     * Returns the type of a name, or null if the application has no such name.
     *
     * <p>It is asked while a source is compiled, once for each name that stands without a receiver, and so also for some
     * that turn out to be the source's own variables. It must not compile.
     */
    Type typeOf(String name);

    /** Returns the value that a name has now, which must be of its type. It is asked at each use. */
    Object valueOf(String name);

    /** Returns names for {@link Xbase#complete}, which takes the first 200. None by default. It must not compile. */
    default Iterable<String> startingWith(String prefix) {
        return Collections.emptyList();
    }
}
