package org.eclipse.xtend.lib.annotations;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Target;

/** Generates a constructor that takes each final field without a value. */
@Documented
@Target({ElementType.TYPE, ElementType.CONSTRUCTOR})
public @interface FinalFieldsConstructor {}
