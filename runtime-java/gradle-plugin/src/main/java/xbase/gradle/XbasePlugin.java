package xbase.gradle;

import java.io.File;
import java.util.concurrent.Callable;
import org.gradle.api.Plugin;
import org.gradle.api.Project;
import org.gradle.api.file.SourceDirectorySet;
import org.gradle.api.plugins.JavaPlugin;
import org.gradle.api.provider.Property;
import org.gradle.api.provider.Provider;
import org.gradle.api.provider.ProviderFactory;
import org.gradle.api.tasks.SourceSet;
import org.gradle.api.tasks.SourceSetContainer;
import org.gradle.api.tasks.TaskProvider;
import org.gradle.api.tasks.testing.Test;
import org.gradle.language.base.plugins.LifecycleBasePlugin;

/** Compiles {@code src/NAME/xbase} for every source set, and runs the {@code test} blocks in {@code check}. */
public final class XbasePlugin implements Plugin<Project> {
    private static final String FAIL_ON_NO_TESTS = "failOnNoDiscoveredTests";

    @Override
    public void apply(Project project) {
        project.getPluginManager().apply(JavaPlugin.class);
        XbaseExtension options = createExtension(project);
        SourceSetContainer sourceSets = project.getExtensions().getByType(SourceSetContainer.class);
        sourceSets.all(sourceSet -> new XbaseSourceSet(project, sourceSet, options).configure());

        SourceSet main = sourceSets.getByName(SourceSet.MAIN_SOURCE_SET_NAME);
        SourceSet test = sourceSets.getByName(SourceSet.TEST_SOURCE_SET_NAME);
        configureTests(project, main, test, options);
        tolerateNoJUnitTests(project, XbaseSourceSet.sourcesOf(test));
    }

    private static XbaseExtension createExtension(Project project) {
        XbaseExtension options = project.getExtensions().create("xbase", XbaseExtension.class);
        ProviderFactory providers = project.getProviders();
        options.getDenyWarnings().convention(setting(providers, "denyWarnings").map(Boolean::valueOf).orElse(false));
        options.getAllowWarnings().convention(setting(providers, "allowWarnings"));
        options.getStrictNull().convention(setting(providers, "strictNull").map(Boolean::valueOf).orElse(false));
        options.getXtend().convention(false);
        options.getJavaFirst().convention(false);
        options.getUseModulePath().convention(false);
        options.getAddRuntime().convention(true);
        options.getExecutable().convention(setting(providers, "executable"));
        options.getCompiler().convention(setting(providers, "compiler"));
        return options;
    }

    /** From {@code -D}, or else from {@code -P} or {@code gradle.properties}. */
    private static Provider<String> setting(ProviderFactory providers, String name) {
        return providers.systemProperty("xbase." + name).orElse(providers.gradleProperty("xbase." + name));
    }

    private static void configureTests(Project project, SourceSet main, SourceSet test, XbaseExtension options) {
        XbaseSourceSet tested = new XbaseSourceSet(project, main, options);
        TaskProvider<Test> junit = project.getTasks().named(JavaPlugin.TEST_TASK_NAME, Test.class);
        project.getTasks().withType(XbaseTest.class).configureEach(task -> {
            task.setGroup(LifecycleBasePlugin.VERIFICATION_GROUP);
            // The main sources are compiled again, and must give the same classes.
            tested.setConventions(task);
            task.getJdk().convention(junit.flatMap(Test::getJavaLauncher).map(Jdk::of));
            task.getIgnoreFailures().convention(false);
            String report = "test-results/" + task.getName() + "/TEST-xbase.xml";
            task.getReport().convention(project.getLayout().getBuildDirectory().file(report));
            String reports = "reports/" + task.getName();
            task.getReportsDirectory().convention(project.getLayout().getBuildDirectory().dir(reports));
        });

        TaskProvider<XbaseTest> blocks = project.getTasks().register("xbaseTest", XbaseTest.class, task -> {
            task.setDescription("Runs the test blocks of the main and the test Xbase sources.");
            task.getSources().from(XbaseSourceSet.sourcesOf(main), XbaseSourceSet.sourcesOf(test));
            task.getClasspath().from((Callable<Object>) () ->
                    test.getRuntimeClasspath().plus(test.getCompileClasspath()).plus(main.getCompileClasspath()));
        });
        project.getTasks().named(LifecycleBasePlugin.CHECK_TASK_NAME, check -> check.dependsOn(blocks));
    }

    /** Gradle 9 fails where it finds test classes but no JUnit test, as it would for a file of test blocks. */
    private static void tolerateNoJUnitTests(Project project, SourceDirectorySet xbase) {
        project.getTasks().named(JavaPlugin.TEST_TASK_NAME, task -> {
            if (!task.hasProperty(FAIL_ON_NO_TESTS)) return;
            @SuppressWarnings("unchecked")
            Property<Boolean> fails = (Property<Boolean>) task.property(FAIL_ON_NO_TESTS);
            fails.convention(project.provider(() -> xbase.getSrcDirs().stream().noneMatch(File::isDirectory)));
        });
    }
}
