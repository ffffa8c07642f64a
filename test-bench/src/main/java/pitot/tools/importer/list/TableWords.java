package pitot.tools.importer.list;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pitot.board.files.csv.CsvReader;
import pitot.firmware.instrument.ConfigurationException;
import pitot.firmware.instrument.Words;
import pitot.firmware.map.DataTable;
import pitot.tools.importer.entry.ImportOptions;

/** The ways in which lists name a table. */
final class TableWords {
    private static final Map<DataTable, Pattern> NAMES = Map.of(
            DataTable.HOLDING, name("(analogoutput)?holding|hold|hr|hreg|4x+|analogoutput|ao|halte|保持寄存器"),
            DataTable.INPUT, name("(analog)?input|ir|ireg|3x+|ai|eingangs|输入寄存器"),
            DataTable.COIL, name("(discreteoutput|output)?coil|co|0x+|(digital|discrete)output|do|线圈"),
            DataTable.DISCRETE, name("discrete(input)?(contact)?|di|1x+|digitalinput|inputstatus|inputbit|离散输入"));
    private static final Pattern EITHER = Pattern.compile(" ?[+/&,] ?| (?:and|or) ");
    private static final List<DataTable> BOTH = List.of(DataTable.HOLDING, DataTable.INPUT);
    private static final Pattern TITLE =
            Pattern.compile("[\\W\\d]*(?:(?:table|modbus|list of|read|write|only)[\\W\\d]+)*"
                    + "(holding|input.?reg|coil|discrete.?input|input.?bit)(?:.?reg)?(?:isters?|s)?"
                    + "(?: status| table| map"
                    + "| list)?(?: ?[-(:,\\[].*|\\W*)");
    private static final Pattern BRACKETS = Pattern.compile("(?<=.) ?\\(.*");
    private static final Pattern FILE_NAME = Pattern.compile("holding|input.?reg|coils|discrete.?input");
    private static final Pattern CODE =
            Pattern.compile("(?:fc|f)? ?(?:0x(\\p{XDigit}{1,2})|(\\p{XDigit}{1,2})h|(\\d\\d?)(?:\\.0)?)");
    private static final Map<Integer, DataTable> FUNCTIONS = Map.of(
            1, DataTable.COIL,
            2, DataTable.DISCRETE,
            3, DataTable.HOLDING,
            4, DataTable.INPUT,
            5, DataTable.COIL,
            6, DataTable.HOLDING,
            15, DataTable.COIL,
            16, DataTable.HOLDING,
            22, DataTable.HOLDING,
            23, DataTable.HOLDING);

    private final Map<String, List<DataTable>> given = new HashMap<>();
    private final Set<String> unwanted = new HashSet<>();
    private boolean byAccess;

    /** Takes the user's {@code --table} options. */
    TableWords(Map<String, String> options) {
        options.forEach((word, meaning) -> {
            List<DataTable> tables = allNamed(meaning);
            String other = word.isEmpty() ? ImportOptions.BY_ACCESS : "none";
            if (!tables.isEmpty()) {
                given.put(Sheet.word(word), tables);
            } else if (!meaning.equalsIgnoreCase(other) && !(word + meaning).isEmpty()) {
                throw new ConfigurationException("--table cannot be " + Words.quote(meaning)
                        + "; write holding, input, holding+input, coil, discrete or " + other);
            } else if (word.isEmpty()) {
                byAccess = !meaning.isEmpty();
            } else {
                unwanted.add(Sheet.word(word));
            }
        });
    }

    /** The tables that the user has given to the rows that name none. */
    List<DataTable> ofUnnamed() {
        return given.getOrDefault("", List.of());
    }

    boolean isByAccess() {
        return byAccess;
    }

    /** Whether the user has said where the rows that name no table are. */
    boolean hasDefault() {
        return byAccess || !ofUnnamed().isEmpty();
    }

    /** Whether the user has said that the rows with this word are in no table. */
    boolean isUnwanted(String cell) {
        return !unwanted.isEmpty() && unwanted.contains(Sheet.word(cell));
    }

    /** The first table that a cell names, or null. */
    @Nullable
    DataTable of(String cell) {
        return allOf(cell).stream().findFirst().orElse(null);
    }

    /** The tables that a cell names: one, none, or both kinds of register, as in {@code holding+input}. */
    List<DataTable> allOf(String cell) {
        String word = Sheet.word(cell);
        return word.isEmpty() ? List.of() : given.containsKey(word) ? given.get(word) : allNamed(word);
    }

    private static List<DataTable> allNamed(String cell) {
        DataTable table = named(cell);
        if (table != null) {
            return List.of(table);
        }
        List<@Nullable DataTable> parts = new ArrayList<>();
        EITHER.splitAsStream(Sheet.word(cell)).limit(BOTH.size() + 1).forEach(part -> parts.add(named(part)));
        return parts.size() == BOTH.size() && parts.containsAll(BOTH) ? BOTH : List.of();
    }

    static boolean areBoth(List<DataTable> tables) {
        return tables.containsAll(BOTH);
    }

    /** The table that a title or a sheet's name is about, or null. */
    @Nullable
    DataTable ofTitle(String title) {
        String word = Sheet.word(title);
        return word.isEmpty() ? null : given.containsKey(word) ? given.get(word).get(0) : inTitle(word);
    }

    private static @Nullable DataTable named(String cell) {
        String key = CsvReader.key(BRACKETS.matcher(Sheet.word(cell)).replaceFirst(""));
        return Stream.of(DataTable.values())
                .filter(table ->
                        Objects.requireNonNull(NAMES.get(table)).matcher(key).matches())
                .findFirst()
                .orElse(null);
    }

    /** "Evaporator coil" names none. */
    private static @Nullable DataTable inTitle(String word) {
        Matcher named = TITLE.matcher(word);
        return named.matches() ? named(named.group(1)) : word.equals("input") ? DataTable.INPUT : null;
    }

    /** The one table that a file's name or a heading mentions, or null. */
    static @Nullable DataTable mentioned(String text) {
        List<String> found = FILE_NAME
                .matcher(text.toLowerCase(Locale.ROOT))
                .results()
                .map(result -> result.group())
                .distinct()
                .toList();
        return found.size() == 1 ? named(found.get(0)) : null;
    }

    /** The function codes in a cell such as {@code 03/06/16}, or none if it has anything else. */
    static List<Integer> functions(String cell) {
        if (cell.isEmpty()) {
            return List.of();
        }
        List<Integer> codes = new ArrayList<>();
        for (String part : Sheet.word(cell).replaceAll("\\(\\D*\\)", "").strip().split("(?<!fc)[ ,;/|&+]+", -1)) {
            Matcher code = CODE.matcher(part);
            if (!code.matches()) {
                return List.of();
            }
            int number = code.group(3) != null
                    ? Integer.parseInt(code.group(3))
                    : Integer.parseInt(Objects.requireNonNullElse(code.group(1), code.group(2)), 16);
            // There is no function 10, so that is hex.
            codes.add(number == 10 ? 16 : number);
        }
        return FUNCTIONS.keySet().containsAll(codes) ? codes : List.of();
    }

    static List<DataTable> ofFunctions(List<Integer> codes) {
        return codes.stream().map(FUNCTIONS::get).distinct().toList();
    }

    static boolean writes(List<Integer> codes) {
        return codes.stream().anyMatch(code -> code > 4);
    }

    private static Pattern name(String words) {
        return Pattern.compile("(modbus|read)?(" + words + ")s?(reg|regs|registers?|status)?");
    }
}
