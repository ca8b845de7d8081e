package xbase.maven;

import java.io.File;
import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import javax.inject.Inject;
import org.apache.maven.artifact.DependencyResolutionRequiredException;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.PluginExecution;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;
import org.apache.maven.toolchain.Toolchain;
import org.apache.maven.toolchain.ToolchainManager;
import org.codehaus.plexus.util.xml.Xpp3Dom;
import xbase.compiler.ArgumentFile;
import xbase.compiler.LaunchException;
import xbase.compiler.Launcher;

/** What every goal shares: the project's settings as flags, and running {@code xbase} with them. */
abstract class XbaseMojo extends AbstractMojo {
    private static final int ERRORS_IN_SOURCE = 1;
    private static final List<String> PHASES = Arrays.asList(
            "validate", "initialize", "generate-sources", "process-sources", "generate-resources", "process-resources",
            "compile", "process-classes", "generate-test-sources", "process-test-sources", "generate-test-resources",
            "process-test-resources", "test-compile");

    /** The folder of the {@code .xbase} files. */
    @Parameter(defaultValue = "${project.basedir}/src/main/xbase")
    File sourceDirectory;

    /** Whether to do nothing. */
    @Parameter(property = "xbase.skip", defaultValue = "false")
    private boolean skip;

    /** An {@code xbase} command in place of the plugin's own: a name on the {@code PATH}, or a path. */
    @Parameter(property = "xbase.executable")
    private String executable;

    /** {@code native} or {@code portable}, to use that compiler or fail. By default, the first that runs. */
    @Parameter(property = "xbase.compiler")
    private String compiler;

    /** The Java release to compile for. By default, that of the Java compiler. */
    @Parameter(property = "xbase.release")
    private String release;

    /** The encoding of the sources. */
    @Parameter(defaultValue = "${project.build.sourceEncoding}")
    String encoding;

    /** Whether a warning fails the build. */
    @Parameter(property = "xbase.denyWarnings", defaultValue = "false")
    private boolean denyWarnings;

    /** The codes of the warnings to switch off, separated by commas. */
    @Parameter(property = "xbase.allowWarnings")
    private String allowWarnings;

    /** Whether the {@code Nullable} members of Java classes are optional. */
    @Parameter(property = "xbase.strictNull", defaultValue = "false")
    boolean strictNull;

    @Parameter(defaultValue = "${maven.compiler.release}", readonly = true)
    private String releaseProperty;

    @Parameter(defaultValue = "${project}", readonly = true)
    MavenProject project;

    @Parameter(defaultValue = "${mojoExecution}", readonly = true)
    MojoExecution execution;

    @Parameter(defaultValue = "${session}", readonly = true)
    MavenSession session;

    @Inject
    private ToolchainManager toolchains;

    @Override
    public final void execute() throws MojoExecutionException, MojoFailureException {
        try {
            if (!skip) run();
        } catch (IOException | DependencyResolutionRequiredException failure) {
            throw new MojoExecutionException("Cannot run xbase: " + failure, failure);
        }
    }

    abstract void run()
            throws IOException, DependencyResolutionRequiredException, MojoExecutionException, MojoFailureException;

    /** Those of the folders that hold a source. */
    static List<File> withSources(File... folders) throws IOException {
        List<File> found = new ArrayList<>();
        for (File folder : folders) {
            if (hasSources(folder)) found.add(folder);
        }
        return found;
    }

    private static boolean hasSources(File folder) throws IOException {
        if (!folder.isDirectory()) return false;
        try (Stream<Path> files = Files.walk(folder.toPath(), FileVisitOption.FOLLOW_LINKS)) {
            return files.map(file -> file.getFileName().toString().toLowerCase(Locale.ROOT))
                    .anyMatch(name -> (name.endsWith(".xbase") || name.endsWith(".ecore")) && !name.startsWith("."));
        }
    }

    /** The goal of the Java compiler's plugin whose release applies. */
    abstract String javaGoal();

    /** False where the goal is named on the command line. */
    final boolean runsBefore(String phase) {
        return PHASES.subList(0, PHASES.indexOf(phase)).contains(execution.getLifecyclePhase());
    }

    /** Leaves out what is absent, as the output folder of a module without classes is. */
    static List<String> pathFlags(String flag, List<String> entries) {
        List<String> flags = new ArrayList<>();
        for (String entry : entries) {
            if (new File(entry).exists()) flags.add(flag + "=" + entry);
        }
        return flags;
    }

    /** Runs a subcommand on the sources, logs its messages, and throws unless it succeeds. */
    final void runXbase(String subcommand, List<File> inputs, List<String> moreFlags)
            throws IOException, MojoExecutionException, MojoFailureException {
        List<String> arguments = new ArrayList<>();
        for (File input : inputs) arguments.add(input.getPath());
        arguments.addAll(flags());
        arguments.addAll(moreFlags);
        getLog().debug("xbase " + subcommand + " " + String.join(" ", arguments));

        String name = execution.getGoal() + "-" + execution.getExecutionId();
        Path argumentFile = Paths.get(project.getBuild().getDirectory(), "xbase-arguments", name);
        List<String> command = Arrays.asList(subcommand, ArgumentFile.write(argumentFile, arguments));
        List<String> errors = new ArrayList<>();
        try {
            int status = Launcher.run(command, project.getBasedir().toPath(), executable, compiler, line -> {
                Message message = Message.parse(line);
                message.logTo(getLog());
                if (message.isError()) errors.add(message.headline());
            });
            String firstError = errors.isEmpty() ? "" : errors.get(0);
            if (status == ERRORS_IN_SOURCE) throw new MojoFailureException(firstError);
            if (status != 0) throw new MojoExecutionException("xbase exited with " + status + ". " + firstError);
        } catch (LaunchException failure) {
            throw new MojoExecutionException(failure.getMessage(), failure);
        } catch (InterruptedException interruption) {
            Thread.currentThread().interrupt();
            throw new MojoExecutionException("Interrupted while xbase was running", interruption);
        }
    }

    private List<String> flags() {
        List<String> flags = new ArrayList<>(Arrays.asList("--message-format=json", "--jdk=" + jdk()));
        // With a class path, even an empty one, //DEPS lines start no second Maven.
        flags.add("--class-path=");
        if (release() != null) flags.add("--release=" + release());
        if (isSet(encoding)) flags.add("--encoding=" + encoding);
        if (denyWarnings) flags.add("--deny-warnings");
        if (strictNull) flags.add("--strict-null");
        if (isSet(allowWarnings)) flags.add("--allow=" + allowWarnings);
        return flags;
    }

    /** Null if none is set. */
    final String release() {
        Stream<String> settings = Stream.of(release, configuredJavaRelease(), releaseProperty);
        return settings.filter(XbaseMojo::isSet).findFirst().orElse(null);
    }

    final String jdk() {
        Toolchain toolchain = toolchains.getToolchainFromBuildContext("jdk", session);
        String java = toolchain == null ? null : toolchain.findTool("java");
        return java == null ? System.getProperty("java.home") : new File(java).getParentFile().getParent();
    }

    /** What the Java compiler's plugin is told, in an execution of the goal or else for all. */
    private String configuredJavaRelease() {
        Plugin javac = project.getPlugin("org.apache.maven.plugins:maven-compiler-plugin");
        if (javac == null) return null;
        Stream<Object> ofExecutions = javac.getExecutions().stream()
                .filter(it -> it.getGoals().contains(javaGoal()) && !"none".equals(it.getPhase()))
                .sorted(Comparator.comparing(it -> !it.getId().equals("default-" + javaGoal())))
                .map(PluginExecution::getConfiguration);
        return Stream.concat(ofExecutions, Stream.of(javac.getConfiguration()))
                .map(configuration -> configuration == null ? null : ((Xpp3Dom) configuration).getChild("release"))
                .map(setting -> setting == null ? null : setting.getValue())
                .filter(XbaseMojo::isSet)
                .findFirst()
                .orElse(null);
    }

    static boolean isSet(String setting) {
        return setting != null && !setting.isEmpty();
    }
}
