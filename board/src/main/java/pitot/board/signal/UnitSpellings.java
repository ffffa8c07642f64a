package pitot.board.signal;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import pitot.board.files.csv.Decimals;
import pitot.firmware.instrument.Words;
import pitot.firmware.measure.Quantity;
import pitot.firmware.measure.Unit;

/** The ways in which people and data loggers write units. */
final class UnitSpellings {
    /** Each line has a symbol, and then its other spellings as {@link #key} gives them. */
    private static final Map<String, String> SYMBOLS = symbols("""
            s sec secs second seconds sek sekunden с сек 秒
            ms msec millis millisecond milliseconds мс 毫秒
            us μs usec micros microseconds мкс
            min mins minute minutes minuten мин
            h hr hrs hour hours std stunden ч
            d day days tage
            Pa pascal pascals nm2 па 帕
            hPa гпа
            kPa kilopascal kilopascals kpad кпа 千帕
            MPa megapascal megapascals nmm2 мпа 兆帕
            bar bars bard бар 巴
            barg barü bargauge
            mbar millibar millibars мбар 毫巴
            psi psid lbin2 lbfin2
            atm атм
            kg/cm2 kgfcm2 kpcm2 кгссм2 кгсм2
            mmHg ммртст
            inWC inwg iwc iwg inaq
            mmWC mmwg mmws mmce mmca mmaq ммводст
            mH2O mwc mwg mws mce mca мводст
            ftH2O ftwc ftwg
            C celsius degc degreesc degreec degcelsius gradc oc 摄氏度
            F fahrenheit degf degreesf degreef
            K kelvin degk
            m metre metres meter meters м 米
            cm см
            mm мм
            ft feet
            in inch inches
            l litre litres liter liters л
            m3/h m3hr cmh м3ч
            l/h lph лч
            l/min lpm лмин
            l/s lps лс
            % pct percent
            V volt volts
            A amp amps ampere amperes
            W watt watts
            """);

    private static final Pattern IGNORED = Pattern.compile("[^\\p{L}\\p{N}%]");

    private UnitSpellings() {}

    /** The unit that some text spells, if it is one of this quantity's. */
    static Optional<Unit> find(String text, Quantity quantity) {
        String key = key(text);
        if (key.isEmpty()) {
            return Optional.empty();
        }
        // The Cyrillic letter is the symbol of both seconds and degrees Celsius.
        String symbol = key.equals("с") && quantity.find("C").isPresent() ? "C" : SYMBOLS.getOrDefault(key, "");
        return quantity.find(text.strip())
                .or(() -> quantity.units().stream()
                        .filter(unit -> isSpeltBy(unit.symbol(), key, text))
                        .findFirst())
                .or(() -> symbol.isEmpty() ? Optional.empty() : quantity.find(symbol));
    }

    /** Whether it spells a unit of any quantity. */
    static boolean isKnown(String text) {
        return SYMBOLS.containsKey(key(text))
                || Stream.of(Quantity.PRESSURE, Quantity.ABSOLUTE_PRESSURE)
                        .anyMatch(quantity -> find(text, quantity).isPresent());
    }

    /** Why some text is no unit of this quantity. */
    static String whyNot(String text, Quantity quantity) {
        if (isGauge(quantity) && find(text, Quantity.ABSOLUTE_PRESSURE).isPresent()) {
            return Words.quote(text) + " is an absolute pressure, and the sensor measures gauge pressure";
        }
        if (isAbsolute(quantity) && find(text, Quantity.PRESSURE).isPresent()) {
            return Words.quote(text) + " is a gauge pressure, and the sensor measures absolute pressure";
        }
        return Words.quote(text) + " is no unit that fits";
    }

    static boolean isGauge(Quantity quantity) {
        return quantity.units().equals(Quantity.PRESSURE.units());
    }

    static boolean isAbsolute(Quantity quantity) {
        return quantity.units().equals(Quantity.ABSOLUTE_PRESSURE.units());
    }

    static String list(Quantity quantity) {
        return Words.either(quantity.units().stream().map(Unit::symbol).toList());
    }

    /** A slash may be left out, as in {@code m3h}, but it may not be added: {@code m/s} is not {@code ms}. */
    private static boolean isSpeltBy(String symbol, String key, String text) {
        return key(symbol).equals(key) && (symbol.contains("/") || !text.contains("/"));
    }

    /** Its letters and digits, in lower case. An inch mark counts as "in". */
    private static String key(String text) {
        String plain = Decimals.plain(text.replace('º', '°')).toLowerCase(Locale.ROOT);
        return IGNORED.matcher(plain.replace("\"", "in")).replaceAll("").replaceFirst("(?<=.)(?:abs|absolute)$", "a");
    }

    private static Map<String, String> symbols(String table) {
        Map<String, String> symbols = new HashMap<>();
        table.lines()
                .map(line -> line.split(" ", -1))
                .forEach(words -> Stream.of(words).skip(1).forEach(spelling -> symbols.put(spelling, words[0])));
        return symbols;
    }
}
