package pitot.bench.device.edt101;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static pitot.bench.Master.confirm;
import static pitot.bench.device.edt101.EdtMaster.MS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pitot.bench.Frames;
import pitot.bench.Master;
import pitot.bench.VirtualBus;
import pitot.board.run.trace.Trace;
import pitot.firmware.modbus.Encoding;

/** The manual's example frames, its register map, and frames that it does not allow. */
class Edt101FramesTest {
    private final EdtMaster edt = EdtMaster.of(EdtMaster.setup());
    private final VirtualBus bus = edt.bus();

    @Test
    void readExample() {
        assertThat(bus.ask("11 03 00 30 00 03")).isEqualTo("11 03 06 00 01 C8 00 F3 15");
    }

    @Test
    void forceCoilExample() {
        confirm(bus, "11 05 00 01 FF 00");
        assertThat(bus.eeprom("edt101").bytesWritten()).isPositive();
    }

    @Test
    void writeExample() {
        assertThat(bus.ask("11 10 00 42 00 02 04 4A 0C 01 C8")).isEqualTo("11 10 00 42 00 02");
        assertThat(edt.read(40_067, 2)).containsExactly(0x4A0C, 0x01C8);
    }

    @Test
    void setAddressExample() {
        assertThat(bus.ask("00 48 00 01 02 85 07")).isEqualTo("07 48");
        assertThat(edt.at(7).read(40_062)).isEqualTo(7);
        assertThat(bus.ask("11 03 00 00 00 01")).isEmpty();
    }

    @Test
    void exceptionExample() {
        assertThat(bus.ask("11 01 00 20 00 01")).isEqualTo("11 81 01");
    }

    @ParameterizedTest
    @CsvSource({"100.25, 87488000", "-12.5, 84C80000", "3.1415, 82490E56", "0, 00000000", "1, 81000000"})
    void floatExamples(double value, String hex) {
        Encoding encoding =
                bus.station("edt101").instrument().maps().get(0).at(54).encoding();
        assertThat(encoding.encode(value)).isEqualTo(Long.parseLong(hex, 16));
        assertThat(encoding.decode(Long.parseLong(hex, 16))).isEqualTo((double) (float) value);
    }

    @Test
    void floatsRoundAsIeeeFloatsDo() {
        Encoding encoding =
                bus.station("edt101").instrument().maps().get(0).at(54).encoding();
        DoubleStream.concat(DoubleStream.of(1.999_999_999, -0.999_999_999), new Random(1).doubles(2000, -1e4, 1e4))
                .forEach(value ->
                        assertThat(encoding.decode(encoding.encode(value))).isEqualTo((double) (float) value));
    }

    @ParameterizedTest
    @ValueSource(ints = {0x0000_0001, 0x0080_0000, 0x017F_FFFF, 0xFF7F_FFFF, 0xFFFF_FFFF})
    void everyFloatReadsBackAsWrittenAlsoFromEeprom(int bits) {
        edt.write(40_055, bits >>> 16, bits).store().powerCycle();
        assertThat(edt.read(40_055, 2)).containsExactly(bits >>> 16, bits & 0xFFFF);
    }

    @Test
    void leavesTheFactoryAsTheManualSays() {
        EdtMaster fresh = new EdtMaster(VirtualBus.with("edt101").start(), 1);
        assertThat(fresh.bus().uart().line()).hasToString("38400-8N1");
        assertThat(fresh.read(40_002, 6)).containsExactly(0x030B, 0x0001, 0x0285, 0x10, 0, 0x20);
        assertThat(IntStream.of(40_008, 40_010, 40_012, 40_014, 40_055, 40_057).mapToObj(fresh::readFloat))
                .containsExactly(-50f, 100f, -25f, 70f, 0f, 1f);
        assertThat(fresh.read(40_062, 3)).containsExactly(1, 0, 0);
        assertThat(fresh.readAll(40_065, 103)).containsOnly(0);
    }

    @Test
    void optionsSetTheSerialNumberAndTheRange() {
        EdtMaster ordered = EdtMaster.of(EdtMaster.setup().option("serial=0xFEDCBA98", "measurement-range=extended"));
        assertThat(ordered.read(40_003, 2)).containsExactly(0xFEDC, 0xBA98);
        assertThat(ordered.readFloat(40_012)).isEqualTo(-40);
        assertThat(ordered.ask("48 FE DC BA 98 F7")).isEqualTo("F7 48");
        assertThatThrownBy(() -> EdtMaster.setup().option("serial=0x100000000").start())
                .hasMessageEndingWith("from 0 to 4294967295");
    }

    @Test
    void all167RegistersCanBeReadOneByOneAndNoMore() {
        int[] singly = IntStream.rangeClosed(40_001, 40_167).map(edt::read).toArray();
        assertThat(singly).isEqualTo(edt.readAll(40_001, 167));
        assertThat(edt.ask("03 00 A6 00 02")).isEqualTo("11 83 02");
        assertThat(edt.ask("03 00 A7 00 01")).isEqualTo("11 83 02");
    }

    @Test
    void unprotectedRegistersHoldWhatIsWrittenEvenHalfAValue() {
        int[] numbers = IntStream.rangeClosed(40_067, 40_167)
                .filter(number -> number != 40_083)
                .toArray();
        IntStream.of(numbers).forEach(number -> edt.write(number, number - 40_060));
        IntStream.of(numbers).forEach(number -> assertThat(edt.read(number)).isEqualTo(number - 40_060));
        assertThat(edt.write(40_083, 0xFFFF).status()).isZero();
        assertThat(edt.write(40_087, 81).read(40_087)).isEqualTo(80);
    }

    @Test
    void highByteOfAUcharIsIgnoredAndANewAddressHoldsAtOnce() {
        edt.write(40_062, 0xAB09, 0xCD84, 0xEF01);
        assertThat(edt.at(9).read(40_062, 3)).containsExactly(9, 0x84, 1);
    }

    @Test
    void serviceAddressIsAnsweredFromTheActualOne() {
        assertThat(bus.ask("F8 03 00 3D 00 01")).isEqualTo("11 03 02 00 11");
        assertThat(bus.ask("F8 04 00 00 00 01")).isEqualTo("11 84 01");
        assertThat(bus.ask("F9 03 00 3D 00 01")).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {30, 31, 125})
    void longReplyIsCutToTheBuffer(int quantity) {
        String whole = edt.ask("03 00 15 00 1D");
        assertThat(Frames.frame(whole)).hasSize(63);
        byte[] cut = bus.exchange(Frames.frame("11 03 00 15 " + Master.wordHex(quantity)));
        assertThat(cut).hasSize(64);
        assertThat(Frames.body(cut)).isEqualTo("11 03 3B" + whole.substring(8) + " F3");
    }

    @Test
    void requestLongerThanTheBufferIsFlushed() {
        int[] words = IntStream.rangeClosed(1, 28).toArray();
        assertThat(edt.tryWrite(40_088, words)).as("65 bytes").isEmpty();
        assertThat(edt.read(40_088)).isZero();
        assertThat(edt.write(40_088, Arrays.copyOf(words, 27)).read(40_114)).isEqualTo(27);
        assertThat(edt.ask("41" + " 00".repeat(60))).as("64 bytes").isEqualTo("11 C1 01");
        assertThat(edt.ask("41" + " 00".repeat(61))).isEmpty();
    }

    @Test
    void repliesFiveMillisecondsAfterTheQuery() {
        VirtualBus wired = VirtualBus.with("edt101").start();
        long endNanos = wired.send(Frames.frame("01 03 00 51 00 02")).nowNanos();
        assertThat(wired.awaitReply().orElseThrow().startNanos() - endNanos).isEqualTo(5 * MS);
    }

    @Test
    void broadcastsWriteAndForceButDoNotRead() {
        assertThat(bus.ask("00 10 00 3E 00 01 02 00 06")).isEmpty();
        assertThat(bus.ask("00 05 00 04 FF 00")).isEmpty();
        assertThat(bus.ask("00 03 00 52 00 01")).isEmpty();
        assertThat(edt.status()).as("the start is still news").isEqualTo(0x0004);
        assertThat(edt.read(40_063)).isEqualTo(6);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 17, 18, 25, 26})
    void forcingACoilOffDoesNothing(int coil) {
        edt.write(40_063, 2).enter(7);
        int[] before = edt.readAll(40_001, 167);
        confirm(bus, "11 05 " + Master.wordHex(coil - 1) + " 00 00");
        assertThat(edt.readAll(40_001, 167)).isEqualTo(before);
        assertThat(bus.eeprom("edt101").bytesWritten()).isZero();
    }

    @ParameterizedTest
    @CsvSource({
        "11 45, 11 C5 03",
        "11 45 01 00, 11 C5 03",
        "00 45, ''",
        "00 45 01 00, ''",
        "11 46 00 00 7F, 11 C6 03",
        "11 46 00 00 00 7F 00, 11 C6 03",
        "00 46 00 7F, ''",
        "11 47, 11 C7 03",
        "11 47 00 01, 11 C7 03",
        "00 47 01 01, ''",
        "11 48, 11 C8 03",
        "F8 48 00 01 02 85, 11 C8 03",
        "F8 48 00 01 02 85 07 00, 11 C8 03",
        "F8 48 00 01 02 85 00, 11 C8 03",
        "F8 48 00 01 02 85 F8, 11 C8 03",
        "00 48 00 01 02 85 F8, ''",
        "F8 48 00 01 02 86 07, ''",
        "11 48 85 02 01 00 07, ''",
        "F8 48 00 01 02 86, ''",
        "11 44 01, 11 C4 01",
        "11 49 01, 11 C9 01",
        "11 06 00 3E 00 01, 11 86 01",
        "11 03 00 00 00 00, 11 83 03",
        "11 03 00 00 00 7E, 11 83 03",
        "11 05 00 06 FF 00, 11 85 02",
        "11 05 00 04 00 01, 11 85 03",
        "11 10 00 3E, 11 90 03",
        "11 10 00 3E 00 00 00, 11 90 03",
        "11 10 00 3E 00 01 04 00 01 00 01, 11 90 03",
        "11 10 00 3E 00 01 02 00 01 00, 11 90 03",
        "11 10 00 A6 00 02 04 00 01 00 01, 11 90 02",
        "11 10 00 3C 00 02 04 00 01 00 00, 11 90 03",
        "11 10 00 3D 00 01 02 00 F8, 11 90 03",
        "11 10 00 3D 00 03 06 00 09 00 04 00 02, 11 90 03"
    })
    void malformedFrameGetsItsExceptionOrSilenceAndChangesNothing(String request, String reply) {
        edt.write(40_087, 2, 1000, 2000);
        int[] before = edt.readAll(40_001, 167);
        assertThat(bus.ask(request)).isEqualTo(reply);
        assertThat(edt.after(200 * MS).status()).isZero();
        assertThat(edt.readAll(40_001, 167)).isEqualTo(before);
        assertThat(bus.eeprom("edt101").bytesWritten()).isZero();
    }

    @Test
    void randomVendorFramesOfTheWrongLengthOrWithABadCrcChangeNothing() {
        edt.write(40_087, 2, 1000, 2000);
        int[] before = edt.readAll(40_001, 167);
        Random random = new Random(101);
        for (int round = 0; round < 1000; round++) {
            int function = random.nextInt(4);
            byte[] body = new byte[2 + random.nextInt(random.nextBoolean() ? 7 : 80)];
            random.nextBytes(body);
            body[0] = new byte[] {0, 0x11, (byte) 248}[random.nextInt(3)];
            body[1] = (byte) (0x45 + function);
            byte[] frame = Frames.frame(body);
            if (body.length == new int[] {3, 6, 3, 7}[function]) {
                frame[frame.length - 1] ^= 1;
                assertThat(bus.exchange(frame)).isEmpty();
            } else {
                assertThat(Frames.body(bus.exchange(frame))).isIn("", "11 C" + (5 + function) + " 03");
            }
        }
        assertThat(edt.status()).isZero();
        assertThat(edt.readAll(40_001, 167)).isEqualTo(before);
    }

    /** Its quantity asks for more words than it has, so it cannot be explained as a write that was made. */
    @Test
    void traceSaysThatAFlushedRequestWasIgnored() {
        List<String> lines = new ArrayList<>();
        EdtMaster traced = EdtMaster.of(EdtMaster.setup().observer(new Trace(lines::add)));
        assertThat(traced.ask("10 00 57 00 20" + " 00".repeat(60))).isEmpty();
        assertThat(lines.get(1)).contains("no reply").endsWith("edt101 ignored it");
    }

    @Test
    void traceNamesWhatWasWrittenAndRead() {
        List<String> lines = new ArrayList<>();
        EdtMaster traced = EdtMaster.of(EdtMaster.setup().observer(new Trace(lines::add)));
        traced.write(40_055, 0x84C8, 0).ask("03 00 36 00 40");
        assertThat(lines.get(1)).endsWith("wrote offset-trim=-12.5");
        assertThat(lines.get(3)).contains("offset-trim=-12.5 span-trim=1", "status=0x0000");
    }
}
