import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.IntSupplier;
import xbase.embed.CompilerUnavailableException;
import xbase.embed.Xbase;

/** The compiler is started through a script that notes the number of its process. */
final class Processes {
    private static final String REAL = System.getProperty("xbase.executable");
    private static final String NOTING = "echo $$ >> started; exec '" + REAL + "' \"$@\"";
    private static final Xbase XBASE = Xbase.builder().build();

    public static void main(String[] arguments) throws Exception {
        useCompiler(NOTING);
        manyThreads();
        Checks.equal(1, started().size());

        signal("KILL");
        Checks.equal(1, evaluate(XBASE, "1"));
        Checks.equal(2, started().size());

        Checks.equal(4, evaluate(signallingOnRequest("KILL", 1), "Order.twice(2)"));
        Checks.equal(3, started().size());
        Checks.contains(unavailable(signallingOnRequest("KILL", 2)), "ended twice");

        System.setProperty("xbase.timeout", "1");
        Checks.contains(unavailable(signallingOnRequest("STOP", 1)), "gave no answer in 1 s");
        System.clearProperty("xbase.timeout");

        useCompiler("echo 'xbase serve 0.0.1'; cat > /dev/null");
        Checks.contains(unavailable(XBASE), "does not match this library");
        useCompiler("exec '" + REAL + "' serve --jdk /absent");
        Checks.contains(unavailable(XBASE), "/absent is not a JDK");
        useCompiler(NOTING);
        Checks.equal(1, evaluate(XBASE, "1"));
        tooManyNames();
    }

    private static void manyThreads() throws Exception {
        List<Callable<Void>> tasks = new ArrayList<>();
        for (int thread = 0; thread < 8; thread++) {
            Xbase own = Xbase.builder().variable("base", int.class, 1000 * thread).build();
            int base = 1000 * thread;
            tasks.add(() -> {
                for (int round = 0; round < 50; round++) {
                    Checks.equal(base + 2 * round, evaluate(own, "base + Order.twice(" + round + ")"));
                    String unknown = "unknown" + (base + round);
                    Checks.contains(own.check("(" + unknown, IntSupplier.class).get(0).rendered(), unknown);
                }
                return null;
            });
        }
        ExecutorService threads = Executors.newFixedThreadPool(tasks.size());
        for (Future<Void> result : threads.invokeAll(tasks)) result.get();
        threads.shutdown();
    }

    /** A type's name is tried in each imported package, so a few requests leave many megabytes of names. */
    private static void tooManyNames() throws IOException {
        Xbase.Builder builder = Xbase.builder();
        for (String name : "io net nio text time util math security".split(" ")) builder.imports("java." + name + ".*");
        Xbase xbase = builder.build();
        Checks.equal(1, evaluate(xbase, "1"));
        int before = started().size();
        String padding = new String(new char[20_000]).replace('\0', 'x');
        for (int round = 0; round < 100 && started().size() == before; round++) {
            Checks.equal(true, xbase.check("new T" + round + padding, IntSupplier.class).get(0).isError());
        }
        Checks.equal(1, evaluate(xbase, "1"));
        Checks.equal(before + 1, started().size());
    }

    /** The compiler asks for a class in the middle of a request. */
    private static Xbase signallingOnRequest(String signal, int times) {
        int[] left = {times};
        return Xbase.builder().classLoader(new ClassLoader(Processes.class.getClassLoader()) {
            @Override
            public InputStream getResourceAsStream(String name) {
                if (name.equals("Order.class") && left[0]-- > 0) signal(signal);
                return super.getResourceAsStream(name);
            }
        }).build();
    }

    private static CompilerUnavailableException unavailable(Xbase xbase) {
        return Checks.fails(CompilerUnavailableException.class, () -> evaluate(xbase, "Order.twice(2)"));
    }

    private static int evaluate(Xbase xbase, String source) {
        return xbase.compile(source, IntSupplier.class).getAsInt();
    }

    private static void useCompiler(String script) throws IOException {
        Xbase.stopCompiler();
        File file = File.createTempFile("compiler", "", new File("."));
        Files.write(file.toPath(), ("#!/bin/sh\n" + script + "\n").getBytes("UTF-8"));
        Checks.equal(true, file.setExecutable(true));
        System.setProperty("xbase.executable", file.getAbsolutePath());
    }

    private static void signal(String signal) {
        try {
            String command = "kill -" + signal + " " + started().get(started().size() - 1);
            Checks.equal(0, new ProcessBuilder("sh", "-c", command).start().waitFor());
        } catch (IOException | InterruptedException failure) {
            throw new AssertionError(failure);
        }
    }

    private static List<String> started() throws IOException {
        return Files.readAllLines(Paths.get("started"));
    }
}
