package org.eclipse.xtend.lib.annotations;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Target;

/** Makes the fields final, and generates a constructor, getters, equals, hashCode and toString. */
@Documented
@Target(ElementType.TYPE)
public @interface Data {}
