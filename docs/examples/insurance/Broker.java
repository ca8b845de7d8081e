package insurance;

import xbase.runtime.ConstraintFailure;

/** Prints a premium for each cover. The arguments are an age, the years without a claim, and kilowatts. */
public final class Broker {
    private Broker() {}

    public static void main(String[] arguments) {
        try {
            Driver driver = new Driver(Integer.parseInt(arguments[0]), Integer.parseInt(arguments[1]));
            Car car = new Car(Integer.parseInt(arguments[2]));
            for (Cover cover : Cover.values()) {
                System.out.printf("%-9s %7s%n", cover, Tariff.premium(driver, car, cover, null));
            }
        } catch (Uninsurable failure) {
            System.out.println("no offer: " + failure.reason());
        } catch (ConstraintFailure failure) {
            System.out.println("refused: " + failure.getMessage());
        }
    }
}
