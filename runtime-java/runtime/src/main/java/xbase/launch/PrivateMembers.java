package xbase.launch;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.AccessibleObject;

/** Lets tests that are compiled into a class of their own use the private members of their file. */
public final class PrivateMembers {
    private PrivateMembers() {}

    /** The kind is {@code method}, {@code constructor}, {@code getter} or {@code setter}. */
    public static MethodHandle find(String kind, Class<?> owner, String name, String descriptor)
            throws ReflectiveOperationException {
        MethodHandles.Lookup lookup = MethodHandles.lookup();
        if (kind.equals("getter")) return lookup.unreflectGetter(opened(owner.getDeclaredField(name)));
        if (kind.equals("setter")) return lookup.unreflectSetter(opened(owner.getDeclaredField(name)));
        MethodType type = MethodType.fromMethodDescriptorString(descriptor, owner.getClassLoader());
        Class<?>[] parameters = type.parameterArray();
        if (kind.equals("method")) return lookup.unreflect(opened(owner.getDeclaredMethod(name, parameters)));
        return lookup.unreflectConstructor(opened(owner.getDeclaredConstructor(parameters)));
    }

    private static <T extends AccessibleObject> T opened(T member) {
        member.setAccessible(true);
        return member;
    }
}
