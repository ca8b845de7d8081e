import java.lang.management.ManagementFactory;
import java.util.function.IntUnaryOperator;
import xbase.embed.Xbase;

/** Run with a small metaspace. */
final class Unloading {
    private static final int EXPRESSIONS = 50_000;

    public static void main(String[] arguments) {
        Xbase xbase = Xbase.builder().build();
        for (int number = 0; number < EXPRESSIONS; number++) {
            Checks.equal(number + 1, xbase.compile("it + " + number, IntUnaryOperator.class).applyAsInt(1));
        }
        System.gc();
        Checks.equal(true, ManagementFactory.getClassLoadingMXBean().getUnloadedClassCount() > EXPRESSIONS);
    }
}
