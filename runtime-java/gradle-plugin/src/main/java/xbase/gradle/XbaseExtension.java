package xbase.gradle;

import org.gradle.api.provider.Property;

/** The block {@code xbase { }} of a build script. */
public interface XbaseExtension {
    /** The Java release to compile for. By default, the release or else the target of the source set's javac. */
    Property<Integer> getRelease();

    /** The encoding of the sources. By default, that of the source set's javac. */
    Property<String> getEncoding();

    /** Whether a warning fails the build. */
    Property<Boolean> getDenyWarnings();

    /** The codes of the warnings to switch off, separated by commas. */
    Property<String> getAllowWarnings();

    /** Whether the {@code Nullable} members of Java classes are optional. */
    Property<Boolean> getStrictNull();

    /** Whether to compile the {@code .xtend} files among the Java sources and in {@code src/main/xtend} too. */
    Property<Boolean> getXtend();

    /** Whether Java is compiled first, so that Xbase sees what annotation processors add, and Java sees no Xbase. */
    Property<Boolean> getJavaFirst();

    /** Whether the jars among the dependencies are modules, of which sources may use only the exported packages. */
    Property<Boolean> getUseModulePath();

    /** Whether every source set depends on {@code xbase:xbase-runtime}. */
    Property<Boolean> getAddRuntime();

    /** An {@code xbase} command to use instead of the plugin's own: a name on the {@code PATH}, or a path. */
    Property<String> getExecutable();

    /** Forces the {@code native} or the {@code portable} build of the plugin's own compiler. */
    Property<String> getCompiler();
}
