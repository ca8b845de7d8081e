package xbase.launch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The counters of code that was compiled for coverage. Threads may lose a count, but never the first. */
public final class Counters {
    private static final int PAGE = 256;
    private static final long[][] NO_PAGES = {};
    /** By file, then in pages, which never move. A change replaces the arrays above the page. */
    private static volatile long[][][] files = {};

    private Counters() {}

    /** For generated code only. */
    public static void hit(int file, int probe) {
        long[][][] known = files;
        long[][] pages = file < known.length ? known[file] : NO_PAGES;
        long[] page = probe / PAGE < pages.length ? pages[probe / PAGE] : grow(file, probe / PAGE);
        page[probe % PAGE]++;
    }

    /** Replies with the file, the number and the count of each probe that has counted, and starts afresh. */
    static synchronized void sendTo(Replies replies) {
        List<String> reply = new ArrayList<>(Arrays.asList("counts"));
        for (int file = 0; file < files.length; file++) {
            for (int probe = 0; probe < files[file].length * PAGE; probe++) {
                long[] page = files[file][probe / PAGE];
                if (page[probe % PAGE] > 0) reply.add(file + " " + probe + " " + page[probe % PAGE]);
                page[probe % PAGE] = 0;
            }
        }
        if (reply.size() > 1) replies.send(reply);
    }

    private static synchronized long[] grow(int file, int page) {
        long[][][] grown = Arrays.copyOf(files, Math.max(files.length, file + 1));
        Arrays.fill(grown, files.length, grown.length, NO_PAGES);
        int known = grown[file].length;
        grown[file] = Arrays.copyOf(grown[file], Math.max(known, page + 1));
        for (int added = known; added <= page; added++) grown[file][added] = new long[PAGE];
        files = grown;
        return grown[file][page];
    }
}
