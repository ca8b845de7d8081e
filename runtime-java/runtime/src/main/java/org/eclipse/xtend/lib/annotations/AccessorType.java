package org.eclipse.xtend.lib.annotations;

/** An accessor that {@link Accessors} generates, with its visibility. */
public enum AccessorType {
    PUBLIC_GETTER,
    PROTECTED_GETTER,
    PACKAGE_GETTER,
    PRIVATE_GETTER,
    PUBLIC_SETTER,
    PROTECTED_SETTER,
    PACKAGE_SETTER,
    PRIVATE_SETTER,
    NONE
}
