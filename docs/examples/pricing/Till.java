package shop;

import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.util.LinkedHashMap;
import java.util.Map;

/** Prints a bill. To Java, {@code Pricing} is a class like any other. */
public final class Till {
    private Till() {}

    public static void main(String[] products) {
        Map<String, Integer> basket = new LinkedHashMap<>();
        for (String product : products) basket.merge(product, 1, Integer::sum);

        Map<String, BigDecimal> bill = Pricing.bill(basket, DayOfWeek.TUESDAY);
        bill.forEach(Till::print);
        print("total", Pricing.total(bill));
    }

    private static void print(String text, BigDecimal amount) {
        System.out.printf("%-20s %6s%n", text, amount);
    }
}
