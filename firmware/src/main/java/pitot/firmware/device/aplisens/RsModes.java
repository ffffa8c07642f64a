package pitot.firmware.device.aplisens;

import static pitot.firmware.modbus.ExceptionCode.ILLEGAL_DATA_VALUE;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import pitot.hal.LineSettings;
import pitot.hal.LineSettings.Format;

/**
 * Line settings as the bytes RS_mode_1 and RS_mode_2, taken as one 16-bit number (8.3.2.4).
 *
 * @param formatMask the bits of RS_mode_2 that the model looks at for the character format
 * @param formatBits what those bits are for each format
 */
public record RsModes(int formatMask, Map<Format, Integer> formatBits) {
    /** The speeds for bit 5 upwards. */
    static final List<Integer> SPEEDS = List.of(1200, 2400, 4800, 9600, 19_200, 28_800, 38_400, 57_600, 115_200);

    private static final int FIRST_SPEED_BIT = 5;

    List<Format> formats() {
        return formatBits.keySet().stream().sorted().toList();
    }

    int encode(LineSettings line) {
        return (1 << (FIRST_SPEED_BIT + SPEEDS.indexOf(line.baud()))) | formatBits.getOrDefault(line.format(), 0);
    }

    LineSettings decode(int modes) {
        int speedBits = (modes >> FIRST_SPEED_BIT) & ((1 << SPEEDS.size()) - 1);
        if (Integer.bitCount(speedBits) != 1) {
            throw ILLEGAL_DATA_VALUE.because("exactly one speed bit must be set");
        }
        Format format = formats().stream()
                .filter(candidate -> Objects.equals(formatBits.get(candidate), modes & formatMask))
                .findFirst()
                .orElseThrow(() -> ILLEGAL_DATA_VALUE.because("the parity bits name no format"));
        return new LineSettings(SPEEDS.get(Integer.numberOfTrailingZeros(speedBits)), format);
    }
}
