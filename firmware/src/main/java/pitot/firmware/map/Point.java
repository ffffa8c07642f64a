package pitot.firmware.map;

import java.nio.charset.StandardCharsets;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import pitot.firmware.instrument.Input;
import pitot.firmware.measure.Unit;
import pitot.firmware.modbus.Encoding;
import pitot.firmware.modbus.NumberEncoding;

/**
 * One row of a map: a named value in one of the tables.
 *
 * @param alsoInput whether it is a holding register that the input registers have too
 * @param formerName another name under which an image may have its value; usually the name itself
 * @param value what it holds from the factory, as its encoding parses it
 * @param feed the input that it shows, if it shows one
 */
public record Point(
        DataTable table,
        boolean alsoInput,
        int address,
        String name,
        String formerName,
        Encoding encoding,
        Access access,
        String value,
        Limits limits,
        String unit,
        boolean persist,
        @Nullable Feed feed,
        String note) {

    /** A sign, a point, and the zeros or the exponent of a number that is very large or small. */
    private static final int NUMBER_TRIMMINGS = 24;

    /** An input, and the unit in which a point shows it. */
    public record Feed(Input input, Unit unit) {}

    /** A name as it is compared and stored. */
    public static String key(String name) {
        return name.toLowerCase(Locale.ROOT);
    }

    /** A copy with another factory value and other limits. */
    Point with(String factory, Limits allowed) {
        return new Point(
                table,
                alsoInput,
                address,
                name,
                formerName,
                encoding,
                access,
                factory,
                allowed,
                unit,
                persist,
                feed,
                note);
    }

    /** The room to allow for its name and value in an EEPROM image. */
    public int storedBytes() {
        if (!persist) {
            return 0;
        }
        // A byte of text takes up to two in the image. A number has up to five digits a register.
        int valueBytes = 5 * encoding.words();
        if (encoding instanceof NumberEncoding number) {
            valueBytes += number.isScaled() || !number.type().isWhole() ? NUMBER_TRIMMINGS : 1;
        }
        return 4 + key(name).getBytes(StandardCharsets.UTF_8).length + valueBytes;
    }
}
