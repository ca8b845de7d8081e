import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import xbase.embed.SavedDocumentException;
import xbase.embed.Xbase;

/** What can happen to a saved document on a disk or on its way. */
final class DamagedJars {
    private DamagedJars() {}

    static void areRefused(Xbase xbase, byte[] jar) throws IOException {
        for (int index = 0; index < jar.length; index += 3) {
            Checks.contains(Saved.refusal(xbase, Arrays.copyOf(jar, index)), "truncated");
            byte[] flipped = jar.clone();
            flipped[index] ^= (byte) (1 << index % 8);
            try {
                // Some bytes, such as those of a time, do not matter.
                Checks.equal(true, Arrays.equals(jar, readAndSave(xbase, flipped)));
            } catch (SavedDocumentException refusal) {
                Checks.contains(refusal, "Cannot read the saved document");
            }
        }
        Checks.equal(true, Arrays.equals(jar, readAndSave(xbase, repacked(jar, "", text -> text))));
        byte[] later = repacked(jar, ".MF", text -> text.replace("Format: 1", "Format: 2"));
        Checks.contains(Saved.refusal(xbase, later), "format 2 is unknown");
        Checks.contains(Saved.refusal(xbase, repacked(jar, ".MF", text -> "")), "another kind of jar");
        for (String ending : Arrays.asList(".class", ".index")) {
            Checks.contains(Saved.refusal(xbase, repacked(jar, ending, text -> text + "!")), "has been changed");
            Checks.contains(Saved.refusal(xbase, repacked(jar, ending, text -> null)), "it lacks");
        }
    }

    private static byte[] readAndSave(Xbase xbase, byte[] jar) throws IOException {
        return Saved.bytes(xbase.read(new ByteArrayInputStream(jar)));
    }

    /** Changes the files with that ending, or leaves them out for null. */
    private static byte[] repacked(byte[] jar, String ending, UnaryOperator<String> change) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipInputStream input = new ZipInputStream(new ByteArrayInputStream(jar));
                ZipOutputStream output = new ZipOutputStream(bytes)) {
            output.setComment("packed anew");
            for (ZipEntry entry = input.getNextEntry(); entry != null; entry = input.getNextEntry()) {
                StringBuilder text = new StringBuilder();
                for (int next = input.read(); next >= 0; next = input.read()) text.append((char) next);
                String changed = entry.getName().endsWith(ending) ? change.apply(text.toString()) : text.toString();
                if (changed == null) continue;
                output.putNextEntry(new ZipEntry(entry.getName()));
                output.write(changed.getBytes(StandardCharsets.ISO_8859_1));
            }
        }
        return bytes.toByteArray();
    }
}
