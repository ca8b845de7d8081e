package xbase.compiler.portable;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.HashSet;
import java.util.Set;

/** WASI's calls that name a file, relative to an open folder. */
final class PathCalls {
    private static final int FOLLOW_LINKS = 1;
    private static final int CREATE = 1;
    private static final int ONLY_FOLDER = 2;
    private static final int EXCLUSIVE = 4;
    private static final int TRUNCATE = 8;
    private static final long RIGHT_TO_WRITE = 1 << 6;

    private PathCalls() {}

    static void call(String name, Descriptors descriptors, Arguments in) throws IOException {
        switch (name) {
            case "path_open":
                Descriptor opened = open(path(descriptors, in, 0, 2), in.number(4), in.longNumber(5));
                in.putInt(8, descriptors.add(opened));
                break;
            case "path_filestat_get":
                boolean follows = (in.number(1) & FOLLOW_LINKS) != 0;
                LinkOption[] options = follows ? new LinkOption[0] : new LinkOption[] {LinkOption.NOFOLLOW_LINKS};
                FileStatus.write(path(descriptors, in, 0, 2), in.memory, in.number(4), options);
                break;
            case "path_readlink":
                in.putInt(5, in.putBytes(3, target(path(descriptors, in, 0, 1))));
                break;
            case "path_create_directory":
                Files.createDirectory(path(descriptors, in, 0, 1));
                break;
            case "path_rename":
                Files.move(path(descriptors, in, 0, 1), path(descriptors, in, 3, 4), StandardCopyOption.ATOMIC_MOVE);
                break;
            case "path_unlink_file":
            case "path_remove_directory":
                Files.delete(path(descriptors, in, 0, 1));
                break;
            default:
                throw new Errno(Errno.NOT_IMPLEMENTED);
        }
    }

    private static Path path(Descriptors descriptors, Arguments in, int folder, int name) throws Errno {
        if (in.number(folder) == Descriptors.ROOT) return Path.of(Drives.toSystem("/" + in.text(name)));
        Path base = descriptors.get(in.number(folder)).path;
        if (base == null) throw new Errno(Errno.NOT_A_FOLDER);
        return base.resolve(in.text(name));
    }

    private static Descriptor open(Path path, int flags, long rights) throws IOException {
        if ((flags & CREATE) == 0 && Files.isDirectory(path)) return new Descriptor(path, null);
        if ((flags & ONLY_FOLDER) != 0) throw new Errno(Files.exists(path) ? Errno.NOT_A_FOLDER : Errno.NO_SUCH_FILE);
        Set<OpenOption> options = new HashSet<>();
        options.add((rights & RIGHT_TO_WRITE) != 0 ? StandardOpenOption.WRITE : StandardOpenOption.READ);
        if ((flags & CREATE) != 0) {
            options.add((flags & EXCLUSIVE) != 0 ? StandardOpenOption.CREATE_NEW : StandardOpenOption.CREATE);
        }
        if ((flags & TRUNCATE) != 0) options.add(StandardOpenOption.TRUNCATE_EXISTING);
        return new Descriptor(path, Files.newByteChannel(path, options));
    }

    private static byte[] target(Path link) throws IOException {
        if (!Files.isSymbolicLink(link)) throw new Errno(Files.exists(link) ? Errno.INVALID : Errno.NO_SUCH_FILE);
        return Drives.toModule(Files.readSymbolicLink(link).toString()).getBytes(StandardCharsets.UTF_8);
    }
}
