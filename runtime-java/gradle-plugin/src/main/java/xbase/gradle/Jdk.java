package xbase.gradle;

import java.io.File;
import org.gradle.api.tasks.Input;
import org.gradle.api.tasks.Internal;
import org.gradle.jvm.toolchain.JavaCompiler;
import org.gradle.jvm.toolchain.JavaInstallationMetadata;
import org.gradle.jvm.toolchain.JavaLauncher;

/** The JDK of a toolchain. As for Gradle's own tasks, only its major version makes a task run again. */
public final class Jdk {
    private final File home;
    private final int version;

    private Jdk(JavaInstallationMetadata installation) {
        home = installation.getInstallationPath().getAsFile();
        version = installation.getLanguageVersion().asInt();
    }

    /** The JDK that a compiler belongs to. */
    public static Jdk of(JavaCompiler compiler) {
        return new Jdk(compiler.getMetadata());
    }

    /** The JDK that a launcher belongs to. */
    public static Jdk of(JavaLauncher launcher) {
        return new Jdk(launcher.getMetadata());
    }

    /** Where it is installed. */
    @Internal
    public File getHome() {
        return home;
    }

    /** Its major version. */
    @Input
    public int getVersion() {
        return version;
    }
}
