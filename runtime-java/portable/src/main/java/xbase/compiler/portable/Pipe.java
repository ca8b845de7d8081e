package xbase.compiler.portable;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.util.Objects;

/** Unlike the JDK's pipe, this one wakes its reader at once, and does not mind which threads use it. */
final class Pipe extends OutputStream {
    private static final int CAPACITY = 1 << 16;

    private final byte[] buffer = new byte[CAPACITY];
    private final Source source = new Source();
    private int start;
    private int end;
    private boolean isClosed;

    Source source() {
        return source;
    }

    @Override
    public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public synchronized void write(byte[] bytes, int offset, int length) throws IOException {
        for (int written = 0; written < length; ) {
            while (end == CAPACITY && !isClosed) await();
            if (isClosed) throw new IOException("Broken pipe");
            int count = Math.min(length - written, CAPACITY - end);
            System.arraycopy(bytes, offset + written, buffer, end, count);
            end += count;
            written += count;
            notifyAll();
        }
    }

    /** What has been written can still be read. */
    @Override
    public synchronized void close() {
        isClosed = true;
        notifyAll();
    }

    private synchronized int take(byte[] bytes, int offset, int length) throws IOException {
        while (start == end && !isClosed) await();
        if (start == end) return -1;
        int count = Math.min(length, end - start);
        System.arraycopy(buffer, start, bytes, offset, count);
        start += count;
        if (start == end) {
            start = 0;
            end = 0;
            notifyAll();
        }
        return count;
    }

    private void await() throws InterruptedIOException {
        try {
            wait();
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException();
        }
    }

    final class Source extends InputStream {
        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return take(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
        }

        @Override
        public int read(byte[] bytes, int offset, int length) throws IOException {
            Objects.checkFromIndexSize(offset, length, bytes.length);
            return length == 0 ? 0 : take(bytes, offset, length);
        }

        @Override
        public int available() {
            synchronized (Pipe.this) {
                return end - start;
            }
        }

        @Override
        public void close() {
            Pipe.this.close();
        }
    }
}
