package pitot.board.cli.datasheet;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import pitot.firmware.modbus.RegisterMap;

class RegisterRunTest {
    @Test
    void foldsNumberedRunsAndGapsButNotPairsOrUnlikeRegisters() {
        RegisterMap map = RegisterMap.ofRegisters("Registers");
        for (int sample = 1; sample <= 80; sample++) {
            map.float32(2 * sample, "sample-" + sample, () -> 0);
        }
        map.float32(162, "sample-81", () -> 0).unit("C");
        map.reserved(0, 1);
        map.uint16(200, "relay-1", () -> 0);
        map.uint16(201, "relay-2", () -> 0);
        map.uint16(203, "relay-3", () -> 0);
        assertThat(RegisterRun.of(map.registers()))
                .extracting(run -> run.span(Integer::toString) + " " + run.name())
                .containsExactly(
                        "0-1 reserved",
                        "2-160 sample-1 to sample-80",
                        "162 sample-81",
                        "200 relay-1",
                        "201 relay-2",
                        "203 relay-3");
    }
}
