package xbase.embed;

import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.Objects;

/** A generic type, written as {@code new TypeOf<List<String>>() {}}. */
public abstract class TypeOf<T> {
    private final Type type;

    /** Takes the type from the argument that the subclass gives. */
    protected TypeOf() {
        Type superclass = getClass().getGenericSuperclass();
        if (!(superclass instanceof ParameterizedType) || getClass().getSuperclass() != TypeOf.class) {
            throw new IllegalStateException("Write it as new TypeOf<List<String>>() {}");
        }
        type = ((ParameterizedType) superclass).getActualTypeArguments()[0];
    }

    private TypeOf(Type type) {
        this.type = Objects.requireNonNull(type);
    }

    /** A type that is known only at run time, such as that of a field. */
    public static TypeOf<Object> of(Type type) {
        return new TypeOf<Object>(type) {};
    }

    /** Returns the type. */
    public final Type type() {
        return type;
    }
}
