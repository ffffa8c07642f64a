package pitot.board.files.csv;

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
import java.util.Optional;
import pitot.board.files.SavedText;

/** Finds how a file's text is encoded. */
final class Charsets {
    private Charsets() {}

    /** The one that its start shows; else UTF-8 if all of it is; else Windows-1252. */
    static Charset of(Path file) throws IOException {
        byte[] head;
        try (InputStream in = Files.newInputStream(file)) {
            head = in.readNBytes(SavedText.HEAD_BYTES);
        }
        String hex = HexFormat.of().formatHex(head);
        if (hex.startsWith("504b0304") || hex.startsWith("d0cf11e0")) {
            throw new CsvException("it is a workbook or an archive; save the sheet as CSV");
        }
        Optional<Charset> shown = SavedText.charset(head);
        if (shown.isPresent()) {
            return shown.get();
        }
        return isUtf8(file) ? StandardCharsets.UTF_8 : Charset.forName("windows-1252");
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
