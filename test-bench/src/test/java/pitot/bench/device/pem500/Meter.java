package pitot.bench.device.pem500;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static pitot.bench.Master.byteHex;
import static pitot.bench.Master.wordHex;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pitot.bench.Frames;
import pitot.bench.Master;
import pitot.bench.VirtualBus;
import pitot.firmware.instrument.Fault;
import pitot.hal.AnalogIn;

/** A PEM-500 on a virtual bus, addressed by the manual's decimal numbers. */
record Meter(VirtualBus bus) {
    static final String NAME = "pem500";

    /** The flow, in m3/h, at 1 m/s in DN50. */
    static final double DN50 = 7.068583470577035;

    static Meter with(String... inputs) {
        return new Meter(VirtualBus.with(NAME).set(inputs).start());
    }

    ByteBuffer words(int number, int count) {
        return Master.read(bus, 5, number - 1, 2 * count);
    }

    int whole(int number) {
        return words(number, 1).getInt();
    }

    double real(int number) {
        return words(number, 1).getFloat();
    }

    /** Writes words, each an Integer or a Double, and returns the exception code or 0. */
    int tryWrite(int number, Number... values) {
        ByteBuffer data = ByteBuffer.allocate(4 * values.length);
        for (Number value : values) {
            data.putInt(value instanceof Integer ? value.intValue() : Float.floatToIntBits(value.floatValue()));
        }
        String head = "05 10 " + wordHex(number - 1) + " " + wordHex(2 * values.length);
        return outcome(bus.ask(head + " " + byteHex(data.capacity()) + " " + Frames.hex(data.array())), head);
    }

    Meter write(int number, Number... values) {
        assertThat(tryWrite(number, values)).as("writing %d", number).isZero();
        return this;
    }

    boolean coil(int number) {
        String reply = bus.ask("05 01 " + wordHex(number - 1) + " 00 01");
        assertThat(reply).isIn("05 01 01 00", "05 01 01 01");
        return reply.endsWith("1");
    }

    int tryCoil(int number, boolean on) {
        String request = "05 05 " + wordHex(number - 1) + (on ? " FF 00" : " 00 00");
        return outcome(bus.ask(request), request);
    }

    Meter on(int... numbers) {
        for (int number : numbers) {
            assertThat(tryCoil(number, true)).as("setting %d", number).isZero();
        }
        return this;
    }

    Meter off(int number) {
        assertThat(tryCoil(number, false)).isZero();
        return this;
    }

    /** Moves inputs, and waits one measuring cycle. */
    Meter set(String... inputs) {
        Stream.of(inputs).forEach(bus::set);
        return after(0.5);
    }

    Meter after(double seconds) {
        bus.pause((long) (seconds * 1e9));
        return this;
    }

    Meter fault(Fault fault, boolean present) {
        bus.wiring(NAME).setFault(fault, present);
        return after(0.5);
    }

    /** Has the flow, in m3/h, follow a signal. */
    void flowFollows(AnalogIn signal) {
        bus.wiring(NAME).set(bus.station(NAME).context().plan().model().inputs().get(0), signal);
    }

    double output(String name) {
        return bus.output(NAME, name);
    }

    long pulses() {
        return bus.pulses(NAME, "pulse");
    }

    List<String> screen() {
        return List.of(
                StandardCharsets.US_ASCII.decode(words(7000, 16)).toString().split("(?<=\\G.{16})"));
    }

    /** An archive's entry as the manual prints it. */
    String entry(int window, int address) {
        byte[] bytes = new byte[8];
        write(window, address).words(window + 2, 2).get(bytes);
        return Frames.hex(bytes);
    }

    /** Every event, as type/parameter. */
    List<String> events() {
        return IntStream.rangeClosed(1, whole(5504))
                .mapToObj(address -> Frames.bytes(entry(8000, address)))
                .map(bytes -> bytes[6] + "/" + bytes[5])
                .toList();
    }

    private static int outcome(String reply, String success) {
        if (reply.equals(success)) {
            return 0;
        }
        assertThat(reply).matches("05 (85|90) 0.");
        return Integer.parseInt(reply.substring(6));
    }
}
