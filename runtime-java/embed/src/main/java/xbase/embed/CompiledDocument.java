package xbase.embed;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/** The classes and the problems of a {@link Document}. Nothing of it has run. It is immutable, and safe to share. */
public final class CompiledDocument {
    final Origin origin;
    private final Compiled compiled;
    private final Values values;

    CompiledDocument(Compiled compiled, Values values, Origin origin) {
        this.origin = origin;
        this.compiled = compiled;
        this.values = values;
    }

    /** Returns all errors and warnings, in the order of the text. */
    public List<Problem> problems() {
        List<Problem> all = new ArrayList<>(compiled.problems());
        for (Compiled.Body body : compiled.bodies().values()) all.addAll(body.problems);
        all.sort(Comparator.comparingInt(Problem::start));
        return Collections.unmodifiableList(all);
    }

    /**
     * Returns the errors and warnings within one body.
     *
     * @throws IllegalArgumentException if the document has no such body
     */
    public List<Problem> problems(String body) {
        return Collections.unmodifiableList(compiled.body(body).problems);
    }

    /** Returns the names of the bodies that can run, in the order in which they were added. */
    public List<String> bodies() {
        List<String> sound = new ArrayList<>();
        for (Map.Entry<String, Compiled.Body> body : compiled.bodies().entrySet()) {
            if (!body.getValue().hasFailed()) sound.add(body.getKey());
        }
        return Collections.unmodifiableList(sound);
    }

    /**
     * Makes an instance with shared variables of its own, and gives those their first values. What that code throws
     * reaches the caller unchanged.
     *
     * @throws CompileException if there is an error outside the bodies
     */
    public LoadedDocument load() {
        if (compiled.hasErrors()) throw new CompileException(problems());
        return new LoadedDocument(compiled, values);
    }

    /**
     * Writes the classes and the problems as a jar for {@link Xbase#read(java.io.InputStream)}, and leaves the stream
     * open. The same document gives the same bytes.
     */
    public void save(OutputStream output) throws IOException {
        output.write(SavedFormat.write(compiled, origin));
    }

    /** As {@link #save(OutputStream)}. The file is replaced in one step, so that no reader sees a part of it. */
    public void save(Path file) throws IOException {
        Jars.replace(file, SavedFormat.write(compiled, origin));
    }
}
