package pitot.board.state;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import org.jspecify.annotations.Nullable;
import pitot.board.OperatingSystem;
import pitot.board.files.IoErrors;
import pitot.firmware.instrument.ConfigurationException;

/** The folder of EEPROM images, locked against a second process. Its one thread does all the writing. */
public final class StateFolder implements AutoCloseable {
    private static final String FIX = "; give another with --state";
    private static final String LOCK = "lock";

    private final Path path;

    /** The folders that were made for it, innermost first. */
    private final Deque<Path> made = new ArrayDeque<>();

    private final FileChannel lock;
    private final ExecutorService writer;

    /** Makes the folder if need be, and locks it. The system drops the lock if the process dies. */
    public StateFolder(Path path) {
        this.path = path;
        try {
            create(path.toAbsolutePath());
            IoErrors.requireWritable(path);
            lock = FileChannel.open(path.resolve(LOCK), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            if (lock.tryLock() == null) {
                lock.close();
                throw new ConfigurationException("the state folder " + path
                        + " is locked by another pitot; stop that one, or give another with --state");
            }
        } catch (IOException failure) {
            throw new ConfigurationException(
                    "cannot write to the state folder " + path + " (" + IoErrors.of(failure) + ")" + FIX);
        }
        writer = PendingWrite.newWriter("eeprom");
    }

    /** Opens the folder of the command line, else that of the rig file, else the default. */
    public static StateFolder first(@Nullable Path given, @Nullable Path planned) {
        return new StateFolder(given != null ? given : planned != null ? planned : defaultPath());
    }

    /** The state folder of a run that names none. */
    public static Path defaultPath() {
        return defaultPath(System.getenv(), OperatingSystem.current());
    }

    /** Where a system keeps a program's state. Any system may name the place by the XDG convention. */
    static Path defaultPath(Map<String, String> environment, OperatingSystem system) {
        Path stateHome = Path.of(environment.getOrDefault("XDG_STATE_HOME", ""));
        if (stateHome.isAbsolute()) {
            return stateHome.resolve("pitot");
        }
        Path home = folderIn(environment, "HOME").orElse(Path.of(System.getProperty("user.home")));
        Path xdg = home.resolve(".local/state/pitot");
        Path usual =
                switch (system) {
                    case WINDOWS ->
                        folderIn(environment, "LOCALAPPDATA")
                                .orElse(home.resolve("AppData/Local"))
                                .resolve("pitot");
                    case MAC_OS -> home.resolve("Library/Application Support/pitot");
                    case LINUX, OTHER_UNIX -> xdg;
                };
        // Release 0.2.0 used the XDG folder on every system, and what it stored there stays in use.
        return !Files.exists(usual) && Files.isDirectory(xdg) ? xdg : usual;
    }

    private static Optional<Path> folderIn(Map<String, String> environment, String variable) {
        return Optional.ofNullable(environment.get(variable))
                .filter(text -> !text.isEmpty())
                .map(Path::of);
    }

    public Path path() {
        return path;
    }

    /** Reads an instrument's image. */
    public FileEeprom eeprom(String instrument) {
        Path file = path.resolve(instrument + ".eeprom");
        try {
            return new FileEeprom(file, writer);
        } catch (IOException failure) {
            throw new ConfigurationException("cannot use the image " + file + " (" + IoErrors.of(failure)
                    + "); make it readable and writable, or move it away");
        }
    }

    /** Keeps a copy of an image that lives elsewhere, and says where. */
    public Path keep(String instrument, String why, byte[] image) throws IOException {
        return FileEeprom.keepBeside(path.resolve(instrument + ".eeprom"), why, image);
    }

    /** Says that a run has started, so that its folder stays even if nothing is stored. */
    public void retain() {
        made.clear();
    }

    /** Unlocks the folder. If it is new, and has been neither written to nor {@linkplain #retain retained}, it goes. */
    @Override
    public void close() throws IOException {
        writer.shutdown();
        try (lock) {
            if (made.isEmpty() || !Arrays.equals(path.toFile().list(), new String[] {LOCK})) {
                return;
            }
            Files.delete(path.resolve(LOCK));
        }
        // This fails, as it should, on a folder in which another program has put something.
        made.forEach(folder -> folder.toFile().delete());
    }

    /** Makes the name of a new file or folder durable. */
    static void syncName(Path made) throws IOException {
        if (OperatingSystem.current() != OperatingSystem.WINDOWS) {
            sync(Objects.requireNonNull(made.toAbsolutePath().getParent()), StandardOpenOption.READ);
        } else if (Files.isRegularFile(made)) {
            // Java cannot open a folder there. Flushing a file writes out NTFS's journal, which has the names too.
            sync(made, StandardOpenOption.WRITE);
        }
    }

    private static void sync(Path path, StandardOpenOption access) throws IOException {
        try (FileChannel channel = FileChannel.open(path, access)) {
            channel.force(true);
        }
    }

    private void create(Path folder) throws IOException {
        Path parent = folder.getParent();
        if (parent != null && !Files.isDirectory(folder)) {
            create(parent);
            Files.createDirectories(folder);
            made.push(folder);
            syncName(folder);
        }
    }
}
