package xbase.compiler.portable;

import com.dylibso.chicory.runtime.Memory;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** What the module has open, and WASI's calls on that. */
final class Descriptors {
    /** The one folder that is open from the start. */
    static final int ROOT = 3;

    private static final int LONGEST_READ = 1 << 20;
    private static final int ENTRY_SIZE = 24;
    private static final long ALL_RIGHTS = -1;

    private final List<Descriptor> open = new ArrayList<>();

    Descriptors(InputStream input, OutputStream output, OutputStream errors) {
        open.add(new Descriptor(input, null));
        open.add(new Descriptor(null, output));
        open.add(new Descriptor(null, errors));
        open.add(new Descriptor(Path.of("/"), null));
    }

    int add(Descriptor descriptor) {
        int free = open.indexOf(null);
        if (free >= 0) {
            open.set(free, descriptor);
            return free;
        }
        open.add(descriptor);
        return open.size() - 1;
    }

    Descriptor get(int number) throws Errno {
        if (number < 0 || number >= open.size() || open.get(number) == null) throw new Errno(Errno.BAD_DESCRIPTOR);
        return open.get(number);
    }

    /** A jar that stayed open could not be deleted on Windows. */
    void closeAll() {
        for (Descriptor descriptor : open) {
            try {
                if (descriptor != null && descriptor.file != null) descriptor.file.close();
            } catch (IOException ignored) {
                // The command has ended, and what it left open was only read.
            }
        }
    }

    void call(String name, Arguments in) throws IOException {
        if (!name.startsWith("fd_")) throw new Errno(Errno.NOT_IMPLEMENTED);
        Descriptor descriptor = get(in.number(0));
        switch (name) {
            case "fd_read":
                in.putInt(3, read(descriptor, in));
                break;
            case "fd_write":
                in.putInt(3, write(descriptor, in));
                break;
            case "fd_seek":
                in.putLong(3, seek(descriptor.file, in.longNumber(1), in.number(2)));
                break;
            case "fd_tell":
                in.putLong(1, seek(descriptor.file, 0, 1));
                break;
            case "fd_close":
                open.set(in.number(0), null);
                if (descriptor.file != null) descriptor.file.close();
                break;
            case "fd_readdir":
                in.putInt(4, in.putBytes(1, entries(descriptor, (int) in.longNumber(3), in.number(2))));
                break;
            case "fd_filestat_get":
                FileStatus.write(descriptor, in.memory, in.number(1));
                break;
            case "fd_fdstat_get":
                in.putLong(1, descriptor.type());
                in.memory.writeLong(in.number(1) + 8, ALL_RIGHTS);
                in.memory.writeLong(in.number(1) + 16, ALL_RIGHTS);
                break;
            case "fd_prestat_get":
                if (in.number(0) != ROOT) throw new Errno(Errno.BAD_DESCRIPTOR);
                // A folder, whose name has one byte.
                in.putLong(1, 1L << 32);
                break;
            case "fd_prestat_dir_name":
                in.putBytes(1, new byte[] {'/'});
                break;
            default:
                throw new Errno(Errno.NOT_IMPLEMENTED);
        }
    }

    /** Into the first of the buffers, as a short read is allowed. */
    private static int read(Descriptor descriptor, Arguments in) throws IOException {
        if (descriptor.input == null) throw new Errno(descriptor.path == null ? Errno.BAD_DESCRIPTOR : Errno.IS_FOLDER);
        byte[] bytes = new byte[Math.min(in.memory.readInt(in.number(1) + 4), LONGEST_READ)];
        int count = Math.max(descriptor.input.read(bytes), 0);
        in.memory.write(in.memory.readInt(in.number(1)), bytes, 0, count);
        return count;
    }

    private static int write(Descriptor descriptor, Arguments in) throws IOException {
        if (descriptor.output == null) throw new Errno(Errno.BAD_DESCRIPTOR);
        Memory memory = in.memory;
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        for (int index = 0; index < in.number(2); index++) {
            int buffer = in.number(1) + 8 * index;
            bytes.write(memory.readBytes(memory.readInt(buffer), memory.readInt(buffer + 4)));
        }
        try {
            bytes.writeTo(descriptor.output);
        } catch (IOException failure) {
            throw descriptor.file == null ? new Errno(Errno.BROKEN_PIPE) : failure;
        }
        return bytes.size();
    }

    /** `whence` is 0 for the start, 1 for the current position, and 2 for the end. */
    private static long seek(SeekableByteChannel file, long offset, int whence) throws IOException {
        if (file == null) throw new Errno(Errno.INVALID);
        long position = offset + (whence == 0 ? 0 : whence == 1 ? file.position() : file.size());
        if (position < 0) throw new Errno(Errno.INVALID);
        file.position(position);
        return position;
    }

    /** From the `first` on, until they fill the `room`. */
    private static byte[] entries(Descriptor folder, int first, int room) throws IOException {
        if (folder.type() != FileStatus.FOLDER) throw new Errno(Errno.NOT_A_FOLDER);
        if (folder.entries == null) {
            List<Path> all = new ArrayList<>();
            try (DirectoryStream<Path> listing = Files.newDirectoryStream(folder.path)) {
                for (Path entry : listing) all.add(entry);
            }
            folder.entries = all.toArray(new Path[0]);
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        for (int index = first; index < folder.entries.length && bytes.size() < room; index++) {
            Path entry = folder.entries[index];
            byte[] name = entry.getFileName().toString().getBytes(StandardCharsets.UTF_8);
            ByteBuffer header = ByteBuffer.allocate(ENTRY_SIZE).order(ByteOrder.LITTLE_ENDIAN);
            // The next position, a serial number that is not zero, and then what the module needs.
            header.putLong(index + 1).putLong(index + 1).putInt(name.length).put(FileStatus.typeOf(entry));
            bytes.write(header.array());
            bytes.write(name);
        }
        return bytes.toByteArray();
    }
}
