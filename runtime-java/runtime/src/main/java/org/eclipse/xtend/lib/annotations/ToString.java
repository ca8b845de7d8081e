package org.eclipse.xtend.lib.annotations;

import java.lang.annotation.ElementType;
import java.lang.annotation.Target;

/** Generates toString from the fields that are neither static nor transient. */
@Target(ElementType.TYPE)
public @interface ToString {
    /** Leaves out the fields that are null. */
    boolean skipNulls() default false;

    /** Separates the fields by commas, not by line breaks. */
    boolean singleLine() default false;

    /** Shows the values alone. */
    boolean hideFieldNames() default false;

    /** Shows arrays and iterables by their own toString. */
    boolean verbatimValues() default false;
}
