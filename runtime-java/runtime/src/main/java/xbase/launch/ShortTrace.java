package xbase.launch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;

/** A stack trace without the frames that would tell the author of a script nothing. */
final class ShortTrace {
    /** How many frames of Java code are shown at the top of a trace. Below them, only Xbase frames are. */
    private static final int JAVA_FRAMES = 3;
    private static final int MOST_FRAMES = 16;
    /** Of the methods that hold a test, a type's constraint or a field's. Other classes call them by these names. */
    private static final String GENERATED_SUFFIX = "(?<=^test)\\$\\d+$|\\$(constraint|check)$";

    private ShortTrace() {}

    static String of(Throwable exception) {
        StringBuilder trace = new StringBuilder();
        describe(exception, trace, Collections.newSetFromMap(new IdentityHashMap<Throwable, Boolean>()));
        return trace.toString();
    }

    private static void describe(Throwable exception, StringBuilder trace, Set<Throwable> described) {
        while (true) {
            trace.append(exception).append(System.lineSeparator());
            // Causes may form a circle.
            if (!described.add(exception)) return;
            listFrames(withoutHelpers(withoutLauncher(exception.getStackTrace())), trace);
            for (Throwable suppressed : exception.getSuppressed()) {
                describe(suppressed, trace.append("Suppressed: "), described);
            }
            exception = exception.getCause();
            if (exception == null) return;
            trace.append("Caused by: ");
        }
    }

    private static void listFrames(StackTraceElement[] frames, StringBuilder trace) {
        int shown = 0;
        int skipped = 0;
        for (int index = 0; index < frames.length; index++) {
            if (shown < MOST_FRAMES && (index < JAVA_FRAMES || isXbase(frames[index]))) {
                noteSkipped(skipped, trace);
                trace.append("\tat ").append(frames[index]).append(System.lineSeparator());
                shown++;
                skipped = 0;
            } else {
                skipped++;
            }
        }
        noteSkipped(skipped, trace);
    }

    private static void noteSkipped(int count, StringBuilder trace) {
        if (count > 0) trace.append("\t... ").append(count).append(" more").append(System.lineSeparator());
    }

    /** Drops this package, the reflection above it, and the {@code main} that only calls the script's {@code run}. */
    private static StackTraceElement[] withoutLauncher(StackTraceElement[] frames) {
        int length = frames.length;
        if (length == 0 || !frames[length - 1].getClassName().startsWith("xbase.launch.")) return frames;
        while (length > 0 && !isXbase(frames[length - 1])) length--;
        if (length > 1 && frames[length - 1].getMethodName().equals("main")) length--;
        return length == 0 ? frames : Arrays.copyOf(frames, length);
    }

    /**
     * Drops the compiler's accessors and the pieces of split methods, which have a hyphen in their names. The method
     * that a piece comes from lies below it, and takes its line.
     */
    private static StackTraceElement[] withoutHelpers(StackTraceElement[] frames) {
        List<StackTraceElement> kept = new ArrayList<>();
        int line = -1;
        for (StackTraceElement frame : frames) {
            if (line < 0) line = frame.getLineNumber();
            if (isXbase(frame) && frame.getMethodName().contains("-")) continue;
            kept.add(isXbase(frame) ? asWritten(frame, line) : frame);
            line = -1;
        }
        return kept.toArray(new StackTraceElement[0]);
    }

    private static StackTraceElement asWritten(StackTraceElement frame, int line) {
        String type = frame.getClassName().replace("-tests", "");
        String method = frame.getMethodName().replaceFirst(GENERATED_SUFFIX, "");
        return new StackTraceElement(type, method, frame.getFileName(), line);
    }

    /** A script's file may have any name. */
    private static boolean isXbase(StackTraceElement frame) {
        return frame.getFileName() != null && !frame.getFileName().endsWith(".java");
    }
}
