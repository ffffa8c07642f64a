package pitot.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import pitot.firmware.modbus.Counters;

/** The reads and writes that tests make over and over. */
public final class Master {
    private Master() {}

    public static String byteHex(int value) {
        return String.format("%02X", value);
    }

    public static String wordHex(int value) {
        return String.format("%02X %02X", (value >> 8) & 0xFF, value & 0xFF);
    }

    /** Reads holding registers, which must succeed. */
    public static ByteBuffer read(VirtualBus bus, int address, int start, int count) {
        String reply = bus.ask(byteHex(address) + " 03 " + wordHex(start) + " " + wordHex(count));
        assertThat(reply).startsWith(byteHex(address) + " 03 " + byteHex(2 * count));
        return ByteBuffer.wrap(Frames.bytes(reply), 3, 2 * count).slice();
    }

    public static float readFloat(VirtualBus bus, int start) {
        return read(bus, 1, start, 2).getFloat();
    }

    public static int readInt16(VirtualBus bus, int start) {
        return read(bus, 1, start, 1).getShort();
    }

    /** Sends a request whose reply must repeat it. */
    public static void confirm(VirtualBus bus, String request) {
        assertThat(bus.ask(request)).isEqualTo(request);
    }

    public static int count(VirtualBus bus, String instrument, Counters.Counter counter) {
        return bus.station(instrument).context().counters().get(counter);
    }
}
