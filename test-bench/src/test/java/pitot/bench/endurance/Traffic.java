package pitot.bench.endurance;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import pitot.bench.Frames;
import pitot.bench.Master;

/** A seeded mix of transactions and line faults. It knows each reply from the manuals and from what it has written. */
final class Traffic {
    /** The apc2000 reads 50 only while the plant's oscillator keeps its energy and can read a register. */
    static final String RIG = """
            plant-step: 1ms
            plant:
              x: {start: 1, rate: v}
              v: {start: 0, rate: -x}
              healthy: abs(x * x + v * v - 1) < 1e-6 and register("sge25", "pressure") == 3.5
            buses:
              - virtual: ttyPITOT
                tcp: 0
                reply: instant
                instruments:
                  - {model: sge25, address: 1, inputs: {pressure: 3.5}}
                  - {model: apc2000, address: 2, inputs: {pressure: {plant: 50 * healthy}}}
                  - {model: generic-pt, address: 3, inputs: {pressure: 250}}
                  - {model: edt101, address: 4}
                  - {model: pem500, address: 5}
            """;

    /** More than t3.5 at 9600 baud. */
    private static final long SILENCE_MILLIS = 5;

    private static final String BUS_ERRORS = "01 64 88";

    private final Random random = new Random(1);
    private final Map<String, Integer> tally = new TreeMap<>();
    private int zeroOffset;
    private float damping;
    private int emptyPipeOhms = -1;

    private record Pair(String request, String reply) {}

    /** One transaction, and before one in 200 something else on the line. */
    void step(SoakMaster master) throws IOException, InterruptedException {
        if (random.nextInt(200) == 0) {
            disturb(master);
        }
        int lot = random.nextInt(1000);
        if (lot < 50) {
            Pair read = read();
            if (lot == 0) {
                count("TCP connections dropped in a request");
                master.reconnect();
            }
            count("reads over TCP");
            assertThat(master.askOverTcp(read.request())).isEqualTo(read.reply());
        } else {
            Pair pair = lot < 52 ? storedWrite() : lot < 150 ? write() : lot < 200 ? refusal() : serialRead();
            master.expect(pair.request(), pair.reply());
        }
    }

    @Override
    public String toString() {
        return tally.toString();
    }

    private Pair serialRead() {
        count("reads");
        return read();
    }

    private Pair read() {
        return switch (random.nextInt(emptyPipeOhms < 0 ? 5 : 6)) {
            case 0 -> new Pair("01 03 00 02 00 02", "01 03 04 " + Frames.hex(3.5f));
            case 1 -> new Pair("01 64 00", "01 64 00 " + Frames.hex(damping));
            case 2 -> new Pair("02 03 00 02 00 02", "02 03 04 " + Frames.hex(50f));
            case 3 -> new Pair("03 04 00 0C 00 01", "03 04 02 " + Master.wordHex(zeroOffset));
            // In standby an edt101 has measured nothing.
            case 4 -> new Pair("04 03 00 51 00 01", "04 03 02 00 00");
            default -> new Pair("05 03 13 EF 00 02", "05 03 04 00 00 " + Master.wordHex(emptyPipeOhms));
        };
    }

    private Pair write() {
        count("writes to RAM");
        String request = "03 " + newZeroOffset();
        return new Pair(request, request);
    }

    private Pair storedWrite() {
        count("stored writes");
        if (random.nextBoolean()) {
            damping = random.nextInt(60);
            String request = "01 65 00 " + Frames.hex(damping);
            return new Pair(request, request);
        }
        emptyPipeOhms = random.nextInt(0x10000);
        return new Pair("05 10 13 EF 00 02 04 00 00 " + Master.wordHex(emptyPipeOhms), "05 10 13 EF 00 02");
    }

    private Pair refusal() {
        count("refusals");
        return random.nextBoolean()
                ? new Pair("02 03 00 40 00 01", "02 83 02")
                : new Pair("03 06 00 01 00 08", "03 86 03");
    }

    private String newZeroOffset() {
        zeroOffset = (zeroOffset + 1 + random.nextInt(999)) % 1000;
        return "06 00 0C " + Master.wordHex(zeroOffset);
    }

    private void disturb(SoakMaster master) throws IOException, InterruptedException {
        byte[] frame = Frames.frame("03 06 00 0C 7F FF");
        switch (random.nextInt(5)) {
            case 0 -> {
                frame[random.nextInt(frame.length)] ^= (byte) (1 << random.nextInt(8));
                spoil(master, "flipped bits", frame);
            }
            case 1 -> spoil(master, "cut frames", Arrays.copyOf(frame, 1 + random.nextInt(frame.length - 1)));
            case 2 -> {
                byte[] noise = new byte[1 + random.nextInt(200)];
                random.nextBytes(noise);
                spoil(master, "bursts of noise", noise);
            }
            case 3 -> {
                master.send(Frames.frame("63 03 00 00 00 01"));
                Thread.sleep(SILENCE_MILLIS);
                spoil(master, "neighbours' frames with a stray byte", Frames.bytes("55"));
            }
            default -> {
                count("broadcasts");
                String before = master.askOverTcp("03 03 00 0C 00 01");
                master.send(Frames.frame("00 " + newZeroOffset()));
                awaitChange(master, "03 03 00 0C 00 01", before);
            }
        }
    }

    private void spoil(SoakMaster master, String kind, byte[] bytes) throws IOException, InterruptedException {
        count(kind);
        String before = master.askOverTcp(BUS_ERRORS);
        master.send(bytes);
        awaitChange(master, BUS_ERRORS, before);
    }

    /**
     * A pty keeps no silences: on a busy machine, pitot would read a fault and the next request as one. So this asks
     * over TCP whether pitot has seen it, and then keeps the silence.
     */
    private static void awaitChange(SoakMaster master, String request, String before)
            throws IOException, InterruptedException {
        do {
            Thread.sleep(SILENCE_MILLIS);
        } while (master.askOverTcp(request).equals(before));
        Thread.sleep(SILENCE_MILLIS);
    }

    private void count(String kind) {
        tally.merge(kind, 1, Integer::sum);
    }
}
