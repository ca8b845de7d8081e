package org.eclipse.xtend.lib.annotations;

/** Which of the accessors of a field are deprecated. */
public enum AccessorsDeprecationPolicy {
    SAME_AS_FIELD,
    ONLY_GETTER,
    ONLY_SETTER,
    ALWAYS,
    NEVER
}
