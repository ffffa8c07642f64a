package pitot.board.signal;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import pitot.board.files.csv.CsvException;
import pitot.board.files.csv.Decimals;
import pitot.board.files.csv.Row;
import pitot.firmware.instrument.Words;
import pitot.firmware.measure.Quantity;
import pitot.firmware.measure.Unit;

/**
 * Reads the unit out of a column's name: {@code Pressure (bar)}, {@code P_psig}, {@code PressureBar}, {@code time_ms}.
 * A name that may hold a unit which is not known is refused, because the values would be wrong with no sign of it.
 */
final class Heading {
    private static final int MAX_LENGTH = 200;
    private static final int MAX_UNIT_WORDS = 4;
    private static final int MAX_SHORT_WORD = 4;
    private static final Pattern BRACKETS = Pattern.compile("[(\\[{<]((?:[^()\\[\\]{}<>]|\\(\\w{1,3}\\))+)[)\\]}>]");

    /** Words for what is measured. A unit may be joined to the longer ones, as in {@code pressurebar}. */
    private static final String LONG_SUBJECTS = "pressure|pression|pressione|presión|druck|давление|temperature?|"
            + "температура|flowrate|flow|level|depth|timestamp|time|elapsed|value";

    private static final String SUBJECTS = LONG_SUBJECTS + "|pres|press|d?p|temp|t|ts|q|zeit|время|压力|温度|流量|时间";

    /** A word ends at a sign, at a change of script, and before a capital that follows a small letter. */
    private static final Pattern WORD = Pattern.compile("(?iu:" + LONG_SUBJECTS + ")(?=\\p{L}{2})"
            + "|\\p{IsHan}{2}|[%\"]|°?(?:\\p{Lu}(?=\\p{Lu}\\p{Ll})|\\p{Lu}*+[\\p{Ll}\\d]*+(?<=[\\p{L}\\d]))|\\p{L}+");

    /** Short words that say where or how something is measured. */
    private static final Pattern ORDINARY = Pattern.compile("in|out|of|the|and|to|from|no|nr|id|tag|ch|avg|mean|min|max"
            + "|last|now|new|old|set|sp|pv|val|act|real|true|meas|calc|cal|corr|comp|filt|sim|ref|test|log|data|low|lo"
            + "|high|hi|up|down|top|mid|left|main|line|pipe|tank|pump|well|head|loop|feed|air|gas|oil|fuel|cold|hot"
            + "|room|cpu|amb|sys|diff|stat|rate|unix|utc|gmt|date|ist|soll|ein|aus|vor|nach|вход|[a-eg]|[ivx]{2,4}|\\d+"
            + "|\\p{L}{1,4}\\d{2,}\\p{L}?|(?!in|ft|[cdmn]?m|[xe])\\p{L}{1,4}\\d|" + SUBJECTS);

    /** Words and parts of words that belong to units, counts and factors. */
    private static final Pattern UNIT_LIKE = Pattern.compile("(?:milli|kilo|mega|micro|nano|centi|hecto).*"
            + "|.*(?:h2o|[cm]m2|in2|pascal|torr|[帕巴斤升]).*|.{0,2}(?:bar|psi)[adg]?|x\\d+|\\d+x|%|mv|ma|raw|adc"
            + "|gp[mh]|s?cf[mh]|(?:volt|amp|ampere|count|gallon|pound|ounce|tick|permille|rankine|dyne|newton"
            + "|atmosphere|tenth|hundredth|cubic|scaled|percent)s?");

    private static final Pattern FACTOR = Pattern.compile("[*×^] ?\\d|/ ?10|\\b0[.,]\\d");
    private static final Pattern ABSOLUTE = Pattern.compile("abs|absolute?|absolue|абс|绝压");
    private static final Pattern GAUGE = Pattern.compile("gauge|gage|rel|relative?|изб|表压");

    private final Row header;
    private final String name;
    private final Quantity quantity;
    private final String key;
    private final List<String> subject;

    private Heading(Row header, String name, Quantity quantity, String key, String subject) {
        this.subject = List.of(subject.split("[-_]", -1));
        this.header = header;
        this.name = name;
        this.quantity = quantity;
        this.key = key;
    }

    /**
     * The unit that a column's name gives, if any.
     *
     * @param key the setting that would overrule it
     * @param subject the name of what the column holds, whose words are no unit
     */
    static Optional<Unit> unitOf(Row header, int column, Quantity quantity, String key, String subject) {
        String cell = header.cell(column);
        Heading heading = new Heading(header, Decimals.plain(cell.replace('º', '°')), quantity, key, subject);
        if (heading.name.length() > MAX_LENGTH) {
            throw heading.doubt(cell);
        }
        return heading.unit();
    }

    static CsvException unknown(Row row, String symbol, Quantity quantity, String key) {
        return row.error(
                UnitSpellings.whyNot(symbol, quantity) + "; add " + key + "= with " + UnitSpellings.list(quantity));
    }

    private Optional<Unit> unit() {
        List<MatchResult> words = WORD.matcher(name)
                .results()
                .filter(word -> !word.group().isEmpty())
                .toList();
        words.forEach(word -> checkZero(lower(word)));
        Matcher factor = FACTOR.matcher(name);
        if (factor.find()) {
            throw doubt(name.substring(factor.start()));
        }
        checkZero(name.matches("(?is).*\\(a\\).*") ? "abs" : name.matches("(?is).*\\(g\\).*") ? "gauge" : "");
        Matcher brackets = BRACKETS.matcher(name);
        while (brackets.find()) {
            String inside = brackets.group(1).strip();
            Optional<Unit> unit = UnitSpellings.find(inside, quantity);
            if (unit.isPresent()) {
                return unit;
            }
            String word = inside.toLowerCase(Locale.ROOT).replace(".", "");
            if (!word.matches("[ag]|avg|mean|utc|" + ABSOLUTE + "|" + GAUGE)) {
                throw unknown(header, inside, quantity, key);
            }
        }
        return unitAmong(words);
    }

    private Optional<Unit> unitAmong(List<MatchResult> words) {
        List<Unit> found = new ArrayList<>();
        int index = 0;
        while (index < words.size()) {
            int count = unitWords(words, index);
            if (count == 0) {
                checkOtherWord(words, index++);
                continue;
            }
            String text = text(words, index, count);
            Unit unit = UnitSpellings.find(text, quantity).orElseThrow(() -> unknown(header, text, quantity, key));
            checkNoPrefix(words, index);
            if (!unit.equals(quantity.bareUnit()) && count == 1) {
                checkNoLabel(words, index);
            }
            found.add(unit);
            index += count;
        }
        if (found.stream().distinct().count() > 1) {
            throw doubt(name);
        }
        return found.stream().findFirst();
    }

    /** How many words from this one on spell a unit, which may be one that the quantity refuses. */
    private int unitWords(List<MatchResult> words, int index) {
        boolean pressure = UnitSpellings.isGauge(quantity) || UnitSpellings.isAbsolute(quantity);
        String first = lower(words.get(index));
        for (int count = Math.min(MAX_UNIT_WORDS, words.size() - index); count > 0; count--) {
            String text = text(words, index, count);
            // The words of 'P a' are no pascal, and those of 'in mbar' are no inch.
            boolean other = count > 1 ? isSubject(first) : first.equals("in") && index + 1 < words.size();
            if (!other
                    && (UnitSpellings.find(text, quantity).isPresent()
                            || (pressure && text.length() > 3 && isPressure(text)))) {
                return count;
            }
        }
        return 0;
    }

    private static boolean isPressure(String text) {
        return UnitSpellings.find(text, Quantity.PRESSURE)
                .or(() -> UnitSpellings.find(text, Quantity.ABSOLUTE_PRESSURE))
                .isPresent();
    }

    /** Refuses a unit that is only the end of another, as in {@code kV} and {@code daPa}. */
    private void checkNoPrefix(List<MatchResult> words, int index) {
        if (index > 0 && between(words, index).isEmpty()) {
            MatchResult before = words.get(index - 1);
            if (before.group().matches("[cdhkmnu\u03BC]|da") && !isSubject(before.group())) {
                throw doubt(name.substring(before.start()));
            }
        }
    }

    /** Refuses a unit that may be a label instead, as in {@code Probe K} and {@code atm pressure}. */
    private void checkNoLabel(List<MatchResult> words, int index) {
        MatchResult word = words.get(index);
        boolean joined = index > 0
                && (name.startsWith("_", word.start() - 1)
                        || (words.get(index - 1).end() == word.start() && isSubject(lower(words.get(index - 1))))
                        || between(words, index).matches(".*[,/].*")
                        || lower(words.get(index - 1)).equals("in"));
        boolean last = index == words.size() - 1;
        boolean leads = index == 0
                && !last
                && isSubject(lower(words.get(1)))
                && word.group().length() < 4;
        if (leads || (word.group().length() == 1 && !joined)) {
            throw header.error("the " + word.group() + " of " + Words.quote(name) + " may be a unit or a label; add "
                    + key + "=UNIT");
        }
    }

    /** Refuses a word that is no known unit, but looks like one or stands where one would. */
    private void checkOtherWord(List<MatchResult> words, int index) {
        String word = lower(words.get(index));
        if (isSubject(word)) {
            return;
        }
        if (UNIT_LIKE.matcher(word).matches() || word.startsWith("°")) {
            throw doubt(words.get(index).group());
        }
        if (!standsWhereAUnitWould(words, index) || isOrdinary(word)) {
            return;
        }
        boolean announced = between(words, index).matches(".*[,/].*")
                || (index == words.size() - 1 && lower(words.get(index - 1)).matches("in|en"));
        if (announced || mayBeASymbol(word) || UnitSpellings.isKnown(word)) {
            throw doubt(name.substring(words.get(index).start()));
        }
    }

    /** Behind the last word for what is measured, or at the end of a name that has no such word. */
    private boolean standsWhereAUnitWould(List<MatchResult> words, int index) {
        int last = IntStream.range(0, words.size())
                .filter(at -> isSubject(lower(words.get(at))))
                .max()
                .orElse(Math.max(0, words.size() - 2));
        return index > last;
    }

    private boolean isSubject(String word) {
        return word.matches(SUBJECTS) || subject.contains(word);
    }

    /** Where there is only one unit, such as V, the danger is its multiples. A Chinese word is always short. */
    private boolean mayBeASymbol(String word) {
        if (quantity.units().size() == 1) {
            String symbol = quantity.bareUnit().symbol().toLowerCase(Locale.ROOT);
            return word.replaceFirst("^[kmgu\u03BC]", "").equals(symbol.replaceFirst("^[kmgu\u03BC](?=.)", ""));
        }
        return word.length() <= MAX_SHORT_WORD && !Character.isIdeographic(word.codePointAt(0));
    }

    private static boolean isOrdinary(String word) {
        return ORDINARY.matcher(word).matches()
                || ABSOLUTE.matcher(word).matches()
                || GAUGE.matcher(word).matches();
    }

    /** Refuses a word that says absolute for a gauge sensor, or the reverse. */
    private void checkZero(String word) {
        if (UnitSpellings.isGauge(quantity) && ABSOLUTE.matcher(word).matches()) {
            throw header.error(Words.quote(name) + " is an absolute pressure, and the sensor measures gauge pressure;"
                    + " add " + key + "=UNIT to play the numbers as they are");
        }
        if (UnitSpellings.isAbsolute(quantity) && GAUGE.matcher(word).matches()) {
            throw header.error(Words.quote(name) + " is a gauge pressure, and the sensor measures absolute pressure;"
                    + " add " + key + "=UNIT to play the numbers as they are");
        }
    }

    private CsvException doubt(String text) {
        return header.error(
                "the " + Words.quote(text) + " of " + Words.quote(name) + " may be a unit that pitot does not"
                        + " know; add " + key + "= with " + UnitSpellings.list(quantity));
    }

    private String text(List<MatchResult> words, int index, int count) {
        return name.substring(
                words.get(index).start(), words.get(index + count - 1).end());
    }

    /** The signs between a word and the one before it. */
    private String between(List<MatchResult> words, int index) {
        return name.substring(words.get(index - 1).end(), words.get(index).start());
    }

    private static String lower(MatchResult word) {
        return word.group().toLowerCase(Locale.ROOT);
    }
}
