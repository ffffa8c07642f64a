package pitot.firmware.modbus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import pitot.firmware.modbus.Counters.Counter;
import pitot.firmware.rtu.FrameError;
import pitot.firmware.rtu.FrameListener;

/** The standard functions, by section 6 of the Modbus Application Protocol: their limits, and their trace. */
class FunctionsTest {
    private final TestMaster master = new TestMaster();
    private final FunctionTable functions = master.functions;
    private final Counters counters = new Counters();

    @Test
    void coilsArePackedFromTheLowestBit() {
        RegisterMap coils = coils(2000);
        List<FunctionCode> rows = List.of(
                functions.readCoils(coils),
                functions.readDiscreteInputs(coils),
                functions.writeCoil(coils),
                functions.writeCoils(coils));
        assertThat(functions.rows()).isEqualTo(rows);
        master.play("""
                0F 00 13 00 0A 02 CD 01 -> 0F 00 13 00 0A
                01 00 13 00 0A -> 01 02 CD 01
                02 00 14 00 08 -> 02 01 E6
                01 00 13 00 09 -> 01 02 CD 01 | 9 from 0x0013 | c19=1 c20=0 c21=1 c22=1 c23=0 c24=0 c25=1 c26=1 c27=1
                05 00 14 FF 00 -> 05 00 14 FF 00 | at 0x0014 | wrote c20=1
                05 00 13 00 00 -> 05 00 13 00 00 | at 0x0013 | wrote c19=0
                01 00 13 00 02 -> 01 01 02
                0F 00 01 00 02 01 02 -> 0F 00 01 00 02 | 2 from 0x0001 | wrote c1=0 c2=1
                05 00 13 00 01 -> 85 03
                0F 00 00 00 09 01 FF -> 8F 03
                0F 00 00 00 08 01 FF 00 -> 8F 03
                01 00 00 00 00 -> 81 03
                01 00 00 07 D1 -> 81 03
                01 07 CF 00 02 -> 81 02
                01 00 00 00 01 00 -> 81 03
                """);
        assertThat(master.ask("01 00 00 07 D0")).startsWith("01 FA");
        assertThat(master.ask("0F 00 00 07 B0 F6" + " 00".repeat(246))).isEqualTo("0F 00 00 07 B0");
        assertThat(master.ask("0F 00 00 07 B1 F7" + " 00".repeat(247))).isEqualTo("8F 03");
        coils.oneFieldOnly();
        master.play("01 07 CF 00 02 -> 81 03\n01 07 CE 00 02 -> 01 01 00");
    }

    @Test
    void registersAreReadAndWrittenUpToTheStandardsLimits() {
        RegisterMap map = registers(130);
        List<FunctionCode> rows = List.of(
                functions.readHoldingRegisters(map),
                functions.readInputRegisters(map),
                functions.writeRegister(map),
                functions.writeRegisters(map),
                functions.maskWriteRegister(map),
                functions.readWriteRegisters(map));
        assertThat(functions.rows()).isEqualTo(rows);
        master.play("""
                06 00 04 00 12 -> 06 00 04 00 12 | at 0x0004 | wrote r4=18
                16 00 04 00 F2 00 25 -> 16 00 04 00 F2 00 25 | at 0x0004, and 0x00F2, or 0x0025 | wrote r4=23
                10 00 01 00 02 04 00 0A 01 02 -> 10 00 01 00 02 | 2 from 0x0001 | wrote r1=10 r2=258
                04 00 02 00 03 -> 04 06 01 02 00 00 00 17 | 3 from 0x0002 | r2=258 r3=0 r4=23
                17 00 01 00 01 00 01 00 01 02 00 07 -> 17 02 00 07 | read 1 from 0x0001, write 1 from 0x0001 | \
                wrote r1=7; read r1=7
                17 00 81 00 02 00 01 00 01 02 00 08 -> 97 02
                03 00 01 00 01 -> 03 02 00 07
                17 00 81 00 01 00 02 00 01 02 00 08 -> 17 02 00 00
                03 00 00 00 7E -> 83 03
                10 00 01 00 02 02 00 0A -> 90 03
                10 00 01 00 -> 90 03
                07 -> 87 01
                """);
        assertThat(master.ask("03 00 00 00 7D")).startsWith("03 FA");
        assertThat(master.ask("10 00 00 00 7B F6" + " 00".repeat(246))).isEqualTo("10 00 00 00 7B");
        assertThat(master.ask("17 00 00 00 01 00 00 00 79 F2" + " 00".repeat(242)))
                .isEqualTo("17 02 00 00");
    }

    @Test
    void broadcastIsIgnoredObeyedOrAnsweredAsTheRowSays() {
        RegisterMap map = registers(1);
        FunctionCode row = functions.writeRegister(map);
        master.ask(0, "06 00 00 00 01");
        assertThat(map.at(0).read()).isZero();
        assertThat(row.onBroadcast(FunctionCode.Broadcast.OBEYED).broadcast()).isEqualTo(FunctionCode.Broadcast.OBEYED);
        assertThat(master.ask(0, "06 00 00 00 02")).isEmpty();
        assertThat(master.reply.isIgnored()).isFalse();
        assertThat(map.at(0).read()).isEqualTo(2);
        row.onBroadcast(FunctionCode.Broadcast.ANSWERED);
        assertThat(master.ask(0, "06 00 00 00 03")).isEqualTo("06 00 00 00 03");
    }

    @Test
    void tableKnowsItsLengthsAndWhichFunctionReachesAMap() {
        RegisterMap map = registers(2);
        RegisterMap coils = coils(3);
        assertThat(functions.readInputRegisters(map).name()).isEqualTo("read input registers");
        functions.writeRegisters(map);
        functions.writeCoil(coils);
        assertThat(IntStream.of(0x04, 0x10, 0x03, 0x80).map(functions::requestLength))
                .containsExactly(8, FrameListener.UNKNOWN, FrameListener.UNKNOWN, FrameListener.UNKNOWN);
        assertThat(functions.standardFunctionOf(map)).hasValue(4);
        assertThat(functions.standardFunctionOf(coils)).hasValue(5);
        assertThat(writeRequest(map, 1, "00 09"))
                .startsWith("11 10 00 01 00 01 02 00 09 ")
                .hasSize(32);
        assertThat(writeRequest(coils, 2, "00 01")).startsWith("11 05 00 02 FF 00 ");
        assertThat(writeRequest(coils, 2, "00 00")).startsWith("11 05 00 02 00 00 ");
        functions.writeRegister(map);
        assertThat(writeRequest(map, 1, "00 03")).isEqualTo("11 06 00 01 00 03 9A 9B");
        functions.remove(0x10);
        assertThat(writeRequest(map, 1, "00 00 00 03"))
                .as("too long for function 6")
                .isEmpty();
    }

    @Test
    void eachCounterHasItsSubFunction() {
        assertThat(functions.diagnostics(new Diagnostics(counters)).code()).isEqualTo(8);
        List.of(FrameError.BAD_CRC, FrameError.TOO_LONG, FrameError.OVERRUN, FrameError.PARITY, FrameError.BROKEN)
                .forEach(counters::count);
        List.of(ExceptionCode.DEVICE_BUSY, ExceptionCode.ILLEGAL_FUNCTION, ExceptionCode.DEVICE_FAILURE)
                .forEach(counters::count);
        assertThat(counters.get(Counter.CRC_ERRORS)).isEqualTo(1);
        assertThat(master.ask(0, "08 00 0A 00 00")).as("no broadcast").isEqualTo("88 01");
        master.play("""
                08 00 00 A5 37 01 -> 08 00 00 A5 37 01 | sub-function 0x0000 | echo
                08 00 0B 00 00 -> 08 00 0B 00 00
                08 00 0C 00 00 -> 08 00 0C 00 05 | sub-function 0x000C | bus-errors=5
                08 00 0D 00 00 -> 08 00 0D 00 03
                08 00 11 00 00 -> 08 00 11 00 01
                08 00 12 00 00 -> 08 00 12 00 02
                08 00 13 00 00 -> 88 01
                08 00 0C 00 01 -> 88 03
                08 00 0C 00 00 00 -> 88 03
                08 00 0A FF 00 -> 88 03
                08 00 01 00 01 -> 88 03
                08 00 0A 00 00 -> 08 00 0A 00 00 | sub-function 0x000A | counters cleared
                08 00 0C 00 00 -> 08 00 0C 00 00
                """);
        functions.diagnostics(new Diagnostics(counters)).onBroadcast(FunctionCode.Broadcast.OBEYED);
        assertThat(master.ask(0, "08 00 0A 00 00"))
                .as("only the restart is a broadcast")
                .isEqualTo("88 01");
        assertThat(master.ask(0, "08 00 01 00 00")).isEmpty();
        counters.count(Counter.BUS_MESSAGES);
        master.play("08 00 01 FF 00 -> 08 00 01 FF 00 | sub-function 0x0001 | communications restarted");
        assertThat(counters.get(Counter.BUS_MESSAGES)).isZero();
    }

    @Test
    void listenOnlyModeEndsOnlyWithAValidRestart() {
        FullDiagnostics diagnostics = new FullDiagnostics(counters, () -> 0x1234);
        functions.diagnostics(diagnostics).onBroadcast(FunctionCode.Broadcast.OBEYED);
        counters.count(FrameError.OVERRUN);
        master.ask(0, "08 00 04 00 00");
        assertThat(diagnostics.mutes(master.request, master.reply))
                .as("not as a broadcast")
                .isFalse();
        master.play("""
                08 00 02 00 00 -> 08 00 02 12 34 | sub-function 0x0002 | diagnostic-register=0x1234
                08 00 02 00 01 -> 88 03
                08 00 04 00 01 -> 88 03
                08 00 14 00 01 -> 88 03
                08 00 14 00 00 -> 08 00 14 00 00 | sub-function 0x0014 | overruns cleared
                08 00 12 00 00 -> 08 00 12 00 00 | sub-function 0x0012 | overruns=0
                """);
        for (String restart : List.of("08 00 01 00 00", "08 00 01 FF 00")) {
            assertThat(master.ask("08 00 04 00 00")).isEmpty();
            for (String text : List.of("03 00 01 00 00", "08 00 00 00 00", "08 00 01 00 01", "08 00 01", restart)) {
                master.prepare(1, text);
                assertThat(diagnostics.mutes(master.request, master.reply)).isTrue();
                assertThat(master.reply.isWithheld()).isTrue();
                assertThat(master.reply.isIgnored()).as(text).isEqualTo(!text.equals(restart));
            }
            assertThat(diagnostics.mutes(master.request, master.reply)).isFalse();
        }
    }

    @Test
    void deviceIdentifiesItself() {
        assertThat(functions
                        .readIdentification(new Identification("A", "B ", "~"))
                        .code())
                .isEqualTo(0x2B);
        assertThat(functions.reportServerId(9, "AB").code()).isEqualTo(0x11);
        master.play("""
                2B 0E 01 00 -> 2B 0E 01 01 00 00 03 00 01 41 01 02 42 20 02 01 7E | | A, B , ~
                2B 0E 03 02 -> 2B 0E 03 01 00 00 01 02 01 7E
                2B 0E 02 03 -> 2B 0E 02 01 00 00 03 00 01 41 01 02 42 20 02 01 7E
                2B 0E 00 00 -> AB 03
                2B 0E 04 00 -> AB 03
                2B 0E 01 00 00 -> AB 03
                2B 0D 01 00 -> AB 01
                11 -> 11 04 09 FF 41 42 | | ID 9, running, AB
                """);
        assertThat(functions.reportServerId(new byte[] {1, -2}).code()).isEqualTo(0x11);
        master.play("11 -> 11 02 01 FE");
        assertThat(Identification.checked("x".repeat(80))).hasSize(80);
        for (String text : List.of("", "x".repeat(81), "\t", "\u007F")) {
            assertThatIllegalArgumentException().isThrownBy(() -> Identification.checked(text));
        }
    }

    @Test
    void replyCanBeCutMovedAndRefusedWithAnyCode() {
        master.prepare(1, "03 04 0A 0B 0C 0D");
        assertThat(master.request.nowNanos()).isEqualTo(7);
        assertThatThrownBy(() -> master.request.u8(5)).as("the CRC is no data").isInstanceOf(Refusal.class);
        master.reply.echo(master.request).from(9).cutToFrameOf(9);
        assertThat(master.sent()).isEqualTo("03 04 0A 0B 0C 0D");
        master.reply.cutToFrameOf(8);
        assertThat(master.sent()).isEqualTo("03 03 0A 0B 0C");

        master.reply.refuse(Refusal.injected(0x0B));
        assertThat(master.sent()).isEqualTo("83 0B");
        assertThat(master.reply.refusal()).hasMessage("exception 0B (injected)");
        assertThat(Refusal.injected(0x0B).code()).isEqualTo(ExceptionCode.DEVICE_FAILURE);
        assertThat(Refusal.injected(6)).hasMessage("exception 06, device busy (injected)");
        assertThat(Refusal.injected(6).isInjected()).isTrue();
        assertThat(ExceptionCode.DEVICE_BUSY.because("why").isInjected()).isFalse();
    }

    private String writeRequest(RegisterMap map, int address, String value) {
        return functions
                .writeRequest(0x11, map, map.at(address), TestMaster.HEX.parseHex(value))
                .map(Object::toString)
                .orElse("");
    }

    private static RegisterMap coils(int count) {
        RegisterMap map = RegisterMap.ofItems("Coils");
        boolean[] on = new boolean[count];
        IntStream.range(0, count).forEach(n -> map.bit(n, "c" + n, () -> on[n]).onWrite(bit -> on[n] = bit != 0));
        return map;
    }

    private static RegisterMap registers(int count) {
        RegisterMap map = RegisterMap.ofRegisters("Registers");
        double[] values = new double[count];
        IntStream.range(0, count)
                .forEach(n -> map.uint16(n, "r" + n, () -> values[n]).onWrite(value -> values[n] = value));
        return map;
    }
}
