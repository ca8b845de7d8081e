package xbase.compiler;

import java.util.Locale;

/** The system and processor that the JVM runs on, as the folders of the native programs are named. */
final class Platform {
    private static final String SYSTEM = system();
    static final String NAME = SYSTEM + "-" + processor();
    static final boolean IS_WINDOWS = SYSTEM.equals("windows");
    static final boolean IS_MACOS = SYSTEM.equals("macos");

    private Platform() {}

    private static String system() {
        String name = System.getProperty("os.name").toLowerCase(Locale.ROOT);
        if (name.startsWith("windows")) return "windows";
        return name.startsWith("mac") ? "macos" : name.replace(" ", "");
    }

    private static String processor() {
        String name = System.getProperty("os.arch");
        if (name.equals("amd64")) return "x86_64";
        return name.equals("arm64") ? "aarch64" : name;
    }
}
