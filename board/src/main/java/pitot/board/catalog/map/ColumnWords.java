package pitot.board.catalog.map;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import pitot.firmware.map.Access;
import pitot.firmware.map.DataTable;
import pitot.firmware.modbus.ByteOrder;
import pitot.firmware.modbus.NumberType;

/**
 * The words that one column takes, in any case, spacing and punctuation.
 *
 * @param <T> what a word means
 */
final class ColumnWords<T> {
    static final ColumnWords<Access> ACCESS = new ColumnWords<Access>("r, w or rw")
            .with(Access.R, "r", "ro", "read", "readonly")
            .with(Access.W, "w", "wo", "write", "writeonly")
            .with(Access.RW, "rw", "readwrite");

    static final ColumnWords<List<DataTable>> TABLE = new ColumnWords<List<DataTable>>(
                    "holding, input, holding+input, coil or discrete")
            .with(List.of(DataTable.HOLDING), "holding", "holdingregister", "holdingregisters")
            .with(List.of(DataTable.INPUT), "input", "inputregister", "inputregisters")
            .with(List.of(DataTable.HOLDING, DataTable.INPUT), "holdinginput", "inputholding")
            .with(List.of(DataTable.COIL), "coil", "coils")
            .with(List.of(DataTable.DISCRETE), "discrete", "discreteinput", "discreteinputs");

    static final ColumnWords<ByteOrder> ORDER = new ColumnWords<ByteOrder>("ABCD, CDAB, BADC or DCBA")
            .with(ByteOrder.ABCD, "abcd", "abcdefgh", "ab", "big", "bigendian")
            .with(ByteOrder.CDAB, "cdab", "ghefcdab", "wordswap")
            .with(ByteOrder.BADC, "badc", "badcfehg", "ba", "byteswap")
            .with(ByteOrder.DCBA, "dcba", "hgfedcba", "little", "littleendian");

    /** Spreadsheets write a truth value in their user's language. */
    static final ColumnWords<Boolean> FLAG = new ColumnWords<Boolean>("yes or no")
            .with(true, "yes", "y", "true", "on", "x", "wahr", "vrai", "verdadero", "vero", "waar", "prawda")
            .with(false, "no", "n", "false", "off", "falsch", "faux", "falso", "onwaar", "fa\u0142sz");

    static final ColumnWords<NumberType> TYPE = types();

    private final Map<String, T> meanings = new HashMap<>();
    private final String choices;

    private ColumnWords(String choices) {
        this.choices = choices;
    }

    boolean has(String word) {
        return meanings.containsKey(key(word));
    }

    /** A word's meaning, or an {@link IllegalArgumentException} that says what to write. */
    T parse(String word) {
        T meaning = meanings.get(key(word));
        if (meaning == null) {
            throw new IllegalArgumentException("write " + choices);
        }
        return meaning;
    }

    /** As the reader compares headings, but quick enough for every cell of a large map. */
    private static String key(String word) {
        StringBuilder key = new StringBuilder();
        for (char next : Normalizer.normalize(word, Normalizer.Form.NFKC).toCharArray()) {
            if (Character.isLetterOrDigit(next)) {
                key.append(Character.toLowerCase(next));
            }
        }
        return key.toString();
    }

    private ColumnWords<T> with(T meaning, String... words) {
        List.of(words).forEach(word -> meanings.put(word, meaning));
        return this;
    }

    private static ColumnWords<NumberType> types() {
        ColumnWords<NumberType> types = new ColumnWords<>("bool, int16, uint16, int32, uint32, int64, uint64, float32,"
                + " float64, bcd16, bcd32, bcd64, bit(n), bits(a..b), signed-bits(a..b) or string(n)");
        Stream.of(NumberType.values()).forEach(type -> types.with(type, type.toString()));
        return types;
    }
}
