package pitot.board.catalog.map;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import pitot.board.files.Charsets;
import pitot.board.files.csv.Row;
import pitot.firmware.map.MapSettings;

/** Reads the rows such as {@code #pitot address=7}, in which a map carries its settings. */
final class SettingRows {
    static final String MARK = "#pitot";

    private static final Pattern SETTING = Pattern.compile("(?is)#\\s*pitot[\\s:]+([\\w-]+)\\s*=(.*)");

    /** A setting whose mark is missing or mistyped, or one that lacks its equals sign. */
    private static final Pattern LOOKALIKE =
            Pattern.compile("(?is)#\\s*(?:pitot[\\s:]+([\\w-]++)|(?:\\w++\\s+)?([\\w-]++)\\s*=).*");

    private final Map<String, Row> rows = new HashMap<>();
    private MapSettings settings = MapSettings.NONE;
    private boolean escaped;
    private @Nullable String remark;

    /** Takes the setting of a row, and returns whether it has one. It may stand in any column, as columns get moved. */
    boolean read(Row row, MapErrors errors) {
        String first = "";
        for (int column = 0; first.isEmpty() && column < row.cells().size(); column++) {
            first = row.cell(column);
        }
        if (!first.startsWith("#")) {
            return false;
        }
        boolean alone = row.cells().stream().filter(cell -> !cell.isEmpty()).count() == 1;
        Matcher setting = SETTING.matcher(first);
        if (!alone && (setting.matches() || first.equalsIgnoreCase(MARK))) {
            errors.add(
                    row,
                    "a setting takes one cell and a row of its own, as in #pitot address=7; put quotes round it if it"
                            + " has a comma");
            return true;
        }
        if (setting.matches()) {
            take(setting, row, errors);
        } else if (remark == null) {
            noteLookalike(LOOKALIKE.matcher(first), row);
        }
        return setting.matches();
    }

    /** It is no mistake, since the same comment may be a setting that was switched off. */
    private void noteLookalike(Matcher comment, Row row) {
        if (comment.matches()) {
            String name = Objects.requireNonNullElse(comment.group(1), comment.group(2))
                    .toLowerCase(Locale.ROOT);
            if (MapSettings.names().contains(name)) {
                remark = "row " + row.number() + " is only a comment; if it is meant as a setting, write " + MARK + " "
                        + name + "=VALUE";
            }
        }
    }

    /** About the first comment that looks like a setting. */
    Optional<String> remark() {
        return Optional.ofNullable(remark);
    }

    private void take(Matcher setting, Row row, MapErrors errors) {
        String name = setting.group(1).toLowerCase(Locale.ROOT);
        String text = Normalizer.normalize(setting.group(2).strip(), Normalizer.Form.NFC);
        Row other = rows.putIfAbsent(name, row);
        try {
            if (other != null) {
                errors.add(row, "row " + other.number() + " sets " + name + " too; remove one");
            } else if (name.equals(FormulaEscaping.SETTING)) {
                escaped = ColumnWords.FLAG.parse(text);
            } else if (name.equals("encoding")) {
                // The CSV reader has already applied this setting.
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

    /** The row that gives a setting, rightly or not, or null if none does. */
    @Nullable
    Row rowOf(String name) {
        return rows.get(name);
    }

    /** Whether the map's text has the apostrophes of {@link FormulaEscaping}. */
    boolean isEscaped() {
        return escaped;
    }
}
