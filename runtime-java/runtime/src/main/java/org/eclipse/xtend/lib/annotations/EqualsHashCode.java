package org.eclipse.xtend.lib.annotations;

import java.lang.annotation.ElementType;
import java.lang.annotation.Target;

/** Generates equals and hashCode from the fields that are neither static nor transient. */
@Target(ElementType.TYPE)
public @interface EqualsHashCode {}
