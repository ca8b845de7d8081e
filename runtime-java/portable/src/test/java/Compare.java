import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import xbase.compiler.portable.PortableProcess;

/** Runs both builds on each trial. Their status, their messages and the bytes that they write must be equal. */
final class Compare {
    private static final int FEWEST_CASES = 2_000;

    private Compare() {}

    public static void main(String[] arguments) throws Exception {
        Path cases = Path.of(arguments[1]);
        List<Trial> trials = new ArrayList<>();
        try (Stream<Path> folders = Files.list(cases)) {
            for (Path folder : folders.sorted().toArray(Path[]::new)) {
                trials.add(Trial.ofCase(folder, Path.of(arguments[2])));
            }
        }
        if (trials.size() < FEWEST_CASES) throw new AssertionError("only " + trials.size() + " cases");
        trials.addAll(Trial.atTheLimits(cases));
        long faults = trials.parallelStream().filter(trial -> !holds(trial, arguments[0])).count();
        // These share a folder.
        List<Trial> others = Trial.ofOtherCommands(cases);
        faults += others.stream().filter(trial -> !holds(trial, arguments[0])).count();
        System.out.println(trials.size() + others.size() + " commands, " + faults + " faults");
        System.exit(faults == 0 ? 0 : 1);
    }

    private static boolean holds(Trial trial, String executable) {
        List<String> command = new ArrayList<>(List.of(executable));
        command.addAll(trial.arguments);
        try {
            Map<String, String> natively = outcome(new ProcessBuilder(command).directory(trial.folder.toFile()).start(), trial);
            Map<String, String> portably = outcome(PortableProcess.start(trial.arguments, trial.folder), trial);
            boolean endsWell = trial.status == Trial.ANY_STATUS || portably.get("status").equals("" + trial.status);
            if (endsWell && natively.equals(portably)) return true;
            StringBuilder report = new StringBuilder(trial.title + ": status " + portably.get("status") + "\n");
            natively.keySet().forEach(key -> portably.putIfAbsent(key, "(absent)"));
            portably.forEach((key, value) -> {
                if (!value.equals(natively.get(key))) report.append(String.format("  %s: %.300s%n", key, value));
            });
            System.out.print(report);
            return false;
        } catch (Exception failure) {
            throw new AssertionError(trial.title, failure);
        }
    }

    /** Removes the files, for the next run. */
    private static Map<String, String> outcome(Process process, Trial trial) throws Exception {
        FutureTask<String> errors = new FutureTask<>(() -> text(process.getErrorStream()));
        new Thread(errors).start();
        Map<String, String> outcome = new TreeMap<>();
        outcome.put("output", text(process.getInputStream()));
        outcome.put("errors", errors.get());
        outcome.put("status", String.valueOf(process.waitFor()));
        Path written = trial.folder.resolve("out");
        try (Stream<Path> files = Files.exists(written) ? Files.walk(written) : Stream.empty()) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toArray(Path[]::new)) {
                if (Files.isRegularFile(file)) {
                    outcome.put(trial.folder.relativize(file).toString(), Files.readString(file, StandardCharsets.ISO_8859_1));
                }
                Files.delete(file);
            }
        }
        return outcome;
    }

    private static String text(InputStream stream) {
        try (stream) {
            return new String(stream.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
