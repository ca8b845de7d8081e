import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.TimeZone;
import java.util.concurrent.Callable;
import java.util.jar.JarFile;
import xbase.embed.*;
import xbase.runtime.BudgetExceeded;

/** Takes {@code write}, or else {@code read} and the jar of an earlier release. Only writing needs a compiler. */
final class Saved {
    private static final Path JAR = Paths.get("home.jar");
    private static final Restrictions LIMITS = Restrictions.none().allowBasics().budget(1000);
    private static final String[] LINES = {
        "shared⟦var runs = 0  val twice = [int n | 2 * n]⟧",
        "count⟦runs += 1  twice.apply(runs) + Level + limit⟧",
        "broken⟦'°C' + Missing⟧",
        "endless⟦while (limit > 0) runs += 1  runs⟧"
    };

    public static void main(String[] arguments) throws Exception {
        if (arguments[0].equals("write")) {
            writing();
            return;
        }
        Checks.fails(CompilerUnavailableException.class, () -> host().build().compile("1", Callable.class));
        for (Path jar : Arrays.asList(JAR, Paths.get(arguments[1]))) {
            running(host().build().read(jar));
            running(host().restrictions(LIMITS).build().read(jar));
            misfits(jar);
        }
        staleness();
        DamagedJars.areRefused(host().build(), Files.readAllBytes(JAR));
    }

    private static Xbase.Builder host() {
        return Xbase.builder().variable("limit", int.class, 100).names(items("Level", int.class));
    }

    private static Names items(String item, Type type, String... others) {
        Map<String, Type> types = new HashMap<>(Collections.singletonMap(item, type));
        for (String other : others) types.put(other, type);
        return new Names() {
            @Override
            public Type typeOf(String name) {
                return types.get(name);
            }

            @Override
            public Object valueOf(String name) {
                return 20;
            }
        };
    }

    private static void writing() throws Exception {
        Xbase xbase = host().restrictions(LIMITS).build();
        CompiledDocument compiled = xbase.compile(Marked.document(LINES));
        Checks.equal(true, xbase.isCurrent(compiled, Marked.document(LINES)));
        Files.write(JAR, new byte[100_000]);
        compiled.save(JAR);
        try (JarFile jar = new JarFile(JAR.toFile())) {
            Checks.equal("1", jar.getManifest().getMainAttributes().getValue("Xbase-Document-Format"));
        }

        Xbase.stopCompiler();
        TimeZone.setDefault(TimeZone.getTimeZone("Pacific/Auckland"));
        byte[] saved = Files.readAllBytes(JAR);
        Checks.equal(true, Arrays.equals(saved, bytes(xbase.compile(Marked.document(LINES)))));
        Checks.equal(true, Arrays.equals(saved, bytes(xbase.read(JAR))));

        Files.createDirectories(Paths.get("blocked/rules.jar/occupied"));
        Checks.fails(IOException.class, () -> compiled.save(Paths.get("blocked/rules.jar")));
        Checks.equal("[rules.jar]", Arrays.toString(new File("blocked").list()));

        byte[] failed = bytes(xbase.compile(Marked.document("shared⟦val x = Missing⟧ one⟦1⟧")));
        Checks.refused("E0101", xbase.read(new ByteArrayInputStream(failed))::load);
        byte[] unrestricted = bytes(host().build().compile(Marked.document("one⟦System.exit(1) 1⟧")));
        Checks.contains(refusal(xbase, unrestricted), "under the restrictions []");
    }

    private static void running(CompiledDocument compiled) throws Exception {
        Checks.equal("[count, endless]", compiled.bodies().toString());
        Problem problem = compiled.problems("broken").get(0);
        Checks.equal("Missing", String.join("\n", LINES).substring(problem.start(), problem.end()));
        Checks.contains(problem.rendered(), "home.rules:3:");
        LoadedDocument loaded = compiled.load();
        Checks.equal(122, Marked.call(loaded, "count"));
        Checks.equal(124, Marked.call(loaded, "count"));
        Checks.equal(122, Marked.call(compiled.load(), "count"));
        Checks.refused("E0101", () -> Marked.call(loaded, "broken"));
        Checks.fails(BudgetExceeded.class, () -> Marked.call(loaded, "endless"));
    }

    private static void misfits(Path file) throws Exception {
        byte[] jar = Files.readAllBytes(file);
        refuses(host().variable("limit", long.class, 1L), jar, "variable limit was of type int, and is now long");
        refuses(Xbase.builder().names(items("Level", int.class)), jar, "limit was of type int, and is now absent");
        refuses(host().names(items("Level", String.class)), jar, "Level was of type int, and is now java.lang.String");
        refuses(Xbase.builder().variable("limit", int.class, 1), jar, "name Level was of type int, and is now absent");
        refuses(host().variable("Level", String.class, ""), jar, "Level is now a variable");
        refuses(host().restrictions(Restrictions.none().allowBasics().budget(999)), jar, "restrictions");
        refuses(host().restrictions(LIMITS.denyMembers(String.class, "length")), jar, "restrictions");
        refuses(host().restrictions(LIMITS.forbid(Construct.LOOPS)), jar, "restrictions");
        running(host().variable("more", int.class, 1).names(items("Level", int.class, "Missing")).build().read(file));
    }

    private static void staleness() throws Exception {
        Xbase xbase = host().restrictions(LIMITS).build();
        CompiledDocument saved = xbase.read(JAR);
        Checks.equal(true, xbase.isCurrent(saved, Marked.document(LINES)));
        String edited = String.join("\n", LINES).replace("2 * n", "3 * n");
        Checks.equal(false, xbase.isCurrent(saved, Marked.document(edited)));
        Checks.equal(false, xbase.isCurrent(saved, Marked.document(LINES).shared(0, 0)));
        Checks.equal(true, isCurrent(saved, host().variable("limit", int.class, 5)));
        Checks.equal(true, isCurrent(saved, host().names(items("Level", int.class, "Unused"))));
        Checks.equal(false, isCurrent(saved, host().names(items("Level", int.class, "Missing"))));
        Checks.equal(false, isCurrent(saved, host().names(items("Level", long.class))));
        Checks.equal(false, isCurrent(saved, host().imports("java.time.*")));
        Checks.equal(false, host().build().isCurrent(saved, Marked.document(LINES)));
    }

    private static boolean isCurrent(CompiledDocument saved, Xbase.Builder host) {
        return host.restrictions(LIMITS).build().isCurrent(saved, Marked.document(LINES));
    }

    private static void refuses(Xbase.Builder host, byte[] jar, String reason) {
        Checks.contains(refusal(host.build(), jar), reason);
    }

    static SavedDocumentException refusal(Xbase xbase, byte[] jar) {
        return Checks.fails(SavedDocumentException.class, () -> xbase.read(new ByteArrayInputStream(jar)));
    }

    static byte[] bytes(CompiledDocument compiled) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        compiled.save(bytes);
        return bytes.toByteArray();
    }
}
