package xbase.compiler.portable;

import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** The {@code xbase} command on a thread of this JVM. It has no REPL, language server, watcher or formatter. */
public final class PortableProcess extends Process implements Runnable {
    /** Every stage recurses over trees. The system lends only what is touched, but may refuse the first size. */
    private static final long[] STACK_SIZES = {1L << 30, 128L << 20};

    private final Pipe input = new Pipe();
    private final Pipe output = new Pipe();
    private final Pipe errors = new Pipe();
    private final CountDownLatch ended = new CountDownLatch(1);
    private final List<String> arguments;
    private final Path directory;
    private Thread thread;
    private volatile int status = Command.FAILED;

    private PortableProcess(List<String> arguments, Path directory) {
        this.arguments = List.copyOf(arguments);
        this.directory = (directory == null ? Path.of("") : directory).toAbsolutePath();
    }

    /**
     * Starts the command.
     *
     * @param arguments those after {@code xbase}
     * @param directory its working directory, or null for that of the JVM
     * @return a process whose output and errors must be read, as those of any other
     */
    public static Process start(List<String> arguments, Path directory) {
        PortableProcess process = new PortableProcess(arguments, directory);
        try {
            process.startThread(STACK_SIZES[0]);
        } catch (OutOfMemoryError refused) {
            process.startThread(STACK_SIZES[1]);
        }
        return process;
    }

    private void startThread(long stackSize) {
        thread = new Thread(null, this, "xbase", stackSize);
        thread.setDaemon(true);
        thread.setContextClassLoader(null);
        thread.start();
    }

    @Override
    public void run() {
        try {
            status = Command.run(arguments, directory, input.source(), output, errors);
        } finally {
            input.source().close();
            output.close();
            errors.close();
            ended.countDown();
        }
    }

    @Override
    public OutputStream getOutputStream() {
        return input;
    }

    @Override
    public InputStream getInputStream() {
        return output.source();
    }

    @Override
    public InputStream getErrorStream() {
        return errors.source();
    }

    @Override
    public int waitFor() throws InterruptedException {
        ended.await();
        return status;
    }

    @Override
    public boolean waitFor(long timeout, TimeUnit unit) throws InterruptedException {
        return ended.await(timeout, unit);
    }

    @Override
    public boolean isAlive() {
        return ended.getCount() > 0;
    }

    @Override
    public int exitValue() {
        if (isAlive()) throw new IllegalThreadStateException("The command is still running");
        return status;
    }

    /** The translated code looks for an interrupt in each loop. */
    @Override
    public void destroy() {
        thread.interrupt();
    }
}
