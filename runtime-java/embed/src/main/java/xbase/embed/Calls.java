package xbase.embed;

import java.lang.invoke.MethodType;
import java.lang.reflect.Array;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/** Calls by name, with the overload chosen by the arguments' values. */
final class Calls implements InvocationHandler {
    /** Each widens to those after it. */
    private static final List<Class<?>> NUMBERS =
            Arrays.<Class<?>>asList(Byte.class, Short.class, Integer.class, Long.class, Float.class, Double.class);

    private final Object receiver;
    /** Asked at each call, since a later script may declare a function again. */
    private final Supplier<List<Method>> methods;
    private final Engine engine;

    private Calls(Object receiver, Supplier<List<Method>> methods, Engine engine) {
        this.receiver = receiver;
        this.methods = methods;
        this.engine = engine;
    }

    /** Returns null unless there is a method for each abstract one of the interface. */
    static <T> T implement(Class<T> type, Object receiver, Supplier<List<Method>> methods, Engine engine) {
        if (type == null || !type.isInterface()) throw new IllegalArgumentException(type + " is not an interface");
        Calls calls = new Calls(receiver, methods, engine);
        for (Method wanted : type.getMethods()) {
            if (Modifier.isAbstract(wanted.getModifiers()) && !isOfObject(wanted) && !calls.has(wanted)) return null;
        }
        return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, calls));
    }

    static Method choose(List<Method> methods, String name, Object[] arguments) throws NoSuchMethodException {
        Method best = null;
        for (Method method : methods) {
            if (!method.getName().equals(name)) continue;
            if (takes(method, arguments)) {
                if (best == null || !takes(best, arguments) || isNarrower(method, best)) best = method;
            } else if (best == null && gathered(method, arguments) != null) {
                best = method;
            }
        }
        if (best == null) throw new NoSuchMethodException("No " + name + " takes " + Arrays.toString(arguments));
        return best;
    }

    static Object call(Method method, Object receiver, Object[] arguments) {
        return Compiled.invoke(method, receiver, takes(method, arguments) ? arguments : gathered(method, arguments));
    }

    @Override
    public Object invoke(Object proxy, Method wanted, Object[] arguments) throws Throwable {
        Object[] given = arguments == null ? new Object[0] : arguments;
        if (isOfObject(wanted)) return wanted.getName().equals("equals") ? proxy == given[0] : wanted.invoke(this);
        if (wanted.isDefault() && !has(wanted)) return DefaultMethods.call(proxy, wanted, given);
        return engine.call(choose(methods.get(), wanted.getName(), given), receiver, given);
    }

    private boolean has(Method wanted) {
        for (Method method : methods.get()) {
            if (method.getName().equals(wanted.getName()) && method.getParameterCount() == wanted.getParameterCount()) {
                return true;
            }
        }
        return false;
    }

    private static boolean isOfObject(Method method) {
        List<Class<?>> parameters = Arrays.asList(method.getParameterTypes());
        return method.getName().equals("equals")
                ? parameters.equals(Arrays.asList(Object.class))
                : parameters.isEmpty() && Arrays.asList("hashCode", "toString").contains(method.getName());
    }

    private static boolean takes(Method method, Object[] arguments) {
        Class<?>[] parameters = method.getParameterTypes();
        boolean fits = parameters.length == arguments.length;
        for (int index = 0; fits && index < parameters.length; index++) {
            fits = accepts(parameters[index], arguments[index]);
        }
        return fits;
    }

    /** Returns the arguments with the last ones in an array, or null if the method has no varargs for them. */
    private static Object[] gathered(Method method, Object[] arguments) {
        int fixed = method.getParameterCount() - 1;
        if (!method.isVarArgs() || arguments.length < fixed) return null;
        Class<?> element = method.getParameterTypes()[fixed].getComponentType();
        Object[] all = Arrays.copyOf(arguments, fixed + 1, Object[].class);
        all[fixed] = Array.newInstance(element, arguments.length - fixed);
        for (int index = fixed; index < arguments.length; index++) {
            if (!accepts(element, arguments[index])) return null;
            Array.set(all[fixed], index - fixed, arguments[index]);
        }
        return takes(method, all) ? all : null;
    }

    private static boolean isNarrower(Method method, Method other) {
        for (int index = 0; index < method.getParameterCount(); index++) {
            if (!converts(method.getParameterTypes()[index], other.getParameterTypes()[index])) return false;
        }
        return true;
    }

    private static boolean accepts(Class<?> parameter, Object argument) {
        return argument == null ? !parameter.isPrimitive() : converts(argument.getClass(), parameter);
    }

    private static boolean converts(Class<?> from, Class<?> to) {
        int rank = NUMBERS.indexOf(boxed(from));
        return boxed(to).isAssignableFrom(boxed(from))
                || to.isPrimitive() && rank >= 0 && rank < NUMBERS.indexOf(boxed(to));
    }

    private static Class<?> boxed(Class<?> type) {
        return type.isPrimitive() ? MethodType.methodType(type).wrap().returnType() : type;
    }
}
