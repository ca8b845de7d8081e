package xbase.embed;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.concurrent.TimeUnit;

/**
 * The one {@code xbase serve} of this application, which takes requests in turn. It ends when its input does, so it
 * cannot outlive the application.
 *
 * <p>The calling thread does all the talking, since waking another would cost as much as compiling a rule.
 */
final class CompilerProcess implements Runnable {
    private static final String GREETING = "xbase serve " + Version.NUMBER;
    private static final int LONGEST_GREETING = 300;

    private static final long DEFAULT_TIMEOUT_SECONDS = 60;

    private static CompilerProcess current;

    private final long timeout = Long.getLong("xbase.timeout", DEFAULT_TIMEOUT_SECONDS);
    private final Process process = CompilerCommand.start();
    private final DataInputStream input = new DataInputStream(process.getInputStream());
    private final DataOutputStream output = new DataOutputStream(process.getOutputStream());
    private boolean hasGreeted;
    /** The compiler never forgets a name, and says when it has too many. */
    private boolean isFull;

    private volatile long startOfRequest;
    private volatile boolean isBusy;
    private volatile boolean hasTimedOut;

    private CompilerProcess() {}

    static Compiled compile(Request request, String name, String source) {
        Loaders loaders = request.loaders();
        Compiled compiled = send(request, name, source);
        // The type of a name may have brought a class loader that the compiler has not asked.
        return request.loaders() == loaders ? compiled : send(request, name, source);
    }

    /** A request has no effects, so it is simply sent again if the compiler has died before or during it. */
    private static synchronized Compiled send(Request request, String name, String source) {
        if (current != null && current.isBusy) {
            throw new IllegalStateException("Neither a class loader nor Names can compile while the compiler is asking it");
        }
        for (boolean isLastTry = false; ; isLastTry = true) {
            if (current == null) current = new CompilerProcess();
            CompilerProcess serving = current;
            try {
                return serving.serve(request, name, source);
            } catch (LoaderFailure failure) {
                throw new UncheckedIOException(failure.getMessage(), (IOException) failure.getCause());
            } catch (IOException failure) {
                if (serving.hasTimedOut)
                    throw serving.unavailable("gave no answer in " + serving.timeout + " s", failure);
                if (isLastTry) throw serving.unavailable("ended twice without an answer", failure);
            } finally {
                // After any failure, the pipes may be in the middle of a message.
                if (serving.isBusy || serving.isFull) stop();
            }
        }
    }

    static synchronized void stop() {
        if (current != null) current.process.destroyForcibly();
        current = null;
    }

    /** Kills a compiler that takes too long, which ends the wait for its answer. */
    @Override
    public void run() {
        try {
            while (!process.waitFor(1, TimeUnit.SECONDS)) {
                if (isBusy && System.nanoTime() - startOfRequest > TimeUnit.SECONDS.toNanos(timeout)) {
                    hasTimedOut = true;
                    process.destroyForcibly();
                }
            }
        } catch (InterruptedException shutdown) {
            Thread.currentThread().interrupt();
        }
    }

    private Compiled serve(Request request, String name, String source) throws IOException {
        startOfRequest = System.nanoTime();
        isBusy = true;
        if (!hasGreeted) meet();
        hasGreeted = true;
        request.toFrame(name, source).send(output);
        Loaders loaders = request.loaders();
        Compiled compiled = new Compiled(loaders);
        while (true) {
            Frame frame = Frame.read(input);
            String kind = frame.text(0);
            if (kind.equals("failure")) throw unavailable("cannot work: " + frame.text(1), null);
            if (kind.equals("need")) classFile(loaders, frame.text(1)).send(output);
            else if (kind.equals("names")) request.typesOf(frame).send(output);
            else if (kind.equals("prefix")) request.namesStartingWith(frame.text(1)).send(output);
            else if (kind.equals("full")) isFull = true;
            else if (compiled.accept(kind, frame)) break;
        }
        isBusy = false;
        return compiled;
    }

    private void meet() throws IOException {
        Thread watchdog = new Thread(this, "xbase watchdog");
        watchdog.setDaemon(true);
        watchdog.setContextClassLoader(null);
        watchdog.start();

        StringBuilder greeting = new StringBuilder();
        for (int next = input.read(); next >= 0 && next != '\n'; next = input.read()) {
            if (greeting.append((char) next).length() > LONGEST_GREETING) break;
        }
        if (greeting.length() == 0) throw new EOFException();
        if (!GREETING.contentEquals(greeting)) {
            String advice = "Take the jar from that command, with `xbase runtime --embed`";
            throw unavailable(
                    "does not match this library, version " + Version.NUMBER + ": it says '" + greeting + "'. "
                            + advice,
                    null);
        }
    }

    private static Frame classFile(Loaders loaders, String name) throws LoaderFailure {
        try {
            byte[] bytes = loaders.classFile(name);
            return bytes == null ? new Frame() : new Frame().add(bytes);
        } catch (IOException failure) {
            throw new LoaderFailure("Cannot read " + name + ".class", failure);
        }
    }

    private CompilerUnavailableException unavailable(String problem, Throwable cause) {
        return new CompilerUnavailableException(CompilerCommand.describe() + " " + problem, cause);
    }

    /** Sets a class loader's failure apart from one of the pipes. */
    private static final class LoaderFailure extends IOException {
        private static final long serialVersionUID = 1L;

        LoaderFailure(String message, IOException cause) {
            super(message, cause);
        }
    }
}
