import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.util.HashSet;
import java.util.Set;

/** Loads, runs and drops so many bodies, and prints the memory after each tenth. It fails if that is not level. */
final class Memory {
    private static final int ROWS = 10;
    private static final int FILES_PER_SAMPLE = 10;
    /** How far the second half's peak may be above the first's. */
    private static final double TOLERANCE = 1.2;

    private static final double MEBIBYTE = 1 << 20;
    private static final Set<Long> COMPILERS = new HashSet<>();

    private Memory() {}

    public static void main(String[] arguments) throws IOException {
        int filesPerRow = Math.max(1, Integer.parseInt(arguments[0]) / RuleFile.RULES / ROWS);
        Home home = new Home();
        double[][] peaks = new double[2][3];
        System.out.println("| Bodies | Heap | Metaspace | Compiler | Compilers so far |\n|--:|--:|--:|--:|--:|");
        for (int row = 0; row < ROWS; row++) {
            double compiler = 0;
            for (int file = 0; file < filesPerRow; file++) {
                int edition = row * filesPerRow + file;
                home.furnish(edition);
                home.fire(home.load(RuleFile.write(edition)));
                if (file % FILES_PER_SAMPLE == 0) compiler = Math.max(compiler, residentCompiler());
            }
            System.gc();
            double[] used = {heap(), metaspace(), compiler};
            double[] peak = peaks[2 * row / ROWS];
            System.out.printf("| %,d |", (row + 1) * filesPerRow * RuleFile.RULES);
            for (int kind = 0; kind < used.length; kind++) {
                peak[kind] = Math.max(peak[kind], used[kind]);
                System.out.printf(" %.1f MiB |", used[kind] / MEBIBYTE);
            }
            System.out.printf(" %d |%n", COMPILERS.size());
        }
        for (int kind = 0; kind < peaks[0].length; kind++) {
            if (peaks[1][kind] > TOLERANCE * peaks[0][kind]) throw new AssertionError("the memory grows");
        }
    }

    private static long heap() {
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }

    private static long metaspace() {
        for (MemoryPoolMXBean pool : ManagementFactory.getMemoryPoolMXBeans()) {
            if (pool.getName().equals("Metaspace")) return pool.getUsage().getUsed();
        }
        throw new AssertionError("this JVM has no metaspace");
    }

    /** It is zero between two compilers. */
    private static long residentCompiler() throws IOException {
        long bytes = 0;
        for (ProcessHandle child : ProcessHandle.current().children().toList()) {
            Process ps = new ProcessBuilder("ps", "-o", "rss=", "-p", Long.toString(child.pid())).start();
            String kibibytes = new String(ps.getInputStream().readAllBytes()).trim();
            ps.onExit().join();
            COMPILERS.add(child.pid());
            if (!kibibytes.isEmpty()) bytes += 1024 * Long.parseLong(kibibytes);
        }
        return bytes;
    }
}
