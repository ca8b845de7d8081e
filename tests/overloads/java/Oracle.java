import com.google.inject.Injector;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.List;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.xtend.core.XtendStandaloneSetup;
import org.eclipse.xtext.common.types.JvmDeclaredType;
import org.eclipse.xtext.common.types.JvmOperation;
import org.eclipse.xtext.diagnostics.Severity;
import org.eclipse.xtext.resource.XtextResourceSet;
import org.eclipse.xtext.util.CancelIndicator;
import org.eclipse.xtext.validation.CheckMode;
import org.eclipse.xtext.validation.IResourceValidator;
import org.eclipse.xtext.validation.Issue;

/**
 * Asks Eclipse Xtend about the files 0.xtend, 1.xtend and so on. Each has a method `callN` in its line N for every
 * question. Prints a line for each: its inferred result type, after `!` and a code if it has an error.
 */
public final class Oracle {
    private static final String CALL = "call";
    /** An error about the body of a closure, not about the choice. We warn of it. */
    private static final String NO_EFFECT = "invalid_inner_expression";

    private Oracle() {}

    /** Takes the folder of the files, their number, and the folder of the classes that they use. */
    public static void main(String[] arguments) throws IOException {
        Injector injector = new XtendStandaloneSetup().createInjectorAndDoEMFRegistration();
        IResourceValidator validator = injector.getInstance(IResourceValidator.class);
        try (URLClassLoader classes = new URLClassLoader(new URL[] {new File(arguments[2]).toURI().toURL()})) {
            XtextResourceSet resources = null;
            for (int index = 0; index < Integer.parseInt(arguments[1]); index++) {
                // A set keeps the library's types, but slows down as it grows.
                if (index % 200 == 0) {
                    resources = injector.getInstance(XtextResourceSet.class);
                    resources.setClasspathURIContext(classes);
                }
                File file = new File(arguments[0], index + ".xtend");
                Resource resource = resources.getResource(URI.createFileURI(file.getAbsolutePath()), true);
                answer(resource, validator.validate(resource, CheckMode.ALL, CancelIndicator.NullImpl));
                resources.getResources().remove(resource);
            }
        }
    }

    private static void answer(Resource resource, List<Issue> issues) {
        issues.removeIf(issue -> issue.getSeverity() != Severity.ERROR || code(issue).equals(NO_EFFECT));
        for (EObject root : resource.getContents()) {
            if (root instanceof JvmDeclaredType) {
                for (JvmOperation method : ((JvmDeclaredType) root).getDeclaredOperations()) {
                    if (method.getSimpleName().startsWith(CALL)) {
                        System.out.println(answer(method, issues));
                    }
                }
            }
        }
        if (!issues.isEmpty()) {
            throw new IllegalStateException("errors outside the calls: " + issues);
        }
    }

    /** Removes the errors of the method from the list. */
    private static String answer(JvmOperation method, List<Issue> errors) {
        Integer line = Integer.valueOf(method.getSimpleName().substring(CALL.length()));
        Issue first = errors.stream().filter(error -> line.equals(error.getLineNumber())).findFirst().orElse(null);
        errors.removeIf(error -> line.equals(error.getLineNumber()));
        String type = method.getReturnType().getSimpleName();
        return first == null ? type : "!" + code(first) + " " + type;
    }

    private static String code(Issue issue) {
        String code = String.valueOf(issue.getCode());
        return code.substring(code.lastIndexOf('.') + 1);
    }
}
