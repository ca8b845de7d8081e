package xbase.launch;

import java.lang.reflect.Method;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Runs a test with generated arguments until it fails. One without parameters is a single case. */
final class Property {
    /** It gives up after so many tries for each case that was asked for. */
    private static final int TRIES_PER_CASE = 10;

    int passed;
    int discarded;
    /** Those of the running case, or of the one that failed. Another thread may ask. */
    volatile Choices choices;

    private final Test test;
    private final ClassLoader loader;
    private final Method method;

    Property(Test test, ClassLoader loader) throws Throwable {
        this.test = test;
        this.loader = loader;
        this.method = test.find(loader);
    }

    /** Returns the first failure, or null. */
    Throwable search(long seed, int cases) throws ReflectiveOperationException {
        Random random = new Random(seed);
        long wanted = test.inputs.isEmpty() ? 1 : cases;
        for (int number = 0; passed < wanted && number < wanted * TRIES_PER_CASE; number++) {
            try {
                Throwable failure = run(new Choices(random, number));
                if (failure != null) return failure;
                passed++;
            } catch (Choices.Discard refused) {
                discarded++;
            }
        }
        return null;
    }

    /** Returns the failure, or null. It throws a discard if there are no such arguments, or if they are refused. */
    Throwable run(Choices source) throws ReflectiveOperationException {
        Object[] arguments = test.inputs.draw(source, loader);
        choices = source;
        try {
            Test.call(method, arguments);
            return null;
        } catch (Throwable thrown) {
            if (test.isRefusal(thrown)) throw new Choices.Discard();
            return test.isExpected(thrown, method) ? null : thrown;
        }
    }

    /** The arguments are made anew, since the test may have changed them. */
    Object[] argumentsOf(List<BigInteger> made) throws ReflectiveOperationException {
        return test.inputs.draw(new Choices(new ArrayList<>(made)), loader);
    }

    void call(Object[] arguments) throws Throwable {
        Test.call(method, arguments);
    }
}
