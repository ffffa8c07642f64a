package pitot.tools.importer.list;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pitot.board.files.csv.CsvReader;
import pitot.firmware.instrument.Words;
import pitot.tools.importer.entry.Findings;
import pitot.tools.importer.entry.Origin;

/**
 * Works out what each column holds. The user's word comes first. Types, tables and access are known by their contents,
 * since a heading such as "Type" may stand over any of them. The others are known by their headings.
 */
final class ColumnFinder {
    private static final double MOST = 0.6;
    private static final Pattern POWER_OF_TEN = Pattern.compile("[-x*]?(1/)?(10*([.,]0+)?|0[.,]0*1)");
    private static final Set<Role> KNOWN_BY_CONTENTS = Set.of(Role.ADDRESS, Role.NAME, Role.NOTE, Role.TABLE);

    private final Section section;
    private final MakerWords words;
    private final Findings findings;
    private final List<List<String>> samples = new ArrayList<>();
    private final Map<Role, List<Integer>> places = new EnumMap<>(Role.class);
    private final Set<Role> given = EnumSet.noneOf(Role.class);
    private final BitSet taken = new BitSet();
    private int secondAddress = CsvReader.NONE;

    ColumnFinder(Section section, MakerWords words, Findings findings) {
        this.section = section;
        this.words = words;
        this.findings = findings;
        IntStream.range(0, section.width())
                .forEach(column -> samples.add(section.sample().rows().stream()
                        .map(row -> row.cell(column))
                        .filter(cell -> !Sheet.isBlank(cell))
                        .toList()));
    }

    Columns find() {
        findings.choices().columns().forEach(this::takeGiven);
        takeByHeading(Role.UNIT);
        takeByContents(Role.TABLE, this::isTable);
        takeByContents(Role.TYPE, cell -> words.types().isKnown(cell) || isTable(cell));
        takeByContents(Role.ACCESS, AccessWords::isAccess);
        takeAddress();
        Stream.of(Role.values())
                .filter(role -> !KNOWN_BY_CONTENTS.contains(role))
                .forEach(this::takeByHeading);
        takeTypesAmongTables();
        takeWordsForFactors();
        takeUnknownTables();
        takeUnheaded();
        takeNames();
        return new Columns(section, places, given, secondAddress);
    }

    private boolean isTable(String cell) {
        return !words.tables().allOf(cell).isEmpty() || words.tables().isUnwanted(cell);
    }

    /** One column may give a coil's table and a register's type. A column of types is read for both. */
    private void takeTypesAmongTables() {
        List<Integer> tables = places.getOrDefault(Role.TABLE, List.of());
        if (isOpen(Role.TYPE)
                && !tables.isEmpty()
                && share(tables.get(0), cell -> !isTable(cell) && words.types().isKnown(cell)) > 0) {
            places.put(Role.TYPE, places.remove(Role.TABLE));
        }
    }

    /** If no column has factors, one of words under a plain heading still says that the counts are not the values. */
    private void takeWordsForFactors() {
        for (Role role : Scales.ROLES) {
            headed(role)
                    .filter(column -> isOpen(role) && role != Role.DECIMALS)
                    .filter(column -> heading(column).split("[ _]+", -1).length <= 2)
                    .findFirst()
                    .ifPresent(column -> take(role, column));
        }
    }

    private void takeGiven(String roleName, String column) {
        Origin origin = section.sheet().origin();
        String wanted = roleName.equalsIgnoreCase("register") ? "address" : roleName;
        List<String> names = Stream.of(Role.values()).map(Role::toString).toList();
        Role role = Stream.of(Role.values())
                .filter(each -> each.toString().equalsIgnoreCase(wanted))
                .findFirst()
                .orElseThrow(() -> origin.refusal(
                        "--column has no role " + Words.quote(roleName) + "; " + Words.suggest(roleName, names)));
        List<String> headings = section.header().cells();
        int place = IntStream.range(0, samples.size())
                .filter(index -> column.equals(Integer.toString(index + 1)))
                .findFirst()
                .orElse(
                        headings.contains(column)
                                ? headings.indexOf(column)
                                : headings.stream().map(CsvReader::key).toList().indexOf(CsvReader.key(column)));
        given.add(role);
        places.put(role, List.of());
        if (place != CsvReader.NONE && !column.isEmpty()) {
            boolean isCode = role == Role.TABLE
                    && share(place, cell -> !TableWords.functions(cell).isEmpty()) >= MOST;
            take(isCode && share(place, this::isTable) < MOST ? Role.FUNCTION : role, place);
        } else if (!column.matches("none|")) {
            throw origin.refusal("it has no column " + Words.quote(column) + "; give a number from 1 to "
                    + samples.size()
                    + (headings.isEmpty()
                            ? ""
                            : ", or "
                                    + Words.either(headings.stream()
                                            .filter(cell -> !cell.isEmpty())
                                            .map(Words::quote)
                                            .toList())));
        }
    }

    private void takeByHeading(Role role) {
        if (isOpen(role)) {
            headed(role).filter(column -> fits(role, column)).findFirst().ifPresent(column -> take(role, column));
        }
    }

    private void takeByContents(Role role, Predicate<String> isWord) {
        if (isOpen(role)) {
            free().filter(column -> share(column, isWord) >= MOST && Role.NAME.rank(heading(column)) > 2)
                    .filter(column -> role.rank(heading(column)) < Role.UNLIKE || speaksForItself(column, role, isWord))
                    .min(Comparator.comparingInt(column -> role.rank(heading(column))))
                    .ifPresent(column -> take(role, column));
        }
    }

    /** With no heading to say so, a column of W may be watts, and one with some "Input" may be of groups. */
    private boolean speaksForItself(int column, Role role, Predicate<String> isWord) {
        return 2 * samples.get(column).size() >= sampleRows()
                && share(column, "W"::equals) < 1
                && (role == Role.TYPE || share(column, isWord) > 0.9 || Role.TYPE.rank(heading(column)) < Role.UNLIKE);
    }

    /** Whether a column has what its heading promises. */
    private boolean fits(Role role, int column) {
        return switch (role) {
            case FUNCTION -> share(column, cell -> !TableWords.functions(cell).isEmpty()) >= MOST;
            case ACCESS -> share(column, cell -> AccessWords.isKnown(cell, CsvReader.key(heading(column)))) >= MOST;
            case LENGTH, UNIT_ID, DECIMALS -> share(column, cell -> cell.matches("\\d{1,3}(\\.0| ?\\p{L}+)?")) >= MOST;
            case UNIT -> share(column, cell -> cell.matches("\\d{1,3}")) < 1;
            case BIT ->
                share(column, cell -> cell.matches("16|32|64")) < MOST
                        && share(column, cell -> Bits.inColumn(cell) != null) >= 0.5;
            case SCALE, DIVISOR, EXPONENT ->
                share(column, cell -> Factors.isFactor(cell) || Scales.isExplained(cell, findings)) > 0.3;
            case COUNTS -> share(column, cell -> cell.matches("-?\\d+")) >= MOST;
            case OFFSET -> distinct(column) < Math.max(4, sampleRows() / 2);
            case ORDER, WORD_ORDER, SIGNED, PERSIST -> distinct(column) <= 8;
            case INPUT -> share(column, cell -> cell.matches("[a-z][a-z0-9-]+") && AccessWords.flag(cell) == null) == 1;
            case VALUE -> role.rank(heading(column)) == 1 || share(column, ListNumbers::isRange) < 0.2;
            default -> true;
        };
    }

    /** Of two columns with the same addresses in different numberings, the one that says the most is read. */
    private void takeAddress() {
        int first = headed(Role.ADDRESS).filter(this::hasAddresses).findFirst().orElseGet(this::unheadedAddress);
        if (given.contains(Role.ADDRESS) || first == CsvReader.NONE) {
            return;
        }
        int second = free().filter(column -> column != first && areSameAddresses(first, column))
                .findFirst()
                .orElse(CsvReader.NONE);
        boolean swap = second != CsvReader.NONE && Numbering.saysMore(section, second, first);
        take(Role.ADDRESS, swap ? second : first);
        if (second != CsvReader.NONE) {
            secondAddress = swap ? first : second;
            taken.set(secondAddress);
        } else {
            headed(Role.ADDRESS)
                    .filter(other -> hasAddresses(other) && !countsRows(other) && 2 * distinct(other) > sampleRows())
                    .findFirst()
                    .ifPresent(other -> findings.report()
                            .ask(
                                    section.sheet().origin(),
                                    Columns.label(section, first) + " and " + Columns.label(section, other)
                                            + " have different addresses; choose one, as in --column address="
                                            + (first + 1)));
        }
    }

    /** The one column of numbers that nearly all differ, apart from a column of row numbers. */
    private int unheadedAddress() {
        List<Integer> all = free().filter(column -> mayBeAddress(column) && distinct(column) > sampleRows() * MOST)
                .toList();
        List<Integer> others =
                all.stream().filter(column -> !countsRows(column)).toList();
        List<Integer> found = others.isEmpty()
                ? all.stream()
                        .filter(column -> !CsvReader.key(heading(column)).matches("index|idx|no|nr|item|row"))
                        .toList()
                : others;
        return found.size() == 1 || (found.size() == 2 && areSameAddresses(found.get(0), found.get(1)))
                ? found.get(0)
                : CsvReader.NONE;
    }

    private boolean mayBeAddress(int column) {
        return hasAddresses(column) && (!Role.isHeading(heading(column)) || isAddressHeading(column));
    }

    private boolean isAddressHeading(int column) {
        return Role.ADDRESS.rank(heading(column)) < Role.UNLIKE || Role.OFFSET.rank(heading(column)) < Role.UNLIKE;
    }

    private boolean areSameAddresses(int first, int second) {
        return mayBeAddress(second)
                && (!countsRows(second) || isAddressHeading(second))
                && (Numbering.relation(section, first, second) != null
                        || Numbering.relation(section, second, first) != null);
    }

    private boolean hasAddresses(int column) {
        boolean hex = AddressCell.isHex(section, column)
                || "16".equals(findings.choices().meanings().bases().get("address"));
        return share(column, cell -> AddressCell.parse(cell, hex) != null) >= 0.5;
    }

    /** Whether it runs 1, 2, 3 or 0, 1, 2, as a column of row numbers does. */
    private boolean countsRows(int column) {
        List<String> cells = samples.get(column);
        int start = cells.indexOf("0") == 0 ? 0 : 1;
        return IntStream.range(0, cells.size())
                .allMatch(index -> cells.get(index).equals(Integer.toString(start + index)));
    }

    /**
     * A column of tables may have words that are not known yet. Numbers are a question, since 3 is the function that
     * reads holding registers, and also the first digit of the input registers.
     */
    private void takeUnknownTables() {
        if (!isOpen(Role.TABLE)
                || places.containsKey(Role.FUNCTION)
                || words.tables().hasDefault()) {
            return;
        }
        headed(Role.TABLE).findFirst().ifPresent(column -> {
            if (share(column, cell -> !TableWords.functions(cell).isEmpty()) < MOST
                    || share(column, this::isTable) > 0) {
                take(Role.TABLE, column);
                return;
            }
            String code = samples.get(column).get(0);
            findings.report()
                    .ask(
                            section.sheet().origin(),
                            Columns.label(section, column) + " has " + Words.quote(code)
                                    + ", which is no table's name; give --column table=" + (column + 1)
                                    + " if it has function codes, or else say what each is, as in "
                                    + MakerWords.option("--table", code, "input"));
        });
    }

    /** Factors and units are known by their contents too, where no heading says what a column is. */
    private void takeUnheaded() {
        for (int column :
                free().filter(column -> !Role.isHeading(heading(column))).toList()) {
            boolean factors = share(column, cell -> POWER_OF_TEN.matcher(cell).matches()) > 0.9 && distinct(column) > 1;
            boolean unscaled = isOpen(Role.SCALE) && isOpen(Role.DIVISOR);
            if (factors && unscaled && section.header().number() == 0) {
                take(Role.SCALE, column);
            } else if (factors && unscaled) {
                findings.report()
                        .assume(
                                section.sheet().origin(),
                                Columns.label(section, column) + " holds no factors; if it does, give --column scale="
                                        + (column + 1) + " or divisor=" + (column + 1));
            } else if (isOpen(Role.UNIT) && share(column, ListNumbers::isUnit) > 0.4) {
                take(Role.UNIT, column);
            }
        }
    }

    /** A column in which few names differ holds groups, and not names. */
    private void takeNames() {
        if (isOpen(Role.NAME)) {
            List<Integer> names = headed(Role.NAME).filter(this::hasNames).toList();
            if (names.isEmpty()) {
                names = free().filter(column -> hasNames(column)
                                && share(column, cell -> cell.chars().anyMatch(Character::isLetter)) > MOST)
                        .filter(column -> 2 * samples.get(column).size() > sampleRows())
                        .limit(1)
                        .toList();
            }
            for (int column : names) {
                take(Role.NAME, column);
                if (samples.get(column).size() > sampleRows() * 0.9) {
                    break;
                }
            }
        }
        takeByHeading(Role.NOTE);
    }

    private boolean hasNames(int column) {
        return Role.NAME.rank(heading(column)) == 1
                || distinct(column) > samples.get(column).size() * 0.25;
    }

    private void take(Role role, int column) {
        places.merge(
                role,
                List.of(column),
                (before, more) -> Stream.concat(before.stream(), more.stream()).toList());
        taken.set(column);
    }

    /** A list has one column of factors, in whichever form. */
    private boolean isOpen(Role role) {
        return Scales.ROLES.contains(role)
                ? Scales.ROLES.stream().noneMatch(places::containsKey)
                : !places.containsKey(role);
    }

    private Stream<Integer> free() {
        return IntStream.range(0, samples.size())
                .filter(column -> !taken.get(column) && !samples.get(column).isEmpty())
                .boxed();
    }

    /** The free columns whose headings fit a role, the best first. */
    private Stream<Integer> headed(Role role) {
        return free().filter(column -> role.rank(heading(column)) < Role.UNLIKE)
                .sorted(Comparator.comparingInt(column -> role.rank(heading(column))));
    }

    private String heading(int column) {
        return section.header().cell(column);
    }

    private int sampleRows() {
        return section.sample().rows().size();
    }

    private long distinct(int column) {
        return samples.get(column).stream().distinct().count();
    }

    private double share(int column, Predicate<String> test) {
        List<String> cells = samples.get(column);
        return (double) cells.stream().filter(test).count() / Math.max(1, cells.size());
    }
}
