package pitot.board.linux.port;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import pitot.board.files.IoErrors;
import pitot.firmware.instrument.ConfigurationException;

/** The symbolic link through which masters find a pty. */
final class PtyLink {
    private final Path link;

    /** Claims a path. A link left by a pitot that was killed is removed; anything else there is refused. */
    PtyLink(Path link) {
        this.link = link;
        if (!Files.exists(link, LinkOption.NOFOLLOW_LINKS)) {
            return;
        }
        try {
            if (!Files.isSymbolicLink(link) || !Files.readSymbolicLink(link).startsWith("/dev/pts")) {
                throw new ConfigurationException(link
                        + " exists and is not a link to a pty;"
                        + " give --virtual another path, or use --port for a port that exists");
            }
            if (isLive()) {
                throw new ConfigurationException("the virtual port " + link
                        + " is in use by another program; stop it, or give --virtual another path");
            }
            Files.delete(link);
        } catch (IOException failure) {
            throw cannotLink(failure);
        }
    }

    void pointTo(Path pty) {
        try {
            Files.createSymbolicLink(link, pty);
        } catch (IOException failure) {
            throw cannotLink(failure);
        }
    }

    /** Removes the link, unless someone has replaced it. */
    void remove(Path pty) throws IOException {
        if (Files.isSymbolicLink(link) && Files.readSymbolicLink(link).equals(pty)) {
            Files.delete(link);
        }
    }

    /** The kernel reuses pty numbers, so a pty that is younger than the link is not the one that it was made for. */
    private boolean isLive() throws IOException {
        return Files.exists(link)
                && ((FileTime) Files.getAttribute(link, "unix:ctime"))
                                .compareTo(Files.getLastModifiedTime(link, LinkOption.NOFOLLOW_LINKS))
                        <= 0;
    }

    private ConfigurationException cannotLink(IOException failure) {
        return new ConfigurationException("cannot make the link " + link + " (" + IoErrors.of(failure)
                + "); give --virtual a path in a folder that you can write to");
    }
}
