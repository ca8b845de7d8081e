package com.example.store;

import java.util.List;

/** How orders are priced. Xbase implements it. */
public interface Tariff {
    /**
     * Prices an order.
     *
     * @param products what is ordered
     * @return the offer
     */
    Quote quote(List<Product> products);

    /**
     * Names the unit of all prices.
     *
     * @return an ISO 4217 code
     */
    String currency();
}
