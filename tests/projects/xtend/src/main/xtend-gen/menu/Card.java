package menu;

/** Stands for what Eclipse Xtend generated from an older Card.xtend. */
public class Card {}
