package xbase.compiler.portable;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The JVM that runs the tests. There is one at a time. */
final class Child {
    private final Path directory;
    private final OutputStream errors;
    private Process process;
    private Thread errorReader;

    Child(Path directory, OutputStream errors) {
        this.directory = directory;
        this.errors = errors;
    }

    /** Gives its output. The words of the command have zeros between them. */
    InputStream start(String command, byte[] input) throws IOException {
        List<String> words = new ArrayList<>();
        for (String word : command.split("\0", -1)) words.add(Drives.toSystem(word));
        process = new ProcessBuilder(words).directory(directory.toFile()).start();
        errorReader = forward(process.getErrorStream(), errors, () -> {});
        // Unlike the system's pipe, ours lets an interrupt end the wait.
        Pipe output = new Pipe();
        forward(process.getInputStream(), output, output::close);
        try (OutputStream stream = process.getOutputStream()) {
            stream.write(input);
        } catch (IOException ended) {
            // That shows as a missing result.
        }
        return output.source();
    }

    int waitFor() throws InterruptedIOException {
        try {
            errorReader.join();
            return process.waitFor();
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException();
        }
    }

    void kill() {
        if (process != null) process.destroyForcibly();
    }

    private Thread forward(InputStream from, OutputStream to, Runnable atEnd) {
        Thread thread = new Thread(() -> {
            try (from) {
                from.transferTo(to);
            } catch (IOException nobodyReads) {
                kill();
            } finally {
                atEnd.run();
            }
        });
        thread.setDaemon(true);
        thread.start();
        return thread;
    }
}
