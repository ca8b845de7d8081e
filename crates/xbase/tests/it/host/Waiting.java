import java.io.IOException;
import java.util.function.IntSupplier;
import xbase.embed.Xbase;

/** Compiles, and then lives until its input ends. */
final class Waiting {
    public static void main(String[] arguments) throws IOException {
        System.out.println(Xbase.builder().build().compile("6 * 7", IntSupplier.class).getAsInt());
        System.in.read();
    }
}
