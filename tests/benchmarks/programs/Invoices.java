import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Prices orders, and works out when they are due. */
public class Invoices {
    static final Map<String, BigDecimal> PRICES = Map.of(
            "paper", new BigDecimal("4.20"), "toner", new BigDecimal("61.90"), "stapler", new BigDecimal("12.45"));

    static BigDecimal discount(int quantity) {
        if (quantity >= 100) return new BigDecimal("0.15");
        if (quantity >= 10) return new BigDecimal("0.05");
        return BigDecimal.ZERO;
    }

    static BigDecimal vat(String country) {
        return switch (country) {
            case "DE" -> new BigDecimal("0.19");
            case "FR", "AT" -> new BigDecimal("0.20");
            default -> BigDecimal.ZERO;
        };
    }

    static BigDecimal net(String article, int quantity) {
        BigDecimal price =
                Optional.ofNullable(PRICES.get(article)).orElseThrow(() -> new IllegalArgumentException(article));
        return price.multiply(BigDecimal.valueOf(quantity)).multiply(BigDecimal.ONE.subtract(discount(quantity)));
    }

    static BigDecimal gross(Map<String, Integer> order, String country) {
        BigDecimal sum = order.entrySet().stream()
                .map(it -> net(it.getKey(), it.getValue()))
                .reduce((a, b) -> a.add(b))
                .orElse(BigDecimal.ZERO);
        BigDecimal taxed = sum.multiply(BigDecimal.ONE.add(vat(country)));
        return taxed.setScale(2, RoundingMode.HALF_UP);
    }

    static LocalDate due(LocalDate ordered, int workingDays) {
        LocalDate day = ordered;
        int left = workingDays;
        while (left > 0) {
            day = day.plusDays(1);
            if (day.getDayOfWeek() != DayOfWeek.SATURDAY && day.getDayOfWeek() != DayOfWeek.SUNDAY) left -= 1;
        }
        return day;
    }

    public static void main(String[] args) {
        List<Map.Entry<String, Map<String, Integer>>> orders = List.of(
                Map.entry("DE", Map.of("paper", 120, "toner", 2)),
                Map.entry("FR", Map.of("stapler", 10)),
                Map.entry("CH", Map.of("toner", 1)));
        for (int index = 0; index < orders.size(); index++) {
            BigDecimal total = gross(orders.get(index).getValue(), orders.get(index).getKey());
            int days = total.compareTo(new BigDecimal("200")) > 0 ? 20 : 10;
            System.out.println((index + 1) + ": " + total + " by " + due(LocalDate.of(2024, 2, 26), days));
        }
    }
}
