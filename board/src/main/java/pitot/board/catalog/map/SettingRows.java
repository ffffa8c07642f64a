package pitot.board.catalog.map;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import pitot.board.files.Charsets;
import pitot.board.files.csv.Row;
import pitot.firmware.map.MapSettings;

/** Reads the rows such as {@code #pitot address=7}, in which a map carries its settings. */
final class SettingRows {
    static final String MARK = "#pitot";

    private static final Pattern SETTING = Pattern.compile("(?is)#\\s*pitot[\\s:]+([\\w-]+)\\s*=(.*)");

    private final Map<String, Long> rows = new HashMap<>();
    private MapSettings settings = MapSettings.NONE;
    private boolean escaped;

    /** Takes the setting of a row, if it has one. */
    void read(Row row, MapErrors errors) {
        Matcher setting = SETTING.matcher(row.cell(0));
        if (!setting.matches()) {
            if (row.cell(0).equalsIgnoreCase(MARK) && row.width() > 1) {
                errors.add(row, "a setting takes one cell; write it as in #pitot address=7");
            }
            return;
        }
        String name = setting.group(1).toLowerCase(Locale.ROOT);
        String text = setting.group(2).strip();
        Long other = rows.putIfAbsent(name, row.number());
        try {
            if (other != null) {
                errors.add(row, "row " + other + " sets " + name + " too; remove one");
            } else if (row.width() > 1) {
                errors.add(row, "a setting takes one cell and a row of its own; put quotes round it if it has a comma");
            } else if (name.equals(Formulas.SETTING)) {
                escaped = ColumnWords.FLAG.parse(text);
            } else if (name.equals("encoding")) {
                // The reader has already acted on it.
                Charsets.named(text);
            } else {
                settings = settings.with(name, text);
            }
        } catch (IllegalArgumentException refused) {
            errors.add(row, String.valueOf(refused.getMessage()));
        }
    }

    MapSettings settings() {
        return settings;
    }

    /** Whether the map's text has the apostrophes of {@link Formulas}. */
    boolean isEscaped() {
        return escaped;
    }
}
