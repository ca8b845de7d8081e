package org.eclipse.xtend.lib.annotations;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Target;

/** Generates a getter and a setter for a field, or for each instance field of a class. */
@Documented
@Target({ElementType.FIELD, ElementType.TYPE})
public @interface Accessors {
    /** Which accessors there are, and how visible. */
    AccessorType[] value() default {AccessorType.PUBLIC_GETTER, AccessorType.PUBLIC_SETTER};

    /** Which of them are deprecated. It counts only on a field. */
    AccessorsDeprecationPolicy deprecationPolicy() default AccessorsDeprecationPolicy.SAME_AS_FIELD;
}
