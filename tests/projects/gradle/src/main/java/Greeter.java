/** Java in the same project as the Xbase that it calls. */
public final class Greeter {
    private Greeter() {}

    public static void main(String[] names) {
        System.out.println(Greetings.greet(names));
    }
}
