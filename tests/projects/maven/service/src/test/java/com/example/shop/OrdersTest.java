package com.example.shop;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.google.common.collect.ImmutableMultiset;
import com.google.common.collect.ListMultimap;
import java.math.BigDecimal;
import org.junit.jupiter.api.Test;

class OrdersTest {
    private static final String ORDER = ("{'items': ["
                    + "{'category': 'tea', 'quantity': 2, 'price': '4.25'},"
                    + "{'category': 'cups', 'price': '7.95'},"
                    + "{'category': 'tea', 'price': '3.15'}]}")
            .replace('\'', '"');

    @Test
    void jacksonReadsAnOrder() throws JsonProcessingException {
        assertEquals(new BigDecimal("19.60"), Prices.total(Orders.parse(ORDER)));
    }

    @Test
    void guavaGroupsAndCounts() throws JsonProcessingException {
        ListMultimap<String, Item> groups = Orders.byCategory(Orders.parse(ORDER));
        assertEquals(2, groups.get("tea").size());
        assertEquals(ImmutableMultiset.of("gift", "gift", "rush"), Orders.tags("Gift, rush,,gift "));
    }

    @Test
    void javaInTheModuleCallsXbase() {
        assertEquals("{\"tea\":11.65,\"cups\":7.95}", Checkout.receipt(ORDER));
        assertEquals("not an order", Checkout.receipt("{"));
    }
}
