package xbase.embed;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** A source has errors. The message is their rendered reports. */
public final class CompileException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final Problem[] problems;

    CompileException(List<Problem> problems) {
        super(reports(problems));
        this.problems = problems.toArray(new Problem[0]);
    }

    /** Returns the errors and warnings, in the order of the text. */
    public List<Problem> problems() {
        return Collections.unmodifiableList(Arrays.asList(problems));
    }

    private static String reports(List<Problem> problems) {
        StringBuilder reports = new StringBuilder();
        for (Problem problem : problems) {
            if (problem.isError()) reports.append(problem.rendered());
        }
        return reports.toString().trim();
    }
}
