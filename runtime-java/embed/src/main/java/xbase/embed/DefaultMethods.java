package xbase.embed;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;

/** Runs an interface's own body for a proxy, which {@code InvocationHandler.invokeDefault} does only from Java 16 on. */
final class DefaultMethods {
    private DefaultMethods() {}

    static Object call(Object proxy, Method method, Object[] arguments) throws Throwable {
        Class<?> owner = method.getDeclaringClass();
        MethodType type = MethodType.methodType(method.getReturnType(), method.getParameterTypes());
        MethodHandle body = lookupFor(owner).findSpecial(owner, method.getName(), type, owner);
        return body.asFixedArity().bindTo(proxy).invokeWithArguments(arguments);
    }

    private static Lookup lookupFor(Class<?> owner) throws ReflectiveOperationException {
        if ("1.8".equals(System.getProperty("java.specification.version"))) {
            // Java 8 lets only the interface itself look its body up, and has no public way to act for it.
            Constructor<Lookup> constructor = Lookup.class.getDeclaredConstructor(Class.class, int.class);
            constructor.setAccessible(true);
            return constructor.newInstance(owner, Lookup.PUBLIC | Lookup.PACKAGE | Lookup.PRIVATE);
        }
        if (Modifier.isPublic(owner.getModifiers())) return MethodHandles.lookup();
        Method privateLookupIn = MethodHandles.class.getMethod("privateLookupIn", Class.class, Lookup.class);
        return (Lookup) privateLookupIn.invoke(null, owner, MethodHandles.lookup());
    }
}
