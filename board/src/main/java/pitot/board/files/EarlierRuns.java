package pitot.board.files;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The names under which earlier runs' files are kept: {@code bus.pcap} becomes {@code bus.run-1.pcap}, and so on. */
public final class EarlierRuns {
    private final Path file;
    private final String before;
    private final String after;

    /** {@code file} is the one that each run writes. */
    public EarlierRuns(Path file) {
        String name = String.valueOf(file.getFileName());
        int dot = name.lastIndexOf('.') > 0 ? name.lastIndexOf('.') : name.length();
        this.file = file;
        this.before = name.substring(0, dot) + ".run-";
        this.after = name.substring(dot);
    }

    /** The files that are kept, oldest first. */
    public List<Path> files() throws IOException {
        return numbers().stream().map(this::named).toList();
    }

    /** The name for the next file that is kept. */
    public Path next() throws IOException {
        return named(numbers().stream().reduce(0L, Math::max) + 1);
    }

    /**
     * Opens a file for writing, as this run's own until it is closed. The result is empty if another run has it. The
     * lock is on a byte far past the end, since on Windows it would keep other programs from reading.
     */
    public static Optional<FileChannel> claim(Path file) throws IOException {
        FileChannel channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        boolean locked = false;
        try {
            locked = channel.tryLock(Long.MAX_VALUE - 1, 1, false) != null;
            return locked ? Optional.of(channel) : Optional.empty();
        } catch (OverlappingFileLockException byThisProcess) {
            return Optional.empty();
        } finally {
            if (!locked) {
                channel.close();
            }
        }
    }

    private Path named(long number) {
        return file.resolveSibling(before + number + after);
    }

    private List<Long> numbers() throws IOException {
        Pattern name = Pattern.compile(Pattern.quote(before) + "([1-9][0-9]{0,17})" + Pattern.quote(after));
        try (Stream<Path> all =
                Files.list(Objects.requireNonNull(file.toAbsolutePath().getParent()))) {
            return all.map(each -> name.matcher(String.valueOf(each.getFileName())))
                    .filter(Matcher::matches)
                    .map(match -> Long.parseLong(match.group(1)))
                    .sorted()
                    .toList();
        }
    }
}
