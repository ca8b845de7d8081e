package xbase.embed;

/** A part of the language that can be switched off. */
public enum Construct {
    /** {@code for}, {@code while}, {@code do} and comprehensions. */
    LOOPS,
    /** {@code new}. */
    NEW,
    /** {@code =}, {@code +=} and its kin, {@code ++} and {@code --}, whatever their target. */
    ASSIGNMENT,
    /** {@code def}, {@code static}, {@code record}, {@code enum}, {@code type} and {@code test}. */
    DECLARATIONS,
    /** {@code import}. */
    IMPORTS,
    /** {@code synchronized}. */
    SYNCHRONIZED
}
