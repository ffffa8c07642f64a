package pitot.board.files;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import pitot.firmware.instrument.Words;

/** Finds how a file's text is encoded. */
public final class Charsets {
    /** The encoding cannot be told, or the one that was given does not fit. */
    public static final class Unclear extends IllegalArgumentException {
        private final String cause;
        private final String example;

        Unclear(String cause, String example) {
            super(cause + "; save it as UTF-8");
            this.cause = cause;
            this.example = example;
        }

        /** The cause and the fix. {@code option} is what comes before an encoding's name, such as "encoding=". */
        public String sentence(String option) {
            return cause + "; save it as UTF-8, or name its encoding, as in " + option + example;
        }
    }

    @FunctionalInterface
    private interface Bytes {
        InputStream open() throws IOException;
    }

    private Charsets() {}

    /** The encoding that a user names, or an {@link IllegalArgumentException} that says what to write. */
    public static Charset named(String name) {
        try {
            return Charset.forName(name.strip().replaceFirst("(?i)^(?:win(?:dows)?|cp)?[-_ ]?(125\\d)$", "windows-$1"));
        } catch (IllegalArgumentException unknown) {
            throw new IllegalArgumentException(
                    "there is no encoding " + Words.quote(name) + "; write one such as utf-8, windows-1250 or gbk",
                    unknown);
        }
    }

    /**
     * The encoding that a file's start shows; else the given one; else UTF-8 if all of it is; else its code page.
     *
     * @throws Unclear if the code page cannot be told, or the text is not valid in the given encoding
     */
    public static Charset of(Path file, @Nullable Charset given) throws IOException {
        return find(() -> Files.newInputStream(file), given);
    }

    /** The same for a file that has been read. */
    public static Charset of(byte[] bytes, @Nullable Charset given) {
        try {
            return find(() -> new ByteArrayInputStream(bytes), given);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
    }

    private static Charset find(Bytes bytes, @Nullable Charset given) throws IOException {
        try (InputStream in = bytes.open()) {
            Optional<Charset> shown = SavedText.charset(in.readNBytes(SavedText.HEAD_BYTES));
            if (shown.isPresent()) {
                return shown.get();
            }
        }
        if (given != null && !isValid(bytes, given)) {
            throw new Unclear("it is not " + given.name() + " text", "windows-1250");
        }
        if (given != null) {
            return given;
        }
        return isValid(bytes, StandardCharsets.UTF_8) ? StandardCharsets.UTF_8 : Charset.forName("windows-1252");
    }

    private static boolean isValid(Bytes bytes, Charset charset) throws IOException {
        try (Reader text = new InputStreamReader(bytes.open(), charset.newDecoder())) {
            text.transferTo(Writer.nullWriter());
            return true;
        } catch (CharacterCodingException other) {
            return false;
        }
    }
}
