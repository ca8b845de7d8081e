package insurance;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import xbase.runtime.ConstraintFailure;

/** Prints a quote for each cover. The arguments are an age, the years without a claim, and kilowatts. */
public final class Broker {
    private Broker() {}

    public static void main(String[] arguments) {
        try {
            Driver driver = new Driver(Integer.parseInt(arguments[0]), Integer.parseInt(arguments[1]));
            Car car = new Car(Integer.parseInt(arguments[2]));
            for (Cover cover : Cover.values()) {
                Quote quote = Tariff.quote(driver, car, cover);
                List<String> reasons = quote.surcharges().stream().map(Surcharge::reason).collect(Collectors.toList());
                System.out.printf(Locale.ROOT, "%-9s %7.2f %s%n", cover, quote.premium(), reasons);
            }
        } catch (ConstraintFailure failure) {
            System.out.println("refused: " + failure.getMessage());
        }
    }
}
