package de.itemis.xtext.antlr.toolrunner;

import java.util.ArrayList;
import java.util.List;
import org.antlr.Tool;
import org.antlr.tool.ErrorManager;

/** The generator calls ANTLR through a class of this name. Maven has none, and without one it offers a download. */
public final class AntlrToolRunner {
    public static void runWithEncodingAndParams(String grammar, String encoding, String... options) {
        List<String> arguments = new ArrayList<>(List.of(options));
        arguments.add(grammar);
        Tool tool = new Tool(arguments.toArray(String[]::new));
        tool.process();
        if (ErrorManager.getNumErrors() > 0) throw new IllegalStateException("ANTLR refused " + grammar);
    }
}
