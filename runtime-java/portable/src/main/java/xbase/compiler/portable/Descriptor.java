package xbase.compiler.portable;

import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Path;

/** An open stream, file or folder. What it lacks is null. */
final class Descriptor {
    final InputStream input;
    final OutputStream output;
    final Path path;
    final SeekableByteChannel file;
    /** A folder's entries, which stay the same while it is read in pieces. */
    Path[] entries;

    Descriptor(InputStream input, OutputStream output) {
        this.input = input;
        this.output = output;
        path = null;
        file = null;
    }

    Descriptor(Path path, SeekableByteChannel file) {
        input = file == null ? null : Channels.newInputStream(file);
        output = file == null ? null : Channels.newOutputStream(file);
        this.path = path;
        this.file = file;
    }

    byte type() {
        if (path == null) return FileStatus.OTHER;
        return file == null ? FileStatus.FOLDER : FileStatus.FILE;
    }
}
