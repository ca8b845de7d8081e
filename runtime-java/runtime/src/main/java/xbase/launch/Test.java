package xbase.launch;

import java.lang.invoke.MethodType;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import xbase.runtime.ConstraintFailure;
import xbase.runtime.Failure;

/**
 * A {@code test} block, or a function whose contract is tested.
 *
 * <p>Its request is {@code test} or {@code contract} with its class, method and descriptor, between tabs. Those of its
 * {@link Inputs} follow, and a {@code requires} with the text of each precondition.
 */
final class Test {
    final Inputs inputs = new Inputs();
    final boolean isContract;
    /** That of a block tells its offset, which a mutant may move. */
    String methodName;
    private final String className;
    private final String descriptor;
    private final List<String> preconditions = new ArrayList<>();

    private Test(boolean isContract, String[] fields) {
        this.isContract = isContract;
        className = fields[0];
        methodName = fields[1];
        descriptor = fields[2];
    }

    /** Returns whether the request describes a test. */
    static boolean read(String word, String rest, List<Test> tests) {
        if (word.equals("test") || word.equals("contract")) {
            return tests.add(new Test(word.equals("contract"), rest.split("\t")));
        }
        if (tests.isEmpty()) return false;
        Test last = tests.get(tests.size() - 1);
        return word.equals("requires") ? last.preconditions.add(rest) : last.inputs.read(word, rest);
    }

    /** With {@code --separate-tests}, the method of a block is in a class beside that of its file. */
    Method find(ClassLoader loader) throws Throwable {
        Class<?>[] parameters = MethodType.fromMethodDescriptorString(descriptor, loader).parameterArray();
        Method method;
        try {
            method = Launcher.load(className, loader).getDeclaredMethod(methodName, parameters);
        } catch (NoSuchMethodException separated) {
            method = Launcher.load(className + "-tests", loader).getDeclaredMethod(methodName, parameters);
        }
        method.setAccessible(true);
        return method;
    }

    /** The first argument of an instance method is its receiver. */
    static void call(Method method, Object[] arguments) throws Throwable {
        try {
            if (Modifier.isStatic(method.getModifiers())) method.invoke(null, arguments);
            else method.invoke(arguments[0], Arrays.copyOfRange(arguments, 1, arguments.length));
        } catch (InvocationTargetException wrapper) {
            throw wrapper.getCause();
        }
    }

    /** Whether the function's own {@code requires} has refused the arguments, and not that of a call within it. */
    boolean isRefusal(Throwable thrown) {
        if (!(thrown instanceof ConstraintFailure)) return false;
        int ownFrames = 0;
        for (StackTraceElement frame : thrown.getStackTrace()) {
            if (frame.getClassName().contains(".reflect.")) break;
            if (!frame.getMethodName().contains("-")) ownFrames++;
        }
        return ownFrames == 1 && preconditions.contains(((ConstraintFailure) thrown).getCondition());
    }

    /** A function keeps its contract when it throws a {@code failure}, or what it declares. */
    boolean isExpected(Throwable thrown, Method method) {
        if (!isContract || thrown instanceof ConstraintFailure) return false;
        for (Class<?> declared : method.getExceptionTypes()) {
            if (declared.isInstance(thrown)) return true;
        }
        return thrown instanceof Failure;
    }
}
