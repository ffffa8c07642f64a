package pitot.board.http;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import pitot.board.text.Causes;
import pitot.firmware.instrument.ConfigurationException;

/** The secret that a client must show. */
final class Token {
    static final String VARIABLE = "PITOT_HTTP_TOKEN";

    private static final int MAX_FILE_BYTES = 4096;

    private final byte[] secret;

    private Token(String text, String place) {
        if (!text.matches("[!-~]{16,256}")) {
            throw new ConfigurationException("the token in " + place
                    + " must be one word of 16 to 256 ASCII characters; 'openssl rand -hex 16' makes one");
        }
        secret = text.getBytes(StandardCharsets.US_ASCII);
    }

    /** The one in the file, or else the one in the environment, if there is any. */
    static Optional<Token> read(@Nullable Path file) {
        if (file == null) {
            return Optional.ofNullable(System.getenv(VARIABLE))
                    .filter(text -> !text.isBlank())
                    .map(text -> new Token(text.strip(), VARIABLE));
        }
        try (InputStream in = Files.newInputStream(file)) {
            // A token is ASCII, so this undoes a byte-order mark, UTF-16 and UTF-32 alike.
            String text = new String(in.readNBytes(MAX_FILE_BYTES), StandardCharsets.ISO_8859_1)
                    .replace("\0", "")
                    .replaceFirst("^(\\xEF\\xBB\\xBF|\\xFF\\xFE|\\xFE\\xFF)", "");
            return Optional.of(new Token(text.strip(), file.toString()));
        } catch (IOException failure) {
            throw new ConfigurationException(
                    "cannot read the token in " + file + " (" + Causes.of(failure) + "); name a file that holds one");
        }
    }

    /** Whether an Authorization header carries it. The time taken does not tell how near a guess was. */
    boolean isIn(@Nullable String header) {
        String given = header == null ? "" : header.replaceFirst("(?i)^bearer +", "");
        return MessageDigest.isEqual(given.getBytes(StandardCharsets.UTF_8), secret);
    }
}
