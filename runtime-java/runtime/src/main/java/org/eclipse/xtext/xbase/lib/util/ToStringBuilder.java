package org.eclipse.xtext.xbase.lib.util;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.eclipse.xtext.xbase.lib.Exceptions;

/** Writes an object as its class's name and its fields. An option counts for all fields, whenever it is set. */
public final class ToStringBuilder {
    /** The objects that this thread is writing. One that holds itself is then shown by its identity. */
    private static final ThreadLocal<Set<Object>> IN_PROGRESS = new ThreadLocal<>();

    private final Object instance;
    private final String className;
    private final List<String> names = new ArrayList<>();
    private final List<Object> values = new ArrayList<>();
    private boolean singleLine;
    private boolean skipNulls;
    private boolean hideFieldNames;
    private boolean verbatimValues;

    public ToStringBuilder(Object instance) {
        this.instance = instance;
        this.className = instance.getClass().getSimpleName();
    }

    public ToStringBuilder singleLine() {
        singleLine = true;
        return this;
    }

    public ToStringBuilder skipNulls() {
        skipNulls = true;
        return this;
    }

    public ToStringBuilder hideFieldNames() {
        hideFieldNames = true;
        return this;
    }

    /** Shows each value by its own toString: no quotes, and no look into arrays and iterables. */
    public ToStringBuilder verbatimValues() {
        verbatimValues = true;
        return this;
    }

    /** Adds the instance fields of the object's own class. */
    public ToStringBuilder addDeclaredFields() {
        for (Field field : instance.getClass().getDeclaredFields()) addUnlessStatic(field);
        return this;
    }

    /** Adds the instance fields of the object's class, and then those of each superclass. */
    public ToStringBuilder addAllFields() {
        for (Field field : allFields()) addUnlessStatic(field);
        return this;
    }

    /** Adds the nearest field of that name, if there is one. */
    public ToStringBuilder addField(String fieldName) {
        for (Field field : allFields()) {
            if (fieldName.equals(field.getName())) {
                addUnlessStatic(field);
                break;
            }
        }
        return this;
    }

    public ToStringBuilder add(String fieldName, Object value) {
        names.add(fieldName);
        values.add(value);
        return this;
    }

    public ToStringBuilder add(Object value) {
        return add(null, value);
    }

    @Override
    public String toString() {
        if (IN_PROGRESS.get() == null) IN_PROGRESS.set(Collections.newSetFromMap(new IdentityHashMap<>()));
        Set<Object> inProgress = IN_PROGRESS.get();
        if (!inProgress.add(instance)) return className + "@" + System.identityHashCode(instance);
        try {
            return write();
        } finally {
            inProgress.remove(instance);
        }
    }

    private String write() {
        ValueWriter writer = new ValueWriter(singleLine, verbatimValues);
        writer.open(className + " [");
        String separator = "";
        for (int i = 0; i < values.size(); i++) {
            if (skipNulls && values.get(i) == null) continue;
            writer.startItem(separator);
            separator = singleLine ? ", " : "";
            if (!hideFieldNames && names.get(i) != null) writer.text(names.get(i) + " = ");
            writer.value(values.get(i));
        }
        writer.close("]");
        return writer.toString();
    }

    private List<Field> allFields() {
        List<Field> fields = new ArrayList<>();
        for (Class<?> owner = instance.getClass(); owner != null; owner = owner.getSuperclass()) {
            Collections.addAll(fields, owner.getDeclaredFields());
        }
        return fields;
    }

    private void addUnlessStatic(Field field) {
        if (Modifier.isStatic(field.getModifiers())) return;
        field.setAccessible(true);
        try {
            add(field.getName(), field.get(instance));
        } catch (IllegalAccessException exception) {
            throw Exceptions.sneakyThrow(exception);
        }
    }
}
