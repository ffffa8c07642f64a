package pitot.hal.chip;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** A 24Cxx EEPROM with two address bytes. */
public final class Eeprom24 {
    private static final int READ_BYTES = 256;
    private static final long POLL_MICROS = 1000;
    /** A write cycle takes 5 ms, during which the chip acknowledges nothing. */
    private static final int POLLS = 25;

    private final I2cDevice chip;
    private final Delay delay;
    private final int capacity;
    private final int pageBytes;

    /** A chip of 8, 16, 32 or 64 KiB. */
    public Eeprom24(I2cDevice chip, Delay delay, int capacity) {
        this.chip = chip;
        this.delay = delay;
        this.capacity = capacity;
        this.pageBytes = capacity <= 8192 ? 32 : capacity <= 32_768 ? 64 : 128;
    }

    public int capacity() {
        return capacity;
    }

    public byte[] read(int offset, int length) throws IOException {
        requireRoom(offset + length);
        ByteBuffer bytes = ByteBuffer.allocate(length);
        while (bytes.hasRemaining()) {
            send(offset + bytes.position(), new byte[0]);
            bytes.put(chip.read(Math.min(READ_BYTES, bytes.remaining())));
        }
        return bytes.array();
    }

    /** Writes page by page, since a longer write would wrap. A protected chip fails silently, so each is read back. */
    public void write(int offset, byte[] bytes) throws IOException {
        requireRoom(offset + bytes.length);
        int done = 0;
        while (done < bytes.length) {
            int address = offset + done;
            int length = Math.min(bytes.length - done, pageBytes - address % pageBytes);
            byte[] page = Arrays.copyOfRange(bytes, done, done + length);
            send(address, page);
            if (!Arrays.equals(read(address, length), page)) {
                throw new IOException("it does not keep what is written, as when its WP pin is high");
            }
            done += length;
        }
    }

    private void send(int address, byte[] data) throws IOException {
        byte[] message = ByteBuffer.allocate(2 + data.length)
                .putShort((short) address)
                .put(data)
                .array();
        for (int poll = 0; ; poll++) {
            try {
                chip.write(message);
                return;
            } catch (IOException busy) {
                if (poll == POLLS) {
                    throw busy;
                }
                delay.micros(POLL_MICROS);
            }
        }
    }

    private void requireRoom(int end) throws IOException {
        if (end > capacity) {
            throw new IOException("it holds only " + capacity + " bytes");
        }
    }
}
