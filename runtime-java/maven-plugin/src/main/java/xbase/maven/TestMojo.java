package xbase.maven;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.maven.artifact.DependencyResolutionRequiredException;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;
import org.codehaus.plexus.util.cli.CommandLineUtils;

/** Runs the {@code test} blocks of the module's Xbase. */
@Mojo(
        name = "test",
        defaultPhase = LifecyclePhase.TEST,
        requiresDependencyResolution = ResolutionScope.TEST,
        threadSafe = true)
public final class TestMojo extends XbaseMojo {
    private static final Pattern LATE_PROPERTY = Pattern.compile("[@$]\\{([^}]*)}");

    /** The folder of further {@code .xbase} files that only tests see. */
    @Parameter(defaultValue = "${project.basedir}/src/test/xbase")
    private File testSourceDirectory;

    /** Where the results go, as JUnit XML. */
    @Parameter(defaultValue = "${project.build.directory}/surefire-reports/TEST-xbase.xml")
    private File report;

    /** Whether to run no tests. */
    @Parameter(property = "skipTests", defaultValue = "false")
    private boolean skipTests;

    @Parameter(defaultValue = "${maven.test.skip}", readonly = true)
    private boolean skipAllTests;

    /** Whether the build goes on after a test has failed. */
    @Parameter(property = "maven.test.failure.ignore", defaultValue = "false")
    private boolean testFailureIgnore;

    /** Options for the JVM that runs the tests, as for Surefire. JaCoCo puts its agent here. */
    @Parameter(property = "argLine")
    private String argLine;

    /** The seconds after which a test fails. */
    @Parameter(property = "xbase.timeout")
    private String timeout;

    /** Whether to show the tree of the computation of each test that fails. */
    @Parameter(property = "xbase.trace", defaultValue = "false")
    private boolean trace;

    /** Whether to report the lines, branches and table rows that the tests run. */
    @Parameter(property = "xbase.coverage", defaultValue = "false")
    private boolean coverage;

    /** Where {@code lcov.info} and the page of the coverage, or else that of the traces, go. */
    @Parameter(defaultValue = "${project.build.directory}/xbase-reports")
    private File reportsDirectory;

    /** Whether to call each function that has {@code ensures} with generated arguments. */
    @Parameter(property = "xbase.generate", defaultValue = "false")
    private boolean generate;

    /** How often a test with generated arguments runs. */
    @Parameter(property = "xbase.cases")
    private Integer cases;

    /** The same seed gives the same arguments. */
    @Parameter(property = "xbase.seed")
    private Long seed;

    /** Whether to make small changes to the code, and show those that no test notices. */
    @Parameter(property = "xbase.mutate", defaultValue = "false")
    private boolean mutate;

    /** The percentage of those changes that the tests must notice. It counts only with {@code mutate}. */
    @Parameter(property = "xbase.minScore")
    private String minScore;

    /** For Maven. */
    public TestMojo() {}

    @Override
    void run() throws IOException, DependencyResolutionRequiredException, MojoExecutionException, MojoFailureException {
        SourceSet tests = SourceSet.test(project, testSourceDirectory);
        SettingsFile settings = new SettingsFile(this, tests);
        if (!settings.isWritten()) settings.write(tests.classPath, Collections.emptyList());

        List<File> folders = withSources(sourceDirectory, testSourceDirectory);
        if (skipTests || skipAllTests || folders.isEmpty()) return;
        if (runsBefore("test-compile")) {
            getLog().warn("The test blocks run in the phase " + execution.getLifecyclePhase()
                    + ", before the module's tests are compiled. Give the goal test an execution of its own");
        }
        List<String> flags = pathFlags("--class-path", tests.classPath);
        flags.add("--junit=" + report);
        flags.addAll(jvmFlags());
        flags.addAll(instrumentFlags());
        Files.deleteIfExists(report.toPath());
        try {
            runXbase("test", folders, flags);
        } catch (MojoFailureException failure) {
            // Without a report, the sources did not compile.
            if (!testFailureIgnore || !report.exists()) throw failure;
        }
    }

    /** The main sources are compiled again, and must give the same classes. */
    @Override
    String javaGoal() {
        return "compile";
    }

    private List<String> instrumentFlags() {
        List<String> flags = new ArrayList<>();
        if (isSet(timeout)) flags.add("--timeout=" + timeout);
        if (trace) flags.add("--trace");
        if (coverage) Collections.addAll(flags, "--coverage", "--lcov=" + new File(reportsDirectory, "lcov.info"));
        if (trace || coverage) flags.add("--html=" + new File(reportsDirectory, "index.html"));
        if (generate) flags.add("--generate");
        if (cases != null) flags.add("--cases=" + cases);
        if (seed != null) flags.add("--seed=" + seed);
        if (mutate) flags.add("--mutate");
        if (mutate && isSet(minScore)) flags.add("--min-score=" + minScore);
        return flags;
    }

    private List<String> jvmFlags() throws MojoExecutionException {
        List<String> flags = new ArrayList<>();
        boolean hasAgent = false;
        for (String option : jvmOptions()) {
            flags.add("--jvm-option=" + option);
            hasAgent |= option.startsWith("-javaagent:");
        }
        if (hasAgent) flags.add("--separate-tests");
        return flags;
    }

    /** As in Surefire, {@code @{name}} stands for a property that a plugin sets during the build. */
    private String[] jvmOptions() throws MojoExecutionException {
        if (!isSet(argLine)) return new String[0];
        StringBuffer line = new StringBuffer();
        Matcher late = LATE_PROPERTY.matcher(argLine);
        while (late.find()) {
            String value = project.getProperties().getProperty(late.group(1), "");
            late.appendReplacement(line, Matcher.quoteReplacement(value));
        }
        try {
            return CommandLineUtils.translateCommandline(late.appendTail(line).toString().replaceAll("\\s", " "));
        } catch (Exception unbalanced) {
            throw new MojoExecutionException("Cannot read the argLine " + argLine, unbalanced);
        }
    }
}
