package xbase.state;

/** What a box holds. While a transaction has changed it, that is two values. */
final class Version<T> {
    final T value;
    /** What other threads see until the writer commits. */
    final T earlier;
    /** Null once the value is settled. */
    final Transaction writer;

    Version(T value, T earlier, Transaction writer) {
        this.value = value;
        this.earlier = earlier;
        this.writer = writer;
    }

    static <T> Version<T> settled(T value) {
        return new Version<>(value, value, null);
    }

    T valueForCurrentThread() {
        return writer == null || writer.isVisible() ? value : earlier;
    }
}
