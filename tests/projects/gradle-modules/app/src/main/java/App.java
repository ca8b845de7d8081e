import com.example.words.Words;
import menu.Card;

/** Calls the Xbase and the Xtend of other projects. */
public final class App {
    private App() {}

    public static void main(String[] arguments) {
        System.out.println(Words.shout().apply("today") + " " + Card.line("tea"));
    }
}
