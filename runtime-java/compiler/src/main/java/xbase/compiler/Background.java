package xbase.compiler;

import java.io.IOException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;

/** Work on one of a process's streams, on a thread of its own. */
final class Background {
    interface Work {
        void run() throws IOException;
    }

    private final FutureTask<Void> task;

    private Background(Work work) {
        task = new FutureTask<>(() -> {
            work.run();
            return null;
        });
    }

    static Background start(Work work) {
        Background background = new Background(work);
        Thread thread = new Thread(background.task, "xbase stream");
        thread.setDaemon(true);
        thread.start();
        return background;
    }

    /** Waits for the work, and throws what it threw. */
    void finish() throws IOException, InterruptedException {
        try {
            task.get();
        } catch (ExecutionException failure) {
            throw new IOException(failure.getCause());
        }
    }
}
