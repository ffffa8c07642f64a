package pitot.board.linux.port;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;

/** A real pty for a test. The code under test opens {@link #path}, and the test holds the other end. */
final class Pty implements AutoCloseable {
    final Descriptor otherEnd;
    final Path path;

    Pty() {
        try {
            otherEnd = Descriptor.openTerminal(Path.of("/dev/ptmx"));
            Libc.checked(Libc.unlockpt(otherEnd.fd()));
            path = Path.of(Libc.ptsname(otherEnd.fd()));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** Runs {@code stty} on it, and returns what that prints. */
    String stty(String arguments) throws IOException {
        Process stty = new ProcessBuilder(("stty -F " + path + " " + arguments).split(" "))
                .redirectErrorStream(true)
                .start();
        return new String(stty.getInputStream().readAllBytes());
    }

    @Override
    public void close() {
        otherEnd.close();
    }
}
