package pitot.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A HART master, which shares no code with the firmware. */
public final class Hart {
    /** The primary master's long address of an Aplisens transmitter with serial number 1. */
    public static final String FIRST = "BC 7D 00 00 01";

    private Hart() {}

    /** A reply's two status bytes and its data. */
    public record Response(int code, int status, String data) {
        public float floatAt(int offset) {
            return ByteBuffer.wrap(Frames.bytes(data)).getFloat(offset);
        }
    }

    /** A request to an address of one byte or of five. */
    public static byte[] request(String address, int command, String data) {
        String delimiter = address.length() == 2 ? "02" : "82";
        return frame(delimiter + address + Master.byteHex(command) + Master.byteHex(Frames.bytes(data).length) + data);
    }

    /** Five preambles, these bytes and their checksum. */
    public static byte[] frame(String hex) {
        int checksum = 0;
        for (byte value : Frames.bytes(hex)) {
            checksum ^= value & 0xFF;
        }
        return Frames.bytes("FF".repeat(5) + hex + Master.byteHex(checksum));
    }

    /** Takes a reply apart, and checks its layout. */
    public static Response parse(byte[] reply) {
        String[] parts = Frames.hex(reply).replaceFirst("^(FF )+", "").split(" ");
        assertThat(parts[0]).as("the delimiter").isIn("06", "86");
        int[] values =
                Stream.of(parts).mapToInt(part -> Integer.parseInt(part, 16)).toArray();
        int count = values[0] == 0x06 ? 3 : 7;
        assertThat(values).hasSize(count + values[count] + 2);
        assertThat(IntStream.of(values).reduce(0, (one, other) -> one ^ other))
                .as("the checksum")
                .isZero();
        return new Response(
                values[count + 1],
                values[count + 2],
                String.join(" ", Arrays.copyOfRange(parts, count + 3, parts.length - 1)));
    }

    /** Sends a command that must be answered to the {@link #FIRST} transmitter. */
    public static Response ask(VirtualBus bus, int command, String data) {
        return parse(bus.exchange(request(FIRST, command, data)));
    }

    public static Response ask(VirtualBus bus, int command) {
        return ask(bus, command, "");
    }

    /** Sends a command that must succeed, and whose reply must repeat its data. */
    public static void write(VirtualBus bus, int command, String data) {
        Response response = ask(bus, command, data);
        assertThat(response.code())
                .as("the response code of command %d", command)
                .isZero();
        assertThat(response.data()).isEqualTo(data);
    }

    public static String floats(float... values) {
        return IntStream.range(0, values.length)
                .mapToObj(index -> Frames.hex(values[index]))
                .collect(Collectors.joining(" "));
    }

    /** Packed ASCII, by way of a string of bits. */
    public static String packed(String text, int characters) {
        String bits = String.format("%-" + characters + "s", text)
                .chars()
                .mapToObj(character ->
                        Integer.toBinaryString(0x40 | character % 64).substring(1))
                .collect(Collectors.joining());
        return Stream.of(bits.split("(?<=\\G.{8})"))
                .map(eight -> Master.byteHex(Integer.parseInt(eight, 2)))
                .collect(Collectors.joining(" "));
    }
}
