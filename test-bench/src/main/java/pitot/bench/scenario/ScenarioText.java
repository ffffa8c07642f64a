package pitot.bench.scenario;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import pitot.board.text.Causes;
import pitot.firmware.instrument.ConfigurationException;

/** The lines of a scenario file, however an editor has saved it. */
final class ScenarioText {
    private static final int MAX_BYTES = 1 << 20;

    private ScenarioText() {}

    static List<String> lines(Path file) {
        byte[] bytes;
        try (InputStream stream = Files.newInputStream(file)) {
            bytes = stream.readNBytes(MAX_BYTES + 1);
        } catch (IOException failure) {
            throw new ConfigurationException("cannot read the scenario " + file + " (" + Causes.of(failure) + ")");
        }
        if (bytes.length > MAX_BYTES) {
            throw new ConfigurationException(file + " is over 1 MB, which is the limit for a scenario");
        }
        return new String(bytes, charset(bytes))
                .replaceAll("[\\uFEFF\\u200B]|\\x1A\\z", "")
                .replaceAll("\\h", " ")
                .replaceAll("[\\u201C\\u201D]", "\"")
                .replace("\u2026", "...")
                .lines()
                .toList();
    }

    /** UTF-16 and UTF-32 show in a byte-order mark, or in the zeros round a first character that is ASCII. */
    private static Charset charset(byte[] bytes) {
        String start = HexFormat.of().formatHex(bytes, 0, Math.min(4, bytes.length));
        return Stream.of(
                        Map.entry("0000....", "UTF-32BE"),
                        Map.entry("....0000", "UTF-32LE"),
                        Map.entry("(feff|00).*", "UTF-16BE"),
                        Map.entry("(fffe|..00).*", "UTF-16LE"),
                        Map.entry("efbbbf.*", "UTF-8"))
                .filter(sign -> start.matches(sign.getKey()))
                .map(sign -> Charset.forName(sign.getValue()))
                .findFirst()
                .orElseGet(() -> isCodePage(bytes) ? Charset.forName("windows-1252") : StandardCharsets.UTF_8);
    }

    /** Whether most of what is not ASCII is no UTF-8 either. One stray byte does not make it so. */
    private static boolean isCodePage(byte[] bytes) {
        String others = new String(bytes, StandardCharsets.UTF_8).replaceAll("\\p{ASCII}", "");
        return 2 * others.replace("\uFFFD", "").length() < others.length();
    }
}
