package pitot.board.files;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Optional;
import java.util.stream.IntStream;
import pitot.firmware.instrument.ConfigurationException;

/** Text as editors, shells and spreadsheets save it. */
public final class SavedText {
    /** How much of a file's start {@link #charset} looks at. */
    public static final int HEAD_BYTES = 512;

    /** What to say of a U+FFFD from {@link #readText}. */
    public static final String UNKNOWN_ENCODING = "the text is not UTF-8; save the file as UTF-8, or name its encoding"
            + " in a line such as " + Charsets.DECLARED_BY + "windows-1250";

    private static final int MAX_BYTES = 1 << 20;

    private SavedText() {}

    /**
     * Reads a file of up to 1 MB, or throws a {@link ConfigurationException}.
     *
     * @param kind "rig file" and so on, for the message
     */
    public static byte[] read(Path file, String kind) {
        try (InputStream stream = Files.newInputStream(file)) {
            byte[] bytes = stream.readNBytes(MAX_BYTES + 1);
            if (bytes.length > MAX_BYTES) {
                throw new ConfigurationException(file + " is over 1 MB, which is the limit for a " + kind);
            }
            return bytes;
        } catch (IOException failure) {
            throw new ConfigurationException(
                    "cannot read the " + kind + " " + file + " (" + IoErrors.of(failure) + ")");
        }
    }

    /**
     * Reads a file of up to 1 MB in any encoding, as {@link #decode} gives it. If the encoding cannot be told, what is
     * not UTF-8 becomes U+FFFD. That does no harm in a comment; refuse it elsewhere with {@link #UNKNOWN_ENCODING}.
     */
    public static String readText(Path file, String kind) {
        byte[] bytes = read(file, kind);
        Charset charset;
        try {
            charset = Charsets.of(bytes, null);
        } catch (Charsets.Unclear unclear) {
            charset = StandardCharsets.UTF_8;
        }
        // Text that is pasted from a page brings zero-width spaces, narrow spaces and typographic minus signs.
        return decode(bytes, charset)
                .replace("\u200B", "")
                .replace('\u202F', ' ')
                .replace('\u2212', '-');
    }

    /** The text, with no byte-order mark, hard spaces or closing Ctrl-Z. What cannot be decoded becomes U+FFFD. */
    public static String decode(byte[] bytes, Charset otherwise) {
        return new String(bytes, charset(bytes).orElse(otherwise))
                .replace("\uFEFF", "")
                .replace('\u00A0', ' ')
                .replaceFirst("\\x1A\\z", "");
    }

    /** The encoding that a byte-order mark shows, or the zeros that ASCII characters have in UTF-16 and UTF-32. */
    public static Optional<Charset> charset(byte[] bytes) {
        String start = HexFormat.of().formatHex(bytes, 0, Math.min(4, bytes.length));
        if (start.matches("0000feff|000000(?!00)..")) {
            return Optional.of(Charset.forName("UTF-32BE"));
        }
        if (start.matches("fffe0000|(?!00)..000000")) {
            return Optional.of(Charset.forName("UTF-32LE"));
        }
        if (start.matches("fffe.*|((?!00)..00){2}") || isOftenZero(bytes, 1)) {
            return Optional.of(StandardCharsets.UTF_16LE);
        }
        if (start.matches("feff.*|(00(?!00)..){2}") || isOftenZero(bytes, 0)) {
            return Optional.of(StandardCharsets.UTF_16BE);
        }
        return start.startsWith("efbbbf") ? Optional.of(StandardCharsets.UTF_8) : Optional.empty();
    }

    /** For UTF-16 that starts in another script: its digits and separators have a zero for every other byte. */
    private static boolean isOftenZero(byte[] bytes, int parity) {
        int length = Math.min(bytes.length, HEAD_BYTES);
        long zeros = IntStream.range(0, length)
                .filter(at -> at % 2 == parity && bytes[at] == 0)
                .count();
        return zeros > length / 8;
    }
}
