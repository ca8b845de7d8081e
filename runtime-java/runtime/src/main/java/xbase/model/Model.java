package xbase.model;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** A named set of objects, which it knows by identity and in the order of their arrival. It is not for several threads. */
public class Model {
    private final String name;
    private final Set<Identity> elements = new LinkedHashSet<>();

    /** Creates an empty model. */
    public Model(String name) {
        this.name = name;
    }

    /**
     * Returns a model of the objects that the root leads to, depth first.
     *
     * <p>It follows JavaBeans properties in the order of their names, and the components of records, but not those of
     * the JDK's classes. Collections, maps, arrays and optionals only lead to their contents. They are no elements, and
     * neither are strings, numbers, characters, booleans, enum constants and classes.
     */
    public static Model reachableFrom(String name, Object root) {
        Model model = new Model(name);
        new Traversal(model).addAllFrom(root);
        return model;
    }

    /** Returns the name. */
    public String getName() {
        return name;
    }

    /** Returns the element. One that the model has already keeps its place. */
    public <T> T add(T element) {
        elements.add(new Identity(Objects.requireNonNull(element, "a model cannot hold null")));
        return element;
    }

    /** Returns whether the model had this very object. */
    public boolean remove(Object element) {
        return elements.remove(new Identity(element));
    }

    /** Returns whether the model has this very object. */
    public boolean contains(Object element) {
        return elements.contains(new Identity(element));
    }

    /** Returns the elements of a type and its subtypes. The list is a copy, so a loop over it may change the model. */
    public <T> List<T> all(Class<T> type) {
        List<T> found = new ArrayList<>();
        for (Identity identity : elements) {
            if (type.isInstance(identity.object)) found.add(type.cast(identity.object));
        }
        return found;
    }

    @Override
    public String toString() {
        return "Model[" + name + ", " + elements.size() + (elements.size() == 1 ? " element]" : " elements]");
    }

    private static final class Identity {
        final Object object;

        Identity(Object object) {
            this.object = object;
        }

        @Override
        public boolean equals(Object other) {
            return other instanceof Identity && ((Identity) other).object == object;
        }

        @Override
        public int hashCode() {
            return System.identityHashCode(object);
        }
    }
}
