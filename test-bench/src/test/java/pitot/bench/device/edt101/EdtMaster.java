package pitot.bench.device.edt101;

import static org.assertj.core.api.Assertions.assertThat;
import static pitot.bench.Master.byteHex;
import static pitot.bench.Master.wordHex;

import java.nio.ByteBuffer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import pitot.bench.BusSetup;
import pitot.bench.Delivery;
import pitot.bench.Master;
import pitot.bench.VirtualBus;

/** A master that knows one transducer's address, and uses the manual's register and coil numbers. */
record EdtMaster(VirtualBus bus, int address) {
    static final long MS = 1_000_000;
    static final long SECOND = 1000 * MS;

    /** One step of the temperature register, in degrees C. */
    static final double STEP = 150.0 / 65_535;

    /** A transducer at the address of the manual's examples. No wire time comes between a request and its effect. */
    static BusSetup setup() {
        return VirtualBus.with("edt101@17").delivery(Delivery.PTY);
    }

    static EdtMaster of(BusSetup setup) {
        return new EdtMaster(setup.start(), 0x11);
    }

    /** The formula of section 4.3.6. */
    static double celsius(int register) {
        return register / 65_535.0 * (100 - -50) + -50;
    }

    EdtMaster at(int otherAddress) {
        return new EdtMaster(bus, otherAddress);
    }

    EdtMaster after(long nanos) {
        bus.pause(nanos);
        return this;
    }

    EdtMaster until(long nanos) {
        assertThat(nanos).isGreaterThanOrEqualTo(bus.nowNanos());
        return after(nanos - bus.nowNanos());
    }

    /** Sends a function code and its data, and returns the whole reply. */
    String ask(String pdu) {
        return bus.ask(byteHex(address) + " " + pdu);
    }

    int[] read(int register, int count) {
        ByteBuffer data = Master.read(bus, address, register - 40_001, count);
        return IntStream.range(0, count).map(index -> data.getChar(2 * index)).toArray();
    }

    int read(int register) {
        return read(register, 1)[0];
    }

    /** Any number of registers, in pieces that fit the buffer. */
    int[] readAll(int register, int count) {
        return IntStream.iterate(0, done -> done < count, done -> done + 29)
                .flatMap(done -> IntStream.of(read(register + done, Math.min(29, count - done))))
                .toArray();
    }

    /** A float, by way of IEEE 754, whose exponent is 2 less and behind the sign. */
    float readFloat(int register) {
        int[] words = read(register, 2);
        int bits = (words[0] & 0x80) << 24 | ((words[0] >> 8) - 2) << 23 | (words[0] & 0x7F) << 16 | words[1];
        return words[0] == 0 && words[1] == 0 ? 0 : Float.intBitsToFloat(bits);
    }

    int status() {
        return read(40_083);
    }

    double temperature() {
        return celsius(read(40_082));
    }

    /** The procedure of figure 6, with a fixed wait. */
    double measure() {
        return force(5).after(120 * MS).temperature();
    }

    String tryWrite(int register, int... words) {
        return ask("10 " + wordHex(register - 40_001) + " " + wordHex(words.length) + " " + byteHex(2 * words.length)
                + IntStream.of(words).mapToObj(word -> " " + wordHex(word)).collect(Collectors.joining()));
    }

    EdtMaster write(int register, int... words) {
        assertThat(tryWrite(register, words))
                .isEqualTo(byteHex(address) + " 10 " + wordHex(register - 40_001) + " " + wordHex(words.length));
        return this;
    }

    String tryForce(int coil) {
        return ask("05 " + wordHex(coil - 1) + " FF 00");
    }

    EdtMaster force(int coil) {
        assertThat(tryForce(coil)).isEqualTo(byteHex(address) + " 05 " + wordHex(coil - 1) + " FF 00");
        return this;
    }

    EdtMaster enter(int password) {
        return write(40_067, password >>> 16, password);
    }

    EdtMaster store() {
        return force(2).after(10 * MS);
    }

    EdtMaster reset() {
        assertThat(tryForce(1)).isEmpty();
        return this;
    }

    EdtMaster powerCycle() {
        bus.powerCycle();
        return this;
    }
}
