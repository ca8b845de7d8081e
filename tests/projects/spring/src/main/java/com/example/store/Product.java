package com.example.store;

/**
 * Something for sale.
 *
 * @param name what it is called
 * @param cents the price of one
 */
public record Product(String name, int cents) {}
