package xbase.gradle;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import org.gradle.api.GradleException;
import org.gradle.api.file.DirectoryProperty;
import org.gradle.api.file.RegularFileProperty;
import org.gradle.api.provider.ListProperty;
import org.gradle.api.provider.Property;
import org.gradle.api.tasks.CacheableTask;
import org.gradle.api.tasks.Input;
import org.gradle.api.tasks.Optional;
import org.gradle.api.tasks.OutputDirectory;
import org.gradle.api.tasks.OutputFile;
import org.gradle.api.tasks.TaskAction;
import org.gradle.api.tasks.VerificationException;
import org.gradle.api.tasks.options.Option;

/** Runs the {@code test} blocks of Xbase sources. */
@CacheableTask
public abstract class XbaseTest extends XbaseTask {
    /** Where the results go, as JUnit XML. */
    @OutputFile
    public abstract RegularFileProperty getReport();

    /** Options for the JVM that runs the tests. */
    @Input
    public abstract ListProperty<String> getJvmArgs();

    /** Whether the build goes on after a test has failed. */
    @Input
    public abstract Property<Boolean> getIgnoreFailures();

    /** A text that the names of the tests to run contain. */
    @Input
    @Optional
    @Option(option = "filter", description = "Runs only the tests whose `Class: name` contains the text.")
    public abstract Property<String> getFilter();

    /** The seconds after which a test fails. Gradle's own {@code timeout} is that of the whole task. */
    @Input
    @Optional
    @Option(option = "time-limit", description = "As the flag --timeout of xbase test.")
    public abstract Property<String> getTimeLimit();

    /** Whether to show the tree of the computation of each test that fails. */
    @Input
    @Optional
    @Option(option = "trace", description = "As the flag --trace of xbase test.")
    public abstract Property<Boolean> getTrace();

    /** Whether to report the lines, branches and table rows that the tests run. */
    @Input
    @Optional
    @Option(option = "coverage", description = "As the flag --coverage of xbase test.")
    public abstract Property<Boolean> getCoverage();

    /** Whether to call each function that has {@code ensures} with generated arguments. */
    @Input
    @Optional
    @Option(option = "generate", description = "As the flag --generate of xbase test.")
    public abstract Property<Boolean> getGenerate();

    /** How often a test with generated arguments runs. */
    @Input
    @Optional
    @Option(option = "cases", description = "As the flag --cases of xbase test.")
    public abstract Property<String> getCases();

    /** The same seed gives the same arguments. */
    @Input
    @Optional
    @Option(option = "seed", description = "As the flag --seed of xbase test.")
    public abstract Property<String> getSeed();

    /** Whether to make small changes to the code, and show those that no test notices. */
    @Input
    @Optional
    @Option(option = "mutate", description = "As the flag --mutate of xbase test.")
    public abstract Property<Boolean> getMutate();

    /** The percentage of those changes that the tests must notice. It counts only with {@code mutate}. */
    @Input
    @Optional
    @Option(option = "min-score", description = "As the flag --min-score of xbase test.")
    public abstract Property<String> getMinScore();

    /** Where {@code lcov.info} and the page of the coverage, or else that of the traces, go. */
    @OutputDirectory
    public abstract DirectoryProperty getReportsDirectory();

    /** Compiles the sources with their tests, and runs those. */
    @TaskAction
    public void test() throws IOException {
        Path report = getReport().get().getAsFile().toPath();
        Files.deleteIfExists(report);
        StringJoiner output = new StringJoiner(System.lineSeparator());
        if (runXbase("test", flags(report), output::add)) {
            getLogger().lifecycle(output.toString());
            return;
        }
        if (!Files.exists(report)) {
            throw new GradleException("The Xbase tests could not be run." + System.lineSeparator() + output);
        }
        getLogger().error(output.toString());
        String summary = getMinScore().isPresent() && output.toString().contains("below --min-score")
                ? "The Xbase tests notice too few mutants."
                : "There were failing Xbase tests. See the results at: " + report.toUri();
        if (!getIgnoreFailures().get()) throw new VerificationException(summary);
        getLogger().warn(summary);
    }

    private List<String> flags(Path report) {
        List<String> flags = pathFlags("--class-path", getClasspath());
        flags.add("--junit=" + report);
        if (getFilter().isPresent()) flags.add("--filter=" + getFilter().get());
        List<String> jvmArgs = getJvmArgs().get();
        for (String option : jvmArgs) flags.add("--jvm-option=" + option);
        // A coverage agent knows a class by its bytes, which must be those of the build.
        if (jvmArgs.stream().anyMatch(option -> option.startsWith("-javaagent:"))) flags.add("--separate-tests");
        addInstruments(flags);
        return flags;
    }

    private void addInstruments(List<String> flags) {
        Path reports = getReportsDirectory().get().getAsFile().toPath();
        boolean traces = getTrace().getOrElse(false);
        boolean covers = getCoverage().getOrElse(false);
        boolean mutates = getMutate().getOrElse(false);
        if (getTimeLimit().isPresent()) flags.add("--timeout=" + getTimeLimit().get());
        if (traces) flags.add("--trace");
        if (covers) flags.addAll(Arrays.asList("--coverage", "--lcov=" + reports.resolve("lcov.info")));
        if (traces || covers) flags.add("--html=" + reports.resolve("index.html"));
        if (getGenerate().getOrElse(false)) flags.add("--generate");
        if (getCases().isPresent()) flags.add("--cases=" + getCases().get());
        if (getSeed().isPresent()) flags.add("--seed=" + getSeed().get());
        if (mutates) flags.add("--mutate");
        if (mutates && getMinScore().isPresent()) flags.add("--min-score=" + getMinScore().get());
    }
}
