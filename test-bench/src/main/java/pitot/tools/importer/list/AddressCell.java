package pitot.tools.importer.list;

import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pitot.firmware.map.DataTable;
import pitot.tools.importer.entry.ImportOptions;

/**
 * A register's number as a list writes it.
 *
 * @param count how many registers a range has, or 0 if the cell is no range
 * @param shown the numbering that the form shows, or null
 * @param digits how many the number has, with leading zeros
 * @param bracketed the number in brackets behind it, or null
 */
record AddressCell(
        int number,
        int count,
        @Nullable Bits bits,
        ImportOptions.@Nullable Numbers shown,
        int digits,
        @Nullable AddressCell bracketed) {
    private static final String NUMBER = "((?:[0134]?x|\\$|16#)?\\p{XDigit}{1,6}h?)";
    private static final Pattern SINGLE =
            Pattern.compile(NUMBER + "(?: ?\\((?:" + NUMBER + "|(\\d{1,3}) ?(?:reg|register|word)s?)\\))?");
    private static final Pattern RANGE = Pattern.compile("(.+?) ?(?:-|~|\\.{2,3}|to) ?(.+)");
    private static final Pattern BETWEEN = Pattern.compile(" ?[,;/&+] ?| (?!\\(|reg|word)");
    private static final Pattern BIT =
            Pattern.compile(NUMBER + "(?:[.:]b?|[ ,.:]* ?\\(?bits? ?)(\\d\\d?(?:[-~]\\d\\d?)?)\\)?");
    private static final Pattern GROUPED = Pattern.compile("[1-9]\\d{0,2}[,. ']\\d{3}");
    private static final Pattern PREFIXED = Pattern.compile("[134]x\\d{1,5}");
    private static final Pattern MARKED_HEX = Pattern.compile("(?:0?x|\\$|16#)(\\p{XDigit}+)|(\\p{XDigit}+)h");
    private static final Pattern DECIMAL = Pattern.compile("\\d+");
    private static final int MAX_LETTERS = 2;

    /** What a column shows of the base of the addresses that have no mark. Longer runs of letters may be words. */
    static Bases bases(Section section, int column) {
        boolean hasNumbers = section.rows().stream().anyMatch(row -> parse(row.cell(column), false) != null);
        return Bases.of(
                section,
                column,
                cell -> parse(cell, false) != null,
                cell -> {
                    AddressCell hex = parse(cell, true);
                    return hex != null
                            && hex.number < DataTable.SIZE
                            && ((hasNumbers && cell.length() <= MAX_LETTERS)
                                    || cell.chars().anyMatch(Character::isDigit));
                },
                0.05);
    }

    static boolean isHex(Section section, int column) {
        return bases(section.sample(), column).seemsHex();
    }

    /** Null if the cell is no address. */
    static @Nullable AddressCell parse(String cell, boolean hex) {
        if (cell.chars().noneMatch(next -> Character.digit(next, hex ? 16 : 10) >= 0)) {
            return null;
        }
        String word = Sheet.word(cell);
        AddressCell whole = item(word, hex);
        whole = whole != null ? whole : range(word, hex);
        whole = whole != null ? whole : neighbours(word, hex);
        if (whole != null) {
            return whole;
        }
        Matcher bit = BIT.matcher(word);
        AddressCell register = bit.matches() ? single(bit.group(1), hex) : null;
        if (register != null) {
            return new AddressCell(
                    register.number, 0, Bits.parse("bit " + bit.group(2)), register.shown, register.digits, null);
        }
        return GROUPED.matcher(word).matches() ? single(word.replaceAll("\\D", ""), hex) : null;
    }

    /** A number, and in brackets the same address in another numbering, or a count of registers. */
    private static @Nullable AddressCell item(String word, boolean hex) {
        Matcher item = SINGLE.matcher(word);
        AddressCell first = item.matches() ? single(item.group(1), hex) : null;
        if (first == null) {
            return null;
        }
        AddressCell bracketed = item.group(2) == null ? null : single(item.group(2), false);
        int count = item.group(3) == null ? 0 : Integer.parseInt(item.group(3));
        return new AddressCell(first.number, count, null, first.shown, first.digits, bracketed);
    }

    private static @Nullable AddressCell range(String word, boolean hex) {
        Matcher range = RANGE.matcher(word);
        AddressCell first = range.matches() ? item(range.group(1), hex) : null;
        AddressCell last = first == null ? null : first.next(range.group(2), hex);
        return first == null || last == null || first.upTo(last).count == 0 ? null : first.upTo(last);
    }

    /** Commas, slashes and spaces join only neighbours, since they may also group thousands. */
    private static @Nullable AddressCell neighbours(String word, boolean hex) {
        String[] items = BETWEEN.split(word, -1);
        AddressCell first = items.length > 1 ? item(items[0], hex) : null;
        for (int index = 1; first != null && index < items.length; index++) {
            AddressCell next = first.next(items[index], hex);
            if (next == null || next.number != first.number + index) {
                return null;
            }
        }
        return first == null ? null : first.counting(items.length);
    }

    /** Only the first number of a cell needs the mark of hex. */
    private @Nullable AddressCell next(String word, boolean hex) {
        return item(word, hex || shown == ImportOptions.Numbers.WIRE);
    }

    private static @Nullable AddressCell single(String word, boolean hex) {
        Matcher marked = MARKED_HEX.matcher(word);
        if (PREFIXED.matcher(word).matches()) {
            int number = (word.charAt(0) - '0') * 100_000 + Integer.parseInt(word.substring(2));
            return new AddressCell(number, 0, null, ImportOptions.Numbers.MODICON, 6, null);
        }
        if (marked.matches() || (hex && word.matches("\\p{XDigit}+"))) {
            String digits = marked.matches() ? Objects.requireNonNullElse(marked.group(1), marked.group(2)) : word;
            return new AddressCell(
                    Integer.parseInt(digits, 16), 0, null, ImportOptions.Numbers.WIRE, digits.length(), null);
        }
        return DECIMAL.matcher(word).matches()
                ? new AddressCell(Integer.parseInt(word), 0, null, null, word.length(), null)
                : null;
    }

    /** The range from this number to another, if that makes one. */
    AddressCell upTo(AddressCell last) {
        int length = last.number - number + 1;
        return length > 0 && length <= DataTable.SIZE ? counting(length) : this;
    }

    AddressCell counting(int registers) {
        return new AddressCell(number, registers, bits, shown, digits, bracketed);
    }

    /** Whether it can only be a Modicon number by counting on from 49999, as ioBroker does. */
    boolean runsOn() {
        return digits == 5 && number >= 50_000;
    }

    /** The Modicon number for a wire address. */
    AddressCell in(DataTable table) {
        return new AddressCell(table.modiconDigit() * 100_000 + number + 1, count, bits, shown, 6, bracketed);
    }

    /** The Modicon number of six digits for one that counts on from 40001. */
    AddressCell inSixDigits() {
        return number > 40_000 ? new AddressCell(number + 360_000, count, bits, shown, 6, bracketed) : this;
    }

    /** The table that it is in as a Modicon number, or null if it starts with no table's digit. */
    @Nullable
    DataTable modiconTable() {
        return Stream.of(DataTable.values())
                .filter(table -> table.modiconDigit() == number / perTable())
                .findFirst()
                .orElse(null);
    }

    /** Its wire address as a Modicon number. That of 40000 is -1. */
    int modiconAddress() {
        return number % perTable() - 1;
    }

    private int perTable() {
        return digits > 5 ? 100_000 : 10_000;
    }
}
