import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.List;
import java.util.function.Consumer;
import xbase.embed.Xbase;

/** For each line of its input, loads a new file and prints how many nanoseconds that took. */
final class Loading {
    private Loading() {}

    public static void main(String[] arguments) throws IOException {
        Xbase.builder().build().compile("", Runnable.class);
        Home home = new Home();
        BufferedReader input = new BufferedReader(new InputStreamReader(System.in));
        for (int edition = 0; input.readLine() != null; edition++) {
            home.furnish(edition);
            String text = RuleFile.write(edition);
            long start = System.nanoTime();
            List<Consumer<Item>> rules = home.load(text);
            long time = System.nanoTime() - start;
            home.fire(rules);
            System.out.println(time);
        }
    }
}
