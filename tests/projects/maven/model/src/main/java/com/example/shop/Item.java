package com.example.shop;

import java.math.BigDecimal;

/** One line of an order. */
public final class Item {
    private final String category;
    private final int quantity;
    private final BigDecimal price;

    public Item(String category, int quantity, BigDecimal price) {
        this.category = category;
        this.quantity = quantity;
        this.price = price;
    }

    public String getCategory() {
        return category;
    }

    public int getQuantity() {
        return quantity;
    }

    public BigDecimal getPrice() {
        return price;
    }
}
