package pitot.board.run;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import pitot.board.config.RigPlan;
import pitot.firmware.instrument.Plan;
import pitot.firmware.instrument.Station;
import pitot.firmware.modbus.Encodings;
import pitot.firmware.modbus.FunctionCode;
import pitot.firmware.modbus.Register;
import pitot.firmware.modbus.RegisterMap;
import pitot.firmware.rtu.Frame;

/**
 * Has the JVM load and link what a request needs, which would otherwise make the first reply late by milliseconds. The
 * requests go to a twin of each model on a {@link DryBus}, so no real setting, counter or output knows of them.
 */
final class WarmUp {
    /** The JVM compiles a method at about its 256th call, which should not fall on the way to the first reply. */
    private static final int ROUNDS = 260;

    private static final int MAX_LINES = 400;

    /** Long enough for a twin to get over a restart that the last request has caused. */
    private static final long REST_NANOS = 5_000_000_000L;

    private static final int LAST_BIT_FUNCTION = 0x02;
    private static final int LAST_READ_FUNCTION = 0x04;
    private static final int BLOCK_WORDS = 16;

    /** What follows a function code: the basic identification, and zeros and ones of the lengths that makers use. */
    private static final List<String> GUESSES =
            List.of("0E0100", "00", "01", "010000", "00000000", "0000000000", "0101010101");

    private static final HexFormat HEX = HexFormat.of();

    private final DryBus bus;
    private final Station twin;
    private final Frame request = new Frame();
    private final byte[] bytes = new byte[Frame.MAX_LENGTH];

    private WarmUp(Plan plan) {
        bus = new DryBus(List.of(plan));
        twin = bus.stations().get(0);
    }

    /** Runs on a thread of its own, while the ports are opened. */
    static CompletableFuture<Void> begin(RigPlan rig) {
        List<Plan> plans =
                rig.buses().stream().flatMap(bus -> bus.plans().stream()).toList();
        return CompletableFuture.runAsync(() -> run(plans), task -> new Thread(task, "warm-up").start());
    }

    static void run(List<Plan> plans) {
        Set<String> done = new HashSet<>();
        for (Plan plan : plans) {
            if (done.add(plan.model().name())) {
                WarmUp warmUp = new WarmUp(plan);
                warmUp.repeatOneRead();
                // The compiler works meanwhile. What it has made is slow at its first use, so more reads follow.
                new WarmUp(plan).tryEveryFunction();
                warmUp.readEveryLine();
            }
        }
    }

    /**
     * Returns a read of a twin that can be repeated at any time, and allocates nothing. It brings the code that a reply
     * needs back into the processor's caches. For a plugin it does nothing.
     */
    static Runnable dryRead(Plan plan) {
        if (isPlugin(plan)) {
            return () -> {};
        }
        WarmUp warmUp = new WarmUp(plan);
        return warmUp.findAnsweredRead() ? () -> warmUp.bus.exchange(warmUp.bytes, warmUp.request.length()) : () -> {};
    }

    /** Leaves it as the last request. */
    private boolean findAnsweredRead() {
        bus.pause(REST_NANOS);
        for (FunctionCode function : twin.instrument().functions().rows()) {
            for (String hex : readsFor(function)) {
                Frame reply = send(function.code(), hex);
                if (reply.length() > 0 && reply.function() == function.code()) {
                    return true;
                }
            }
        }
        return false;
    }

    private void repeatOneRead() {
        if (findAnsweredRead()) {
            for (int round = 0; round < ROUNDS; round++) {
                bus.exchange(bytes, request.length());
            }
        }
    }

    /** Alone, and as the start of a block. A long map is read only so far. */
    private void readEveryLine() {
        for (FunctionCode function : twin.instrument().functions().rows()) {
            for (String hex : readsFor(function)) {
                send(function.code(), hex);
            }
        }
    }

    /** None, unless the function is a read. */
    private List<String> readsFor(FunctionCode function) {
        if (function.code() > LAST_READ_FUNCTION) {
            return List.of();
        }
        boolean bits = function.code() <= LAST_BIT_FUNCTION;
        return twin.instrument().maps().stream()
                .flatMap(map -> map.registers().stream())
                .filter(line -> line.encoding().label().equals(Encodings.BIT.label()) == bits)
                .limit(MAX_LINES)
                .flatMap(line -> Stream.of(readOf(line, wordsOf(line)), readOf(line, BLOCK_WORDS)))
                .toList();
    }

    /** Each function gets all the data, whether they suit it or not: a refusal should be quick too. */
    private void tryEveryFunction() {
        List<String> data = new ArrayList<>();
        for (RegisterMap map : twin.instrument().maps()) {
            map.registers().stream().findFirst().ifPresent(line -> data.addAll(dataFor(line)));
            map.registers().stream()
                    .filter(Register::isWritable)
                    .findFirst()
                    .ifPresent(line -> data.addAll(dataFor(line)));
        }
        data.addAll(GUESSES);
        for (FunctionCode function : twin.instrument().functions().rows()) {
            if (function.code() <= LAST_READ_FUNCTION
                    || !isPlugin(twin.context().plan())) {
                for (String hex : data) {
                    bus.pause(REST_NANOS);
                    send(function.code(), hex);
                }
            }
        }
    }

    /** A plugin may act on more than its wiring, so its twin is only read. */
    private static boolean isPlugin(Plan plan) {
        return !plan.personality().getClass().getClassLoader().equals(WarmUp.class.getClassLoader());
    }

    /** The data of a read of one line, which also writes a register; of a write of ones; and of a coil's two states. */
    private static List<String> dataFor(Register line) {
        int words = wordsOf(line);
        String address = HEX.toHexDigits((short) line.address());
        String ones = HEX.toHexDigits((byte) (2 * words)) + "0001".repeat(words);
        return List.of(readOf(line, words), readOf(line, words) + ones, address + "0000", address + "FF00");
    }

    private static String readOf(Register line, int quantity) {
        return HEX.toHexDigits((short) line.address()) + HEX.toHexDigits((short) quantity);
    }

    private static int wordsOf(Register line) {
        return Math.min(line.encoding().words(), 4);
    }

    private Frame send(int function, String hex) {
        request.clear();
        request.add(twin.instrument().address());
        request.add(function);
        for (byte value : HEX.parseHex(hex)) {
            request.add(value);
        }
        request.seal();
        request.copyTo(bytes);
        return bus.exchange(bytes, request.length());
    }
}
