package xbase.embed;

import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** What a document was compiled from, and what its classes take for granted. Types are as Xbase writes them. */
final class Origin {
    final Map<String, String> variables = new TreeMap<>();
    /** All that the compiler asked for. The type is empty where the application had no such name. */
    final Map<String, String> names = new TreeMap<>();
    /** As keys and values. */
    final List<String> restrictions = new ArrayList<>();
    /** The version, the text and all settings. Empty if only their digest was saved. */
    private final List<String> inputs = new ArrayList<>();

    private final String savedDigest;

    Origin(String savedDigest) {
        this.savedDigest = savedDigest;
    }

    /** Takes the request to which the document has been added. */
    Origin(Request request, Document document) {
        this(null);
        variables.putAll(request.variables());
        names.putAll(request.askedNames);
        restrictions.addAll(request.restrictions);
        Collections.addAll(inputs, Version.NUMBER, document.name, document.text);
        inputs.addAll(request.settings());
    }

    /** It is not made beforehand, since the first digest of a JVM takes longer than compiling does. */
    String digest() {
        if (savedDigest != null) return savedDigest;
        try {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            for (String input : inputs) digest.update((input.length() + " " + input).getBytes(StandardCharsets.UTF_8));
            return new BigInteger(1, digest.digest()).toString(16);
        } catch (NoSuchAlgorithmException unexpected) {
            throw new IllegalStateException(unexpected);
        }
    }

    /** Whether the compiler would be sent the same, and get the same answers about names. */
    boolean isCurrent(Request request, Document document) {
        if (!digest().equals(new Origin(request, document).digest())) return false;
        for (Map.Entry<String, String> name : names.entrySet()) {
            if (!name.getValue().equals(request.typeOf(name.getKey()))) return false;
        }
        return true;
    }

    /** The reader may have more variables and names than the classes know of. */
    void requireFit(Request reader) throws SavedDocumentException {
        if (!reader.restrictions.isEmpty() && !reader.restrictions.equals(restrictions)) {
            throw new SavedDocumentException(
                    "it was compiled under the restrictions " + restrictions + ", not " + reader.restrictions);
        }
        Map<String, String> present = reader.variables();
        for (Map.Entry<String, String> variable : variables.entrySet()) {
            requireType("variable", variable, present.getOrDefault(variable.getKey(), ""));
        }
        for (Map.Entry<String, String> name : names.entrySet()) {
            if (name.getValue().isEmpty() || variables.containsKey(name.getKey())) continue;
            if (present.containsKey(name.getKey())) {
                throw new SavedDocumentException("the name " + name.getKey() + " is now a variable");
            }
            requireType("name", name, reader.typeOf(name.getKey()));
        }
    }

    private static void requireType(String kind, Map.Entry<String, String> saved, String type)
            throws SavedDocumentException {
        if (saved.getValue().equals(type)) return;
        String change = "was of type " + saved.getValue() + ", and is now " + (type.isEmpty() ? "absent" : type);
        throw new SavedDocumentException("the " + kind + " " + saved.getKey() + " " + change.replace("^", ""));
    }
}
