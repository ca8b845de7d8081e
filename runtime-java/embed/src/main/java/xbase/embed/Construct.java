package xbase.embed;

/** A part of the language that can be switched off. */
public enum Construct {
    /** {@code for}, {@code while}, {@code do}, comprehensions, and {@code FOR} in a template. */
    LOOPS,
    /** {@code new}. */
    NEW,
    /** {@code =}, {@code +=} and its kin, {@code ++} and {@code --}, whatever their target. */
    ASSIGNMENT,
    /** {@code def}, {@code static}, {@code test} and every kind of type, also an anonymous class. */
    DECLARATIONS,
    /** {@code import}. */
    IMPORTS,
    /** {@code synchronized}, also on a method. */
    SYNCHRONIZED
}
