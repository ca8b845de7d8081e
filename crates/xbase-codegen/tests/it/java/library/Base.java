package library;

/** A superclass in another package than the generated classes. */
public class Base {
    protected static int shared = 1000;
    protected int count;

    protected Base(int count) {
        this.count = count;
    }

    protected static int hundred() {
        return 100;
    }

    protected int twice() {
        return 2 * count;
    }
}
