package com.example.shop;

import com.fasterxml.jackson.core.JsonProcessingException;

/** Java in the same module as the Xbase that it calls. */
public final class Checkout {
    private Checkout() {}

    public static String receipt(String order) {
        try {
            return Orders.summary(Orders.parse(order));
        } catch (JsonProcessingException malformed) {
            return "not an order";
        }
    }
}
