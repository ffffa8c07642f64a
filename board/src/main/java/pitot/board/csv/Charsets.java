package pitot.board.csv;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.stream.IntStream;

/** Finds how a file's text is encoded. */
final class Charsets {
    private static final int SAMPLE_BYTES = 512;

    private Charsets() {}

    /** By its byte-order mark; else UTF-16 if it looks so; else UTF-8 if all of it is; else Windows-1252. */
    static Charset of(Path file) throws IOException {
        byte[] head;
        try (InputStream in = Files.newInputStream(file)) {
            head = in.readNBytes(SAMPLE_BYTES);
        }
        String hex = HexFormat.of().formatHex(head);
        if (hex.startsWith("504b0304") || hex.startsWith("d0cf11e0")) {
            throw new CsvException("it is a workbook or an archive; save the sheet as CSV");
        }
        if (hex.startsWith("fffe0000") || hex.startsWith("0000feff")) {
            return Charset.forName("UTF-32");
        }
        if (hex.startsWith("fffe") || isOftenZero(head, 1)) {
            return StandardCharsets.UTF_16LE;
        }
        if (hex.startsWith("feff") || isOftenZero(head, 0)) {
            return StandardCharsets.UTF_16BE;
        }
        return hex.startsWith("efbbbf") || isUtf8(file) ? StandardCharsets.UTF_8 : Charset.forName("windows-1252");
    }

    /** Digits and separators in UTF-16 have a zero for every other byte. */
    private static boolean isOftenZero(byte[] head, int parity) {
        return IntStream.range(0, head.length)
                        .filter(at -> at % 2 == parity && head[at] == 0)
                        .count()
                > head.length / 8;
    }

    private static boolean isUtf8(Path file) throws IOException {
        try (Reader text = Files.newBufferedReader(file)) {
            text.transferTo(Writer.nullWriter());
            return true;
        } catch (CharacterCodingException other) {
            return false;
        }
    }
}
