package pitot.hal.chip;

import java.io.IOException;

/** Microchip's 10-bit ADC, with each of its eight inputs against ground. */
public final class Mcp3008 {
    public static final int SPI_MODE = 0;

    private static final byte START = 0x01;
    private static final int SINGLE_ENDED = 0x80;
    /** The chip sends a zero just before its result. */
    private static final int NULL_BIT = 0x04;

    private final SpiDevice chip;
    private final double referenceVolts;

    public Mcp3008(SpiDevice chip, double referenceVolts) {
        this.chip = chip;
        this.referenceVolts = referenceVolts;
    }

    public double volts(int channel) throws IOException {
        byte[] reply = chip.transfer(START, (byte) (SINGLE_ENDED | channel << 4), (byte) 0);
        if ((reply[1] & NULL_BIT) != 0) {
            throw new IOException("it does not answer");
        }
        return ((reply[1] & 0x03) << 8 | (reply[2] & 0xFF)) * referenceVolts / 1024;
    }
}
