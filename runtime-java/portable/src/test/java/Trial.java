import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A command, and the folder to run it in. Whatever it writes goes to `out` there. */
final class Trial {
    /** For a language case, which may be wrong on purpose. */
    static final int ANY_STATUS = -1;

    final String title;
    final Path folder;
    final List<String> arguments;
    final int status;

    private Trial(String title, Path folder, List<String> arguments, int status) {
        this.title = title;
        this.folder = folder;
        this.arguments = arguments;
        this.status = status;
    }

    static Trial ofCase(Path folder, Path fixtures) throws IOException {
        List<String> arguments = new ArrayList<>(List.of("build", "-cp", fixtures.toString(), "-o", "out"));
        try (Stream<Path> files = Files.walk(folder.resolve("src"))) {
            files.filter(Files::isRegularFile).sorted().forEach(file -> arguments.add(folder.relativize(file).toString()));
        }
        return new Trial(Files.readString(folder.resolve("title")), folder, arguments, ANY_STATUS);
    }

    /** Those of docs/limits.md. */
    static List<Trial> atTheLimits(Path root) throws IOException {
        List<Trial> trials = new ArrayList<>();
        String[][] nestings = {
            {"(", ")"}, {"{ ", " }"}, {"Math.abs(", ")"}, {"- ", ""}, {"if (n > 0) ", " else 0"},
            {"switch n { case 1 : ", " default : 0 }"}, {"try ", " finally {}"}, {"'\\{", "}'"}, {"[| ", "].apply"},
        };
        for (String[] nesting : nestings) {
            trials.add(script(root, nesting[0].repeat(1_000) + "n" + nesting[1].repeat(1_000), 0));
            trials.add(script(root, nesting[0].repeat(100_000) + "n" + nesting[1].repeat(100_000), 1));
        }
        trials.add(script(root, numbered(19_000, "n", " + "), 0));
        trials.add(script(root, "'a'" + ".trim".repeat(19_000), 0));
        trials.add(script(root, numbered(100_000, "n", " + "), 1));
        trials.add(script(root, "var sum = 0L\n" + numbered(20_000, "sum += # * n", "\n"), 0));
        trials.add(script(root, "#[" + numbered(20_000, "#", ", ") + "]", 0));
        trials.add(script(root, "switch n { " + numbered(1_000, "case # : 'c#'", "\n") + " }", 0));
        trials.add(script(root, numbered(2_000, "record R#()\ndef f(R# r) { # }", "\n") + "\nf(new R7)", 0));
        String chain = IntStream.range(0, 2_000)
                .mapToObj(number -> "def f" + number + "() { f" + (number + 1) + "() }\n")
                .collect(Collectors.joining());
        trials.add(script(root, chain + "def f2000() { 7 }", 0));
        return trials;
    }

    /** What a build tool does beside compiling to a folder. */
    static List<Trial> ofOtherCommands(Path root) throws IOException {
        Path folder = Files.createTempDirectory(root, "commands é ");
        Files.createDirectories(folder.resolve("real/shop"));
        Files.createSymbolicLink(folder.resolve("src"), folder.resolve("real"));
        Files.writeString(folder.resolve("src/shop/Price.java"), "package shop; public class Price { public static int NET; }");
        Files.writeString(folder.resolve("src/Main.xbase"), "println(shop.Price.NET)");
        Files.writeString(folder.resolve("Tests.xbase"), "test 'é' { println('é') assert 1 > 2 }\n"
                + "test 'exit' { System.err.println('bye') System.exit(3) }\ntest 'fine' {}");
        Files.writeString(folder.resolve("arguments"), "src --source-path src");
        return List.of(
                command(folder, 0, "build @arguments --release 11 -o out/app.jar"),
                command(folder, 1, "check src --message-format json"),
                command(folder, 1, "test Tests.xbase"));
    }

    private static Trial command(Path folder, int status, String words) {
        return new Trial(words, folder, List.of(words.split(" ")), status);
    }

    private static Trial script(Path root, String text, int status) throws IOException {
        Path folder = Files.createTempDirectory(root, "limit");
        Files.writeString(folder.resolve("A.xbase"), "val n = args.size + 1;\n" + text);
        return new Trial(text.substring(0, 40), folder, List.of("build", "A.xbase", "-o", "out"), status);
    }

    private static String numbered(int count, String pattern, String separator) {
        return IntStream.rangeClosed(1, count)
                .mapToObj(number -> pattern.replace("#", String.valueOf(number)))
                .collect(Collectors.joining(separator));
    }
}
