package shop;

import static org.junit.Assert.assertTrue;

import org.junit.Test;

public final class OrdersTest {
    @Test
    public void discount() {
        assertTrue(Orders.discount(4_000, 1, false) == 0
                && Orders.discount(5_000, 5, false) == 250
                && Orders.discount(20_000, 3, true) == 2_600);
    }

    @Test
    public void shipping() {
        assertTrue(Orders.shipping(0, 1) == 0 && Orders.shipping(500, 1) == 440 && Orders.shipping(1_200, 2) == 1_610);
    }

    @Test
    public void digit() {
        assertTrue(Orders.hasValidDigit("79927398713") && !Orders.hasValidDigit("79927398710"));
    }

    @Test
    public void instalments() {
        assertTrue(Orders.instalments(0, 10) == 0 && Orders.instalments(1_000, 100) == 11);
    }
}
