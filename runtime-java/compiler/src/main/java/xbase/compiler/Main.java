package xbase.compiler;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Paths;
import java.util.Arrays;

/** {@code java -jar xbase-compiler.jar ARGUMENTS} is {@code xbase ARGUMENTS}. */
public final class Main {
    private static final int CANNOT_WORK = 2;

    private Main() {}

    /** Exits with the compiler's status. */
    public static void main(String[] arguments) throws InterruptedException {
        try {
            System.exit(run(arguments));
        } catch (IOException failure) {
            System.err.println("error: " + failure.getMessage());
            System.exit(CANNOT_WORK);
        }
    }

    private static int run(String[] arguments) throws IOException, InterruptedException {
        ProcessBuilder streams = new ProcessBuilder().inheritIO();
        Process process = Launcher.start(streams, Arrays.asList(arguments), Paths.get(""));
        Runtime.getRuntime().addShutdownHook(new Thread(process::destroy));
        if (!PortableBuild.runs(process)) return process.waitFor();

        Background.start(() -> {
            try (OutputStream input = process.getOutputStream()) {
                Streams.copy(System.in, input);
            }
        });
        Background errors = Background.start(() -> Streams.copy(process.getErrorStream(), System.err));
        Streams.copy(process.getInputStream(), System.out);
        errors.finish();
        return process.waitFor();
    }
}
