package xbase.gradle;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.StringJoiner;
import org.gradle.api.GradleException;
import org.gradle.api.file.RegularFileProperty;
import org.gradle.api.provider.ListProperty;
import org.gradle.api.provider.Property;
import org.gradle.api.tasks.CacheableTask;
import org.gradle.api.tasks.Input;
import org.gradle.api.tasks.Optional;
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
        String summary = "There were failing Xbase tests. See the results at: " + report.toUri();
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
        return flags;
    }
}
