package pitot.firmware.rtu;

import static org.assertj.core.api.Assertions.assertThat;
import static pitot.firmware.rtu.TestPort.HEX;
import static pitot.firmware.rtu.TestPort.MS;
import static pitot.firmware.rtu.TestPort.sealed;

import java.util.List;
import org.junit.jupiter.api.Test;
import pitot.hal.LineError;

/** A port that delivers a zero for each damaged character or break, and counts it. */
class CountedErrorsTest {
    /** Function 08 has no fixed length, so with a zero behind it, it would pass as a longer request. */
    private static final String LOOPBACK = sealed("01 08 00 00 12 34");

    private static final String READ = sealed("01 03 00 02 00 02");

    private final TestPort port = new TestPort();
    private final Receiver receiver =
            new Receiver(port, new LinkOptions(new RxLatency(36, 0), false, ReplyMode.EARLIEST), port, 0);
    private long now;

    @Test
    void breakBehindARequestOfAnyLengthIsNoPartOfIt() {
        assertThat(receive(LOOPBACK + " 00", LineError.BREAK, 1)).containsExactly(LOOPBACK);
        assertThat(receive(LOOPBACK + " 00", LineError.BREAK, 0)).containsExactly(LOOPBACK + " 00");
        assertThat(receive("00 " + LOOPBACK + " 00", LineError.BREAK, 2)).containsExactly(LOOPBACK);
        assertThat(receive("00 " + LOOPBACK + " 00", LineError.BREAK, 1)).containsExactly(LOOPBACK + " 00");
    }

    @Test
    void frameIsVoidOnlyIfTheZerosAroundItAreTooFewForTheDamage() {
        assertThat(receive("00 " + READ + " 00", LineError.PARITY, 2)).containsExactly(READ);
        assertThat(receive("00 " + READ + " 00", LineError.PARITY, 3)).containsExactly("PARITY 8");
    }

    @Test
    void bytesWithNoZeroAreNotDamaged() {
        assertThat(receive("01 02 03 04", LineError.FRAMING, 1)).containsExactly("BAD_CRC 4");
        assertThat(receive(sealed("01 11"), LineError.FRAMING, 1)).containsExactly(sealed("01 11"));
    }

    @Test
    void noiseWithAZeroIsPutDownToWhatWasCounted() {
        for (LineError error : List.of(LineError.PARITY, LineError.FRAMING, LineError.BREAK)) {
            assertThat(receive("01 02 00 04", error, 1)).containsExactly(error + " 4");
        }
        assertThat(receive("00 " + READ, LineError.FRAMING, 2)).containsExactly("FRAMING 8");
    }

    @Test
    void errorsOfDifferentKindsAddUp() {
        assertThat(receiveWithFramingError("01 02 00 00", LineError.PARITY)).containsExactly("FRAMING 4");
        assertThat(receiveWithFramingError("01 02 00 00", LineError.BREAK)).containsExactly("FRAMING 4");
        assertThat(receiveWithFramingError("00 " + READ, LineError.PARITY)).containsExactly("FRAMING 8");
    }

    @Test
    void shortestFrameMayHaveABreakBehindItWhateverCameBefore() {
        assertThat(receive("55" + " 55".repeat(7), LineError.BREAK, 0)).containsExactly("BAD_CRC 8");
        assertThat(receive(sealed("01 64") + " 00", LineError.BREAK, 1)).containsExactly(sealed("01 64"));
    }

    @Test
    void errorsBeforeAReceptionAreNoPartOfIt() {
        receiver.poll(receiver.deadlineNanos());
        receiver.countErrors(LineError.PARITY, 1);
        assertThat(receive(READ, LineError.PARITY, 0)).containsExactly(READ);
        deliver("55");
        receiver.countErrors(LineError.PARITY, 1);
        receiver.forget();
        assertThat(receive(READ, LineError.PARITY, 0)).containsExactly(READ);
    }

    private List<String> receive(String hex, LineError error, int count) {
        deliver(hex);
        return endWith(error, count);
    }

    private List<String> receiveWithFramingError(String hex, LineError other) {
        deliver(hex);
        receiver.countErrors(LineError.FRAMING, 1);
        return endWith(other, 1);
    }

    private void deliver(String hex) {
        byte[] bytes = HEX.parseHex(hex);
        now += 5000 * MS;
        receiver.receive(bytes, 0, bytes.length, now);
    }

    private List<String> endWith(LineError error, int count) {
        receiver.countErrors(error, count);
        receiver.poll(receiver.deadlineNanos());
        return port.take();
    }
}
