package xbase.gradle;

import java.util.Collections;
import java.util.concurrent.Callable;
import org.gradle.api.JavaVersion;
import org.gradle.api.Project;
import org.gradle.api.Task;
import org.gradle.api.file.ConfigurableFileCollection;
import org.gradle.api.file.FileCollection;
import org.gradle.api.file.SourceDirectorySet;
import org.gradle.api.provider.Provider;
import org.gradle.api.tasks.SourceSet;
import org.gradle.api.tasks.TaskContainer;
import org.gradle.api.tasks.TaskProvider;
import org.gradle.api.tasks.compile.JavaCompile;
import org.gradle.api.tasks.javadoc.Javadoc;
import org.gradle.jvm.tasks.Jar;
import xbase.compiler.EditorSettings;

/** Adds Xbase to one source set. Settings are read late, since the build script has yet to make them. */
final class XbaseSourceSet {
    private static final String XBASE = "xbase";

    private final Project project;
    private final SourceSet sourceSet;
    private final XbaseExtension options;
    private final TaskProvider<JavaCompile> javac;

    XbaseSourceSet(Project project, SourceSet sourceSet, XbaseExtension options) {
        this.project = project;
        this.sourceSet = sourceSet;
        this.options = options;
        javac = project.getTasks().named(sourceSet.getCompileJavaTaskName(), JavaCompile.class);
    }

    static SourceDirectorySet sourcesOf(SourceSet sourceSet) {
        return (SourceDirectorySet) sourceSet.getExtensions().getByName(XBASE);
    }

    void configure() {
        SourceDirectorySet xbase = createSources(XBASE).srcDir(usualFolder(XBASE));
        xbase.getFilter().include("**/*.ecore");
        sourceSet.getExtensions().add(SourceDirectorySet.class, XBASE, xbase);
        String classes = "classes/xbase/" + sourceSet.getName();
        xbase.getDestinationDirectory().convention(project.getLayout().getBuildDirectory().dir(classes));

        FileCollection javaFolders = sourceSet.getJava().getSourceDirectories();
        FileCollection xtendFolders = project.files(usualFolder("xtend"), javaFolders, xbase.getSourceDirectories());
        SourceDirectorySet xtend = createSources("xtend").srcDir(choose(options.getXtend(), xtendFolders, nothing()));
        // A sources jar takes all files of each folder, and refuses to take them twice.
        FileCollection folders = xbase.getSourceDirectories().plus(xtend.getSourceDirectories());
        sourceSet.getAllSource().srcDir(folders.minus(javaFolders));

        String name = sourceSet.getCompileTaskName(XBASE);
        TaskProvider<XbaseCompile> compile = project.getTasks().register(name, XbaseCompile.class, task -> {
            task.setDescription("Compiles the " + sourceSet.getName() + " Xbase sources.");
            setConventions(task);
            task.getUseModulePath().convention(options.getUseModulePath());
            task.getSources().from(xbase, xtend);
            task.getJavaSourcePath().from(choose(options.getJavaFirst(), nothing(), javaFolders));
            Object javaClasses = sourceSet.getJava().getClassesDirectory();
            task.getClasspath().from(choose(options.getJavaFirst(), javaClasses, nothing()), libraries());
        });
        xbase.compiledBy(compile, XbaseCompile::getDestinationDirectory);
        // Jars, tests and other projects all find a source set's classes here.
        ((ConfigurableFileCollection) sourceSet.getOutput().getClassesDirs()).from(xbase.getClassesDirectory());
        project.getTasks().named(sourceSet.getClassesTaskName(), task -> task.dependsOn(compile));

        describeToEditors(compile, xtend);
        showToJava(choose(options.getJavaFirst(), nothing(), xbase.getClassesDirectory()));
        RuntimeDependency.add(project, sourceSet, options.getAddRuntime());
    }

    /** What the build script does not tell Xbase is as for the source set's Java. */
    void setConventions(XbaseTask task) {
        task.getJdk().convention(javac.flatMap(JavaCompile::getJavaCompiler).map(Jdk::of));
        // Not javac.map, which would make the task depend on javac's.
        Provider<Integer> release = project.provider(() -> releaseOf(javac.get()));
        Provider<String> encoding = project.provider(() -> javac.get().getOptions().getEncoding());
        task.getRelease().convention(options.getRelease().orElse(release));
        task.getEncoding().convention(options.getEncoding().orElse(encoding));
        task.getDenyWarnings().convention(options.getDenyWarnings());
        task.getAllowWarnings().convention(options.getAllowWarnings());
        task.getStrictNull().convention(options.getStrictNull());
        task.getExecutable().convention(options.getExecutable());
        task.getCompiler().convention(options.getCompiler());
    }

    private static int releaseOf(JavaCompile javac) {
        Integer release = javac.getOptions().getRelease().getOrNull();
        if (release != null) return release;
        return Integer.parseInt(JavaVersion.toVersion(javac.getTargetCompatibility()).getMajorVersion());
    }

    private SourceDirectorySet createSources(String extension) {
        String description = sourceSet.getName() + " " + extension + " sources";
        SourceDirectorySet sources = project.getObjects().sourceDirectorySet(extension, description);
        sources.getFilter().include("**/*." + extension).exclude("**/.*", "**/.*/**");
        return sources;
    }

    private String usualFolder(String language) {
        return "src/" + sourceSet.getName() + "/" + language;
    }

    private void describeToEditors(TaskProvider<XbaseCompile> compile, SourceDirectorySet xtend) {
        TaskContainer tasks = project.getTasks();
        String name = sourceSet.getTaskName("write", "XbaseSettings");
        TaskProvider<XbaseEditorSettings> settings = tasks.register(name, XbaseEditorSettings.class, task -> {
            task.setDescription("Tells editors how the " + sourceSet.getName() + " Xbase sources are compiled.");
            task.getSourceFolders().from(sourcesOf(sourceSet).getSourceDirectories());
            task.getXtendFolders().from(xtend.getSourceDirectories());
            task.getJavaFolders().from(sourceSet.getJava().getSourceDirectories());
            task.getProducts().from(sourceSet.getOutput().getClassesDirs(), (Callable<Object>) this::jar);
            task.getClasspath().from(compile.get().getClasspath());
            task.getUseModulePath().convention(compile.flatMap(XbaseCompile::getUseModulePath));
            task.getJdk().convention(compile.flatMap(XbaseCompile::getJdk));
            task.getRelease().convention(compile.flatMap(XbaseCompile::getRelease));
            task.getEncoding().convention(compile.flatMap(XbaseCompile::getEncoding));
            task.getStrictNull().convention(compile.flatMap(XbaseCompile::getStrictNull));
            task.getFile().fileProvider(project.getLayout().getBuildDirectory().getAsFile()
                    .map(folder -> EditorSettings.file(folder.toPath(), sourceSet.getName()).toFile()));
        });
        compile.configure(task -> task.dependsOn(settings));
        // Where Java is compiled first, its errors would stop the build too soon.
        javac.configure(task -> task.shouldRunAfter(settings));
    }

    private Object jar() {
        Task jar = project.getTasks().findByName(sourceSet.getJarTaskName());
        return jar instanceof Jar ? ((Jar) jar).getArchiveFile() : nothing();
    }

    private void showToJava(FileCollection classes) {
        PatchModule patch = new PatchModule(sourceSet.getJava().getSourceDirectories(), classes);
        javac.configure(task -> {
            task.setClasspath(classes.plus(libraries()));
            task.getOptions().getCompilerArgumentProviders().add(patch);
        });
        project.getTasks().withType(Javadoc.class).configureEach(task -> {
            if (task.getName().equals(sourceSet.getJavadocTaskName())) task.doFirst(patch);
        });
    }

    /** Build scripts replace the class path, as in {@code compileClasspath += x}. */
    private FileCollection libraries() {
        return project.files((Callable<Object>) sourceSet::getCompileClasspath);
    }

    private FileCollection choose(Provider<Boolean> condition, Object ifTrue, Object ifFalse) {
        return project.files((Callable<Object>) () -> condition.get() ? ifTrue : ifFalse);
    }

    private static Object nothing() {
        return Collections.emptyList();
    }
}
