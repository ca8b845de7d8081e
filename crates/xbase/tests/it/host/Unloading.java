import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import xbase.embed.Xbase;

/** A class is unloaded with its loader. */
final class Unloading {
    private static final int EXPRESSIONS = 100;
    private static final int COLLECTIONS = 10;

    public static void main(String[] arguments) {
        Xbase xbase = Xbase.builder().build();
        IntUnaryOperator kept = xbase.compile("it", IntUnaryOperator.class);
        List<Reference<ClassLoader>> loaders = new ArrayList<>();
        loaders.add(loaderOf(kept));
        for (int number = 0; number < EXPRESSIONS; number++) loaders.add(useAndDrop(xbase, number));
        for (int round = 0; round < COLLECTIONS && loaders.size() > 1; round++) {
            System.gc();
            loaders.removeIf(loader -> loader.get() == null);
        }
        Checks.equal(1, loaders.size());
        Checks.equal(kept.getClass().getClassLoader(), loaders.get(0).get());
        // What it holds was in reach all along.
        useAndDrop(xbase, 0);
    }

    private static Reference<ClassLoader> useAndDrop(Xbase xbase, int number) {
        IntUnaryOperator operator = xbase.compile("it + " + number, IntUnaryOperator.class);
        Checks.equal(number + 1, operator.applyAsInt(1));
        return loaderOf(operator);
    }

    private static Reference<ClassLoader> loaderOf(Object instance) {
        return new WeakReference<>(instance.getClass().getClassLoader());
    }
}
