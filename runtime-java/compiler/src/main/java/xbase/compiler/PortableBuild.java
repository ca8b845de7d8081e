package xbase.compiler;

import java.lang.reflect.InvocationTargetException;
import java.nio.file.Path;
import java.util.List;

/** The compiler as JVM classes. They are found by name, since they need Java 11 and a jar may be without them. */
final class PortableBuild {
    private static final String PROCESS = "xbase.compiler.portable.PortableProcess";

    private PortableBuild() {}

    static Process start(List<String> arguments, Path directory) throws LaunchException {
        try {
            return (Process) Class.forName(PROCESS)
                    .getMethod("start", List.class, Path.class)
                    .invoke(null, arguments, directory.toAbsolutePath());
        } catch (UnsupportedClassVersionError old) {
            String version = System.getProperty("java.version");
            throw new LaunchException("The portable compiler needs Java 11 or later, and this is " + version, old);
        } catch (InvocationTargetException failure) {
            throw new LaunchException("The portable compiler cannot start: " + failure.getCause(), failure.getCause());
        } catch (ReflectiveOperationException absent) {
            throw new LaunchException("This xbase-compiler was built without the portable compiler", absent);
        }
    }

    static boolean runs(Process process) {
        return process.getClass().getName().equals(PROCESS);
    }
}
