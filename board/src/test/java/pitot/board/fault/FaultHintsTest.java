package pitot.board.fault;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pitot.firmware.device.edt101.Edt101;
import pitot.firmware.device.genericpt.GenericPt;
import pitot.firmware.device.sge25.Sge25;
import pitot.firmware.instrument.Plan;

class FaultHintsTest {
    private static final List<Plan> PLANS =
            List.of(Plan.of(new Sge25()), Plan.of(new Edt101()), Plan.of(new GenericPt()));

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "bad-crc | tcp | Modbus TCP never get bad-crc",
                "sge25:cut | tcp | Modbus TCP never get cut",
                "gap | tcp | Modbus TCP never get gap",
                "noise | tcp | Modbus TCP never get noise",
                "wrong-transaction | none | only Modbus TCP has a transaction id",
                "disconnect | none | no TCP server",
                "edt101:oscillator | none | no edt101 notices",
                "oscillator | none | no edt101 or generic-pt notices",
                "late,function=8,register=2 | none | function 8 names no register"
            })
    void faultThatMayNeverShowSaysWhy(String fault, String server, String cause) {
        assertThat(hints(server).of(FaultSpec.parse(fault)).orElseThrow()).contains(cause);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "bad-crc | none",
                "bad-crc | rtu-tcp",
                "no-reply | tcp",
                "disconnect | tcp",
                "disconnect | rtu-tcp",
                "sge25:oscillator | none",
                "edt101:refuse | none",
                "sensor | none",
                "late,function=8 | none",
                "late,function=3,register=2 | none"
            })
    void faultThatAppliesHasNoHint(String fault, String server) {
        assertThat(hints(server).of(FaultSpec.parse(fault))).isEmpty();
    }

    private static FaultHints hints(String server) {
        return new FaultHints(PLANS, server.equals("tcp"), server.equals("rtu-tcp"));
    }
}
