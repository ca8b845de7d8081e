package xbase.compiler.portable;

import com.dylibso.chicory.runtime.Memory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.concurrent.TimeUnit;

/** WASI's {@code filestat}, of which the module reads the type, the size and the time of the last change. */
final class FileStatus {
    static final byte OTHER = 0;
    static final byte FOLDER = 3;
    static final byte FILE = 4;
    static final byte LINK = 7;

    private static final int SIZE = 64;

    private FileStatus() {}

    static void write(Descriptor descriptor, Memory memory, int address) throws IOException {
        if (descriptor.path == null) {
            memory.fill((byte) 0, address, address + SIZE);
        } else {
            write(descriptor.path, memory, address);
        }
    }

    static void write(Path path, Memory memory, int address, LinkOption... options) throws IOException {
        BasicFileAttributes attributes = Files.readAttributes(path, BasicFileAttributes.class, options);
        memory.fill((byte) 0, address, address + SIZE);
        memory.writeByte(address + 16, typeOf(attributes));
        memory.writeLong(address + 32, attributes.size());
        memory.writeLong(address + 48, attributes.lastModifiedTime().to(TimeUnit.NANOSECONDS));
    }

    static byte typeOf(Path entry) {
        try {
            return typeOf(Files.readAttributes(entry, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS));
        } catch (IOException vanished) {
            return OTHER;
        }
    }

    private static byte typeOf(BasicFileAttributes attributes) {
        if (attributes.isSymbolicLink()) return LINK;
        if (attributes.isDirectory()) return FOLDER;
        return attributes.isRegularFile() ? FILE : OTHER;
    }
}
