package pitot.board.config;

import java.util.HexFormat;
import pitot.firmware.instrument.Options;

/**
 * A chip on I2C or SPI.
 *
 * @param address its I2C address, or its SPI chip select
 * @param settings those of {@link ChipType#settings}
 */
public record Chip(String name, ChipType type, int bus, int address, Options settings) {
    /** As in {@code I2C 1 address 0x48} or {@code SPI 0.1}. */
    public String place() {
        return type.isSpi() ? "SPI " + bus + "." + address : "I2C " + bus + " address " + hex(address);
    }

    public static String hex(int address) {
        return "0x" + HexFormat.of().withUpperCase().toHexDigits((byte) address);
    }

    @Override
    public String toString() {
        return "the " + type + " '" + name + "' at " + place();
    }
}
