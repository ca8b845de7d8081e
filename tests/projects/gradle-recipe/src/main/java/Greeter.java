/** Java in the same project as the Xbase that it calls, and that calls it. */
public final class Greeter {
    private Greeter() {}

    static String salutation() {
        return "Hello";
    }

    public static void main(String[] names) {
        System.out.println(Greetings.greet(names));
    }
}
