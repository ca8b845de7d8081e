package xbase.compiler;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.zip.CRC32;

/**
 * This jar's native program for the platform, as a file that is known to run. Nothing is remembered between launches,
 * since a cleaner may remove the file and another machine may share its folder.
 *
 * <p>The program's SHA-256 is checked as it is unpacked. Nobody else can write to it after that, so later launches look
 * only for damage, by a CRC-32, which a cold JVM computes many times faster.
 */
final class NativeProgram {
    private static final String FILE_NAME = Platform.IS_WINDOWS ? "xbase.exe" : "xbase";
    private static final String RESOURCE = "native/" + Platform.NAME + "/" + FILE_NAME;
    private static final int TRIAL_SECONDS = 30;

    private final String hash;
    private final Path file;
    private final Path checksumFile;

    private NativeProgram(Path folder, String hash) {
        this.hash = hash;
        file = folder.resolve(FILE_NAME);
        checksumFile = folder.resolve("crc32");
    }

    static synchronized Path prepare() throws LaunchException {
        InputStream hashResource = NativeProgram.class.getResourceAsStream(RESOURCE + ".sha256");
        if (hashResource == null) {
            throw new LaunchException("This xbase-compiler has no native program for " + Platform.NAME, null);
        }
        List<String> reasons = new ArrayList<>();
        try {
            String hash = Streams.text(hashResource);
            for (Cache cache : Cache.candidates()) {
                try {
                    NativeProgram program = new NativeProgram(cache.privateFolder(hash), hash);
                    if (!program.isIntact()) program.unpack();
                    program.tryOut();
                    return program.file;
                } catch (IOException failure) {
                    reasons.add("in " + cache + ", " + describe(failure));
                }
            }
        } catch (IOException | SecurityException | InvalidPathException failure) {
            reasons.add(describe(failure));
        }
        throw new LaunchException("The native compiler cannot run: " + String.join("; ", reasons), null);
    }

    private boolean isIntact() throws IOException {
        return Files.isExecutable(file)
                && Files.exists(checksumFile)
                && checksum(file).equals(Streams.text(new FileInputStream(checksumFile.toFile())));
    }

    /** Files appear whole or not at all, so any number of JVMs may do this at once. */
    private void unpack() throws IOException {
        Path part = Files.createTempFile(file.getParent(), "xbase", ".part");
        Path checksumPart = part.resolveSibling(part.getFileName() + ".crc32");
        try {
            if (!part.toFile().setExecutable(true) || !Files.isExecutable(part)) {
                throw new IOException("the file system allows no programs");
            }
            extractTo(part);
            Files.write(checksumPart, checksum(part).getBytes(StandardCharsets.UTF_8));
            Files.move(checksumPart, checksumFile, StandardCopyOption.ATOMIC_MOVE);
            Files.move(part, file, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException failure) {
            // Windows does not replace a program that a quicker JVM is running.
            if (!isIntact()) throw failure;
        } finally {
            Files.deleteIfExists(part);
            Files.deleteIfExists(checksumPart);
        }
    }

    private void extractTo(Path target) throws IOException {
        MessageDigest digest;
        try {
            digest = MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException absent) {
            throw new IOException("the JVM has no SHA-256", absent);
        }
        try (OutputStream output = new DigestOutputStream(Files.newOutputStream(target), digest)) {
            InputStream program = NativeProgram.class.getResourceAsStream(RESOURCE);
            if (program == null) throw new IOException("the jar has lost " + RESOURCE);
            Streams.copy(program, output);
        }
        if (!String.format("%064x", new BigInteger(1, digest.digest())).equals(hash)) {
            throw new IOException("the jar's " + RESOURCE + " does not match its hash");
        }
    }

    /**
     * That a program starts proves little. The system's loader may yet refuse it for want of a newer C library, and
     * Java hands one for another processor to the shell.
     */
    private void tryOut() throws IOException {
        Process trial = new ProcessBuilder(file.toString(), "--version")
                .directory(file.getParent().toFile())
                .redirectErrorStream(true)
                .start();
        try {
            if (!trial.waitFor(TRIAL_SECONDS, TimeUnit.SECONDS)) throw new IOException("it gives no answer");
            String answer = Streams.text(trial.getInputStream());
            if (trial.exitValue() != 0 || !answer.contains("xbase ")) {
                throw new IOException("it exits with " + trial.exitValue() + ": " + answer.split("\n")[0]);
            }
        } catch (InterruptedException interruption) {
            // The caller's next wait reports it. Until then, it says nothing against the program.
            Thread.currentThread().interrupt();
        } finally {
            trial.destroyForcibly();
        }
    }

    private static String checksum(Path path) throws IOException {
        CRC32 checksum = new CRC32();
        try (InputStream input = new FileInputStream(path.toFile())) {
            byte[] buffer = new byte[Streams.BUFFER_SIZE];
            for (int count = input.read(buffer); count >= 0; count = input.read(buffer)) {
                checksum.update(buffer, 0, count);
            }
        }
        return Long.toHexString(checksum.getValue());
    }

    /** The message of a subclass such as {@code AccessDeniedException} is only a path. */
    private static String describe(Exception failure) {
        return failure.getClass() == IOException.class ? failure.getMessage() : failure.toString();
    }
}
