package xbase.maven;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.LinkedHashSet;
import java.util.Set;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.artifact.DefaultArtifact;
import org.apache.maven.artifact.handler.DefaultArtifactHandler;
import org.apache.maven.execution.ExecutionEvent;
import org.apache.maven.execution.ExecutionListener;
import org.apache.maven.execution.MavenExecutionRequest;
import org.apache.maven.project.MavenProject;

/**
 * Shows a module's classes to Javadoc, whose plugin otherwise knows only the Java sources and the dependencies.
 *
 * <p>The plugin has no setting for that. So the classes count as a dependency while it runs, and for no other plugin:
 * Maven computes the dependencies afresh for each goal.
 */
final class JavadocClassPath implements InvocationHandler {
    private static final String HAS_XBASE = JavadocClassPath.class.getName();

    private final ExecutionListener next;

    private JavadocClassPath(ExecutionListener next) {
        this.next = next;
    }

    static void extendFor(MavenProject project, MavenExecutionRequest request) {
        project.setContextValue(HAS_XBASE, true);
        synchronized (request) {
            ExecutionListener present = request.getExecutionListener();
            if (present instanceof Proxy && Proxy.getInvocationHandler(present) instanceof JavadocClassPath) return;
            Class<?>[] interfaces = {ExecutionListener.class};
            ClassLoader loader = ExecutionListener.class.getClassLoader();
            Object listener = Proxy.newProxyInstance(loader, interfaces, new JavadocClassPath(present));
            request.setExecutionListener((ExecutionListener) listener);
        }
    }

    @Override
    public Object invoke(Object proxy, Method method, Object[] arguments) throws Throwable {
        if (method.getName().equals("mojoStarted")) beforeGoal((ExecutionEvent) arguments[0]);
        try {
            return next == null ? null : method.invoke(next, arguments);
        } catch (InvocationTargetException wrapper) {
            throw wrapper.getCause();
        }
    }

    private static void beforeGoal(ExecutionEvent event) {
        MavenProject project = event.getProject();
        boolean isJavadoc = event.getMojoExecution().getArtifactId().equals("maven-javadoc-plugin");
        if (!isJavadoc || project.getContextValue(HAS_XBASE) == null) return;
        Path classes = Paths.get(project.getBuild().getOutputDirectory());
        // The plugin already reads the classes of a named module.
        if (Files.exists(classes.resolve("module-info.class"))) return;

        Artifact own = new DefaultArtifact(project.getGroupId(), project.getArtifactId(), project.getVersion(),
                Artifact.SCOPE_COMPILE, "jar", "xbase", new DefaultArtifactHandler("jar"));
        own.setFile(classes.toFile());
        Set<Artifact> artifacts = new LinkedHashSet<>(project.getArtifacts());
        artifacts.add(own);
        project.setArtifacts(artifacts);
    }
}
