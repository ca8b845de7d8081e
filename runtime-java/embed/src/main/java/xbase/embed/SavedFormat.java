package xbase.embed;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;

/**
 * A compiled document as a jar: its classes, a manifest with the number of the format, and an index.
 *
 * <p>The index is {@link Frame}s that each start with their kind: those of the {@link Origin}, and then the compiler's
 * answer, in which a class has a checksum in place of its bytes. Every later release must read format 1, with its
 * spelling of types and restrictions.
 */
final class SavedFormat {
    private static final String FORMAT_ATTRIBUTE = "Xbase-Document-Format";
    private static final String CHECKSUM_ATTRIBUTE = "Xbase-Index-Checksum";
    private static final String FORMAT = "1";
    private static final String INDEX = "META-INF/xbase/document.index";

    private SavedFormat() {}

    static byte[] write(Compiled compiled, Origin origin) throws IOException {
        Map<String, byte[]> files = new LinkedHashMap<>();
        // The manifest must come first, and can only be written last.
        files.put(JarFile.MANIFEST_NAME, null);

        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        DataOutputStream index = new DataOutputStream(bytes);
        new Frame().add("digest").add(origin.digest()).send(index);
        writeTypes("variable", origin.variables, index);
        writeTypes("name", origin.names, index);
        for (String word : origin.restrictions) new Frame().add("restriction").add(word).send(index);
        for (Frame frame : compiled.answer()) {
            if (frame.text(0).equals("class")) {
                files.put(path(frame.text(1)), frame.bytes(2));
                new Frame().add("class").add(frame.text(1)).add(checksum(frame.bytes(2))).send(index);
            } else {
                frame.send(index);
            }
        }
        files.put(INDEX, bytes.toByteArray());
        String manifest = String.join(
                "\r\n",
                "Manifest-Version: 1.0",
                FORMAT_ATTRIBUTE + ": " + FORMAT,
                CHECKSUM_ATTRIBUTE + ": " + checksum(files.get(INDEX)),
                "\r\n");
        files.put(JarFile.MANIFEST_NAME, manifest.getBytes(StandardCharsets.UTF_8));
        return Jars.pack(files);
    }

    static CompiledDocument read(byte[] jar, Request reader, Values values) throws SavedDocumentException {
        Map<String, byte[]> files = Jars.unpack(jar);
        DataInputStream index = new DataInputStream(new ByteArrayInputStream(index(files)));
        Origin origin = new Origin(next(index).text(1));
        Frame frame = next(index);
        while (addTo(origin, frame)) frame = next(index);
        // The types of names may add class loaders.
        origin.requireFit(reader);
        Compiled compiled = new Compiled(reader.loaders());
        while (!compiled.accept(frame.text(0), withBytes(frame, files))) frame = next(index);
        return new CompiledDocument(compiled, values, origin);
    }

    private static void writeTypes(String kind, Map<String, String> types, DataOutputStream index) throws IOException {
        for (Map.Entry<String, String> typed : types.entrySet()) {
            new Frame().add(kind).add(typed.getKey()).add(typed.getValue()).send(index);
        }
    }

    private static byte[] index(Map<String, byte[]> files) throws SavedDocumentException {
        ByteArrayInputStream manifest = new ByteArrayInputStream(file(files, JarFile.MANIFEST_NAME));
        Attributes attributes;
        try {
            attributes = new Manifest(manifest).getMainAttributes();
        } catch (IOException damage) {
            throw new SavedDocumentException("its manifest is damaged", damage);
        }
        String format = attributes.getValue(FORMAT_ATTRIBUTE);
        if (format == null) throw new SavedDocumentException("it is another kind of jar");
        if (!format.equals(FORMAT)) {
            throw new SavedDocumentException("its format " + format + " is unknown to version " + Version.NUMBER);
        }
        return unchanged(files, INDEX, attributes.getValue(CHECKSUM_ATTRIBUTE));
    }

    /** Returns whether the frame is one of the origin's. */
    private static boolean addTo(Origin origin, Frame frame) {
        switch (frame.text(0)) {
            case "variable":
                origin.variables.put(frame.text(1), frame.text(2));
                return true;
            case "name":
                origin.names.put(frame.text(1), frame.text(2));
                return true;
            case "restriction":
                origin.restrictions.add(frame.text(1));
                return true;
            default:
                return false;
        }
    }

    private static Frame withBytes(Frame frame, Map<String, byte[]> files) throws SavedDocumentException {
        if (!frame.text(0).equals("class")) return frame;
        String name = frame.text(1);
        return new Frame().add("class").add(name).add(unchanged(files, path(name), frame.text(2)));
    }

    /** The jar's own checksums do not show what was changed before it was packed anew. */
    private static byte[] unchanged(Map<String, byte[]> files, String path, String checksum)
            throws SavedDocumentException {
        byte[] bytes = file(files, path);
        if (!checksum(bytes).equals(checksum)) throw new SavedDocumentException(path + " has been changed");
        return bytes;
    }

    private static Frame next(DataInputStream index) throws SavedDocumentException {
        try {
            return Frame.read(index);
        } catch (IOException damage) {
            throw new SavedDocumentException("its index is damaged", damage);
        }
    }

    private static byte[] file(Map<String, byte[]> files, String path) throws SavedDocumentException {
        byte[] bytes = files.get(path);
        if (bytes == null) throw new SavedDocumentException("it lacks " + path);
        return bytes;
    }

    private static String path(String className) {
        return className.replace('.', '/') + ".class";
    }

    private static String checksum(byte[] bytes) {
        return Long.toHexString(Jars.checksum(bytes));
    }
}
