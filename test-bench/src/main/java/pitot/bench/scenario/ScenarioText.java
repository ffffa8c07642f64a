package pitot.bench.scenario;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import pitot.board.files.SavedText;

/** The lines of a scenario file, however an editor has saved it. */
final class ScenarioText {
    private ScenarioText() {}

    static List<String> lines(Path file) {
        byte[] bytes = SavedText.read(file, "scenario");
        return SavedText.decode(bytes, isCodePage(bytes) ? Charset.forName("windows-1252") : StandardCharsets.UTF_8)
                .replace("\u200B", "")
                .replaceAll("\\h", " ")
                .replaceAll("[\\u201C\\u201D]", "\"")
                .replace("\u2026", "...")
                .lines()
                .toList();
    }

    /** Whether most of what is not ASCII is no UTF-8 either. One stray byte does not make it so. */
    private static boolean isCodePage(byte[] bytes) {
        String others = new String(bytes, StandardCharsets.UTF_8).replaceAll("\\p{ASCII}", "");
        return 2 * others.replace("\uFFFD", "").length() < others.length();
    }
}
