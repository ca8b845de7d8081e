package xbase.embed;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Calendar;
import java.util.GregorianCalendar;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;

/** Jars in memory, as files by their paths. */
final class Jars {
    private static final int END_SIGNATURE = 0x06054b50;
    /** Without the comment, whose length is its last two bytes. */
    private static final int END_LENGTH = 22;

    private Jars() {}

    /** The same files give the same bytes. They are not compressed, since versions of zlib differ. */
    static byte[] pack(Map<String, byte[]> files) throws IOException {
        // A jar holds local times, so this is the same in every time zone.
        long time = new GregorianCalendar(1980, Calendar.FEBRUARY, 1).getTimeInMillis();
        ByteArrayOutputStream jar = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(jar)) {
            for (Map.Entry<String, byte[]> file : files.entrySet()) {
                ZipEntry entry = new ZipEntry(file.getKey());
                entry.setMethod(ZipEntry.STORED);
                entry.setTime(time);
                entry.setSize(file.getValue().length);
                entry.setCrc(checksum(file.getValue()));
                zip.putNextEntry(entry);
                zip.write(file.getValue());
            }
        }
        return jar.toByteArray();
    }

    static Map<String, byte[]> unpack(byte[] jar) throws SavedDocumentException {
        if (!hasEnd(jar)) throw new SavedDocumentException("it is truncated, or no jar");
        Map<String, byte[]> files = new HashMap<>();
        try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(jar))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                files.put(entry.getName(), readAll(zip));
            }
        } catch (IOException | IllegalArgumentException damage) {
            throw new SavedDocumentException("it is damaged", damage);
        }
        return files;
    }

    /** Whoever opens the file finds the old bytes or the new ones. */
    static void replace(Path file, byte[] bytes) throws IOException {
        Path partial = file.resolveSibling("." + UUID.randomUUID() + ".partial");
        try {
            Files.write(partial, bytes, StandardOpenOption.CREATE_NEW, StandardOpenOption.SYNC);
            Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(partial);
        }
    }

    static byte[] readAll(InputStream input) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        byte[] buffer = new byte[8192];
        for (int count = input.read(buffer); count >= 0; count = input.read(buffer)) bytes.write(buffer, 0, count);
        return bytes.toByteArray();
    }

    static long checksum(byte[] bytes) {
        CRC32 checksum = new CRC32();
        checksum.update(bytes);
        return checksum.getValue();
    }

    /** {@link ZipInputStream} never looks at the end, and takes a jar that stops between two files for whole. */
    private static boolean hasEnd(byte[] jar) {
        ByteBuffer bytes = ByteBuffer.wrap(jar).order(ByteOrder.LITTLE_ENDIAN);
        for (int comment = 0; comment <= Math.min(jar.length - END_LENGTH, Character.MAX_VALUE); comment++) {
            int end = jar.length - comment;
            if (bytes.getInt(end - END_LENGTH) == END_SIGNATURE && bytes.getChar(end - 2) == comment) return true;
        }
        return false;
    }
}
