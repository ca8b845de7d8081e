package parity;

/** One way to look at a result. Each gets a call of its own, so it may change what it looks at. */
final class Probe {
    interface Action<T> {
        Object apply(T result, Trial trial) throws Exception;
    }

    final String name;
    final Class<?> resultType;
    final Action<Object> action;

    Probe(String name, Class<?> resultType, Action<Object> action) {
        this.name = name;
        this.resultType = resultType;
        this.action = action;
    }
}
