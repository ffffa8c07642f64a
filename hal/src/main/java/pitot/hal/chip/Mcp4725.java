package pitot.hal.chip;

import java.io.IOException;

/** Microchip's 12-bit DAC. Its own EEPROM, which holds the level at power-up, is never written. */
public final class Mcp4725 {
    private static final int CODES = 4096;

    private final I2cDevice chip;
    private final double supplyVolts;

    public Mcp4725(I2cDevice chip, double supplyVolts) {
        this.chip = chip;
        this.supplyVolts = supplyVolts;
    }

    /** Puts out the nearest level that it has. */
    public void write(double volts) throws IOException {
        long code = Math.max(0, Math.min(CODES - 1, Math.round(volts / supplyVolts * CODES)));
        chip.write((byte) (code >> 8), (byte) code);
    }
}
