package xbase.compiler;

import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.nio.file.attribute.PosixFilePermissions;
import java.nio.file.attribute.UserPrincipal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A place for unpacked programs. Whoever else could write there could run code as this user, so nobody may. */
final class Cache {
    private static final int ROOT = 0;
    private static final int WRITABLE_BY_OTHERS = 0022;
    private static final int STICKY = 01000;

    private final Path parent;
    private final String name;
    /** The user vouches for a folder that they name. */
    private final boolean isNamed;

    private Cache(Path parent, String name, boolean isNamed) {
        this.parent = parent;
        this.name = name;
        this.isNamed = isNamed;
    }

    /** In the order of choice. */
    static List<Cache> candidates() throws IOException {
        List<Cache> caches = new ArrayList<>();
        String named = System.getProperty("xbase.cache");
        if (Launcher.isSet(named)) {
            caches.add(new Cache(Paths.get(named).toAbsolutePath(), "xbase-programs", true));
            return caches;
        }
        Path usual = usersCacheFolder();
        if (usual != null) caches.add(new Cache(usual, "xbase-programs", false));
        // On Windows, only the profile is known to be private.
        if (!Platform.IS_WINDOWS) {
            Path temporary = Paths.get(System.getProperty("java.io.tmpdir")).toAbsolutePath();
            caches.add(new Cache(temporary, "xbase-programs-" + user().getName(), false));
        }
        if (caches.isEmpty()) throw new IOException("there is no folder for it. Name one with -Dxbase.cache=FOLDER");
        return caches;
    }

    /** Makes a subfolder unless it is there, and checks that no other user can change or replace it. */
    Path privateFolder(String subfolder) throws IOException {
        if (Platform.IS_WINDOWS) return Files.createDirectories(parent.resolve(name).resolve(subfolder));

        UserPrincipal user = user();
        Path real = create(parent).toRealPath();
        if (!isNamed) {
            for (Path above = real; above != null; above = above.getParent()) requireGuarded(above, user);
        }
        Path own = requirePrivate(create(real.resolve(name)), user);
        return requirePrivate(create(own.resolve(subfolder)), user);
    }

    @Override
    public String toString() {
        return parent.toString();
    }

    private static Path create(Path folder) throws IOException {
        if (Files.isDirectory(folder)) return folder;
        return Files.createDirectories(
                folder, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
    }

    private static Path requirePrivate(Path folder, UserPrincipal user) throws IOException {
        Map<String, Object> facts = attributes(folder);
        if (!(Boolean) facts.get("isDirectory")) throw new IOException(folder + " is a link");
        if (!user.equals(facts.get("owner"))) throw new IOException(folder + " belongs to another user");
        if (((Integer) facts.get("mode") & WRITABLE_BY_OTHERS) != 0) {
            throw new IOException("other users can write to " + folder);
        }
        return folder;
    }

    /** In a sticky folder such as {@code /tmp}, others can add entries but cannot rename ours. */
    private static void requireGuarded(Path folder, UserPrincipal user) throws IOException {
        Map<String, Object> facts = attributes(folder);
        if ((Integer) facts.get("uid") != ROOT && !user.equals(facts.get("owner"))) {
            throw new IOException(folder + " belongs to another user");
        }
        int mode = (Integer) facts.get("mode");
        if ((mode & WRITABLE_BY_OTHERS) != 0 && (mode & STICKY) == 0) {
            throw new IOException("other users can write to " + folder);
        }
    }

    private static Map<String, Object> attributes(Path folder) throws IOException {
        return Files.readAttributes(folder, "unix:isDirectory,owner,uid,mode", LinkOption.NOFOLLOW_LINKS);
    }

    /** In a container the user may have no name, which {@code /proc} does not need. */
    private static UserPrincipal user() throws IOException {
        Path process = Paths.get("/proc/self");
        if (Files.exists(process)) return Files.getOwner(process);
        String name = System.getProperty("user.name");
        return FileSystems.getDefault().getUserPrincipalLookupService().lookupPrincipalByName(name);
    }

    /** Null for a user without a home. */
    private static Path usersCacheFolder() {
        String chosen = System.getenv(Platform.IS_WINDOWS ? "LOCALAPPDATA" : "XDG_CACHE_HOME");
        if (chosen != null && new File(chosen).isAbsolute()) return Paths.get(chosen);
        File home = new File(System.getProperty("user.home"));
        if (!home.isAbsolute() || !home.isDirectory()) return null;
        if (Platform.IS_WINDOWS) return home.toPath().resolve("AppData/Local");
        return home.toPath().resolve(Platform.IS_MACOS ? "Library/Caches" : ".cache");
    }
}
