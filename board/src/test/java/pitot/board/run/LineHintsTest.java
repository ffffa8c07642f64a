package pitot.board.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pitot.board.config.Pin;
import pitot.board.linux.port.ScriptedPort;
import pitot.board.port.PortKind;
import pitot.firmware.instrument.BusObserver;
import pitot.firmware.rtu.EdgeMatch;
import pitot.firmware.rtu.Frame;
import pitot.firmware.rtu.FrameError;
import pitot.hal.LineSettings;

class LineHintsTest {
    private static final Frame WHOLE = frame("01030002000265CB");
    private static final Frame GARBLED = frame("E0FE00");
    private static final long MINUTE = 60_000_000_000L;

    private final List<String> log = new ArrayList<>();
    private final ScriptedPort port = new ScriptedPort(PortKind.PTY, "9600-8E1");
    private final LineHints hints = new LineHints(port, new Pin(23, true), log::add);

    @ParameterizedTest
    @CsvSource({
        "9600-8E1, PARITY, true, probably has odd parity or none",
        "9600-8O1, PARITY, true, probably has even parity or none",
        "9600-8N1, FRAMING, true, probably has even or odd parity",
        "9600-8E1, PARITY, false, another parity or speed",
        "9600-8E1, FRAMING, false, probably has another speed",
        "9600-8N1, BAD_CRC, false, probably has another speed",
        "9600-8E1, BREAK, false, A and B are swapped"
    })
    void badFramesInARowGetOneLineWithTheLikelyCause(String line, FrameError error, boolean goodCrc, String words) {
        port.configure(LineSettings.parse(line));
        for (int minute = 0; minute < 60; minute++) {
            hints.discarded(goodCrc ? WHOLE : GARBLED, error, minute * MINUTE);
        }
        assertThat(log).singleElement().asString().contains("ttyTEST has " + line, words);
    }

    @Test
    void noiseBetweenGoodFramesAndFaultsOfTimingGetNone() {
        for (int round = 0; round < 10; round++) {
            hints.discarded(GARBLED, FrameError.FRAMING, 0);
            hints.discarded(GARBLED, FrameError.FRAMING, 0);
            hints.received(WHOLE, 0);
        }
        for (int round = 0; round < 10; round++) {
            hints.discarded(WHOLE, FrameError.BROKEN, 0);
        }
        assertThat(log).isEmpty();
    }

    @Test
    void modbusAsciiIsLoggedOnceAndTheSpeedIsNotBlamed() {
        BusObserver logs = new BusLog(port, log::add).andThen(hints);
        for (int round = 0; round < 10; round++) {
            logs.discarded(frame("3A30313033303030303030303146420D0A"), FrameError.BAD_CRC, 0);
        }
        assertThat(log).singleElement().asString().contains("seems to speak Modbus ASCII");
    }

    @Test
    void aFaultThatComesAndGoesIsLoggedEveryTenMinutesAtMost() {
        for (int minute = 0; minute < 25; minute++) {
            hints.received(WHOLE, minute * MINUTE);
            for (int frame = 0; frame < 3; frame++) {
                hints.discarded(GARBLED, FrameError.FRAMING, minute * MINUTE);
            }
        }
        assertThat(log).hasSize(3);
    }

    @Test
    void eachReasonToFallBackAndAnOverrunAreLoggedOnce() {
        for (int round = 0; round < 5; round++) {
            hints.edgesChecked(EdgeMatch.MATCHED);
            hints.edgesChecked(EdgeMatch.NO_EDGES);
            hints.edgesChecked(EdgeMatch.LOST);
            hints.discarded(new Frame(), FrameError.OVERRUN, 0);
        }
        assertThat(log).hasSize(3);
        assertThat(log.get(0)).contains("judged by rx-latency", "check the jumper", "GPIO23");
        assertThat(log.get(1)).contains("events were lost");
        assertThat(log.get(2)).contains("lost characters");
    }

    private static Frame frame(String hex) {
        return new Frame().set(HexFormat.of().parseHex(hex), 0, hex.length() / 2);
    }
}
