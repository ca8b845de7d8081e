package xbase.compiler.portable;

import java.io.File;

/** The module knows only paths as Unix has them, so on Windows {@code C:\a} is {@code /C:/a} to it. */
final class Drives {
    private static final boolean EXIST = File.separatorChar == '\\';

    private Drives() {}

    static String toModule(String path) {
        return EXIST ? path.replace('\\', '/').replaceFirst("^[A-Za-z]:", "/$0") : path;
    }

    /** Takes a path, or an argument that holds some. */
    static String toSystem(String text) {
        return EXIST ? text.replaceAll("(^|[;@])/([A-Za-z]:)/?", "$1$2/") : text;
    }
}
