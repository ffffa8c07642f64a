package pitot.hal.chip;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** A write wraps within its page, and for 5 ms afterwards the chip acknowledges nothing. */
public final class Eeprom24Model extends ChipModel implements I2cDevice {
    public final byte[] cells;
    public volatile boolean writeProtected;
    private final int pageBytes;
    private int address;
    private long busyUntilMicros;

    public Eeprom24Model(int capacity, int pageBytes) {
        this.cells = new byte[capacity];
        this.pageBytes = pageBytes;
        Arrays.fill(cells, (byte) 0xFF);
    }

    @Override
    public void write(byte... bytes) throws IOException {
        acknowledge();
        address = ByteBuffer.wrap(bytes).getChar() % cells.length;
        for (int index = 2; index < bytes.length && !writeProtected; index++) {
            cells[address] = bytes[index];
            address = address / pageBytes * pageBytes + (address + 1) % pageBytes;
            busyUntilMicros = nowMicros + 5000;
        }
    }

    @Override
    public byte[] read(int length) throws IOException {
        acknowledge();
        byte[] bytes = new byte[length];
        for (int index = 0; index < length; index++) {
            bytes[index] = cells[address];
            address = (address + 1) % cells.length;
        }
        return bytes;
    }

    @Override
    void acknowledge() throws IOException {
        super.acknowledge();
        if (nowMicros < busyUntilMicros) {
            throw new IOException("Remote I/O error");
        }
    }
}
