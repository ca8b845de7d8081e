package org.eclipse.xtend.lib.annotations;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Target;

/** Implements the interfaces that a class shares with this field or method by passing each call on to it. */
@Documented
@Target({ElementType.FIELD, ElementType.METHOD})
public @interface Delegate {
    /** The interfaces to implement, if not all. */
    Class<?>[] value() default {};
}
