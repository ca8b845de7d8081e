package org.eclipse.xtext.xbase.lib;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** The Java text that Eclipse's compiler writes for a call of the method. Ours calls the method. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Inline {
    /** Returns the text, with {@code $1} for the first argument. */
    String value();

    /** Returns the classes that the text names. */
    Class<?>[] imported() default {};

    /** Returns whether the text may stand as a statement. */
    boolean statementExpression() default false;

    /** Returns whether the text is a constant if the arguments are. */
    boolean constantExpression() default false;
}
