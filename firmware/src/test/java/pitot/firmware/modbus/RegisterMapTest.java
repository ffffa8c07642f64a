package pitot.firmware.modbus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What a map's declaration means on the wire. */
class RegisterMapTest {
    private final TestMaster master = new TestMaster();
    private final RegisterMap map = RegisterMap.ofRegisters("Registers");
    private final List<String> written = new ArrayList<>();
    private byte[] text = TestMaster.HEX.parseHex("41 42 43 44 45 46 47 48 49 4A");
    private long wide = 0x0102_0304_0506_0708L;

    @BeforeEach
    void declareOutOfOrder() {
        map.addBytes(8, "text", Encodings.string(10), () -> text).onWriteBytes(bytes -> text = bytes);
        map.float32(2, "real", () -> 1.5).onWrite(value -> written.add("real=" + value));
        map.int16(1, "small", () -> -2).within(-5, 5).onWrite(value -> written.add("small=" + value));
        map.int64(4, "wide", () -> wide).onWriteBits(bits -> wide = bits);
        map.reserved(13, 14);
        map.uint16(16, "key", () -> 9).writeOnly().onWrite(value -> written.add("key=" + value));
        master.functions.readHoldingRegisters(map);
        master.functions.writeRegisters(map);
        master.functions.maskWriteRegister(map);
        master.functions.readWriteRegisters(map);
    }

    @Test
    void readMayCutAValueButOnlyTextIsWrittenInPart() {
        master.play("""
                03 00 01 00 03 -> 03 06 FF FE 3F C0 00 00 | 3 from 0x0001 | small=-2 real=1.5
                03 00 05 00 02 -> 03 04 03 04 05 06 | 2 from 0x0005 | part of wide
                03 00 02 00 01 -> 03 02 3F C0 | 1 from 0x0002 | part of real
                10 00 09 00 02 04 61 62 63 64 -> 10 00 09 00 02 | 2 from 0x0009 | wrote text="ABabcdGHIJ"
                16 00 0C FF 00 00 5A -> 16 00 0C FF 00 00 5A
                03 00 08 00 07 -> 03 0E 41 42 61 62 63 64 47 48 49 5A 00 00 00 00 | 7 from 0x0008 | text="ABabcdGHIZ"
                10 00 04 00 04 08 7F FF FF FF FF FF FF FE -> 10 00 04 00 04
                10 00 03 00 01 02 00 00 -> 90 02
                10 00 02 00 01 02 00 00 -> 90 03
                10 00 0D 00 01 02 00 00 -> 90 02
                03 00 0E 00 02 -> 83 02
                03 00 10 00 01 -> 83 02
                """);
        assertThat(map.at(7).value()).isEqualTo("9223372036854775806");
        assertThat(map.at(8).show(map.at(8).read())).isEqualTo("text=\"ABabcdGH...\"");
    }

    @Test
    void writeIsCheckedWholeAndThenGuarded() {
        map.guardWrites(() -> written.add("guard"));
        map.at(1).watchWrites(bytes -> written.add("watched"));
        master.play("""
                10 00 01 00 03 06 00 01 7F C0 00 00 -> 90 03
                10 00 01 00 01 02 00 06 -> 90 03
                10 00 01 00 01 02 FF FA -> 90 03
                10 00 01 00 03 06 00 05 40 00 00 00 -> 10 00 01 00 03
                10 00 01 00 01 02 FF FB -> 10 00 01 00 01
                """);
        assertThat(written)
                .containsExactly("guard", "small=5.0", "watched", "real=2.0", "guard", "small=-5.0", "watched");
        assertThatThrownBy(() -> map.at(1).write(6)).hasMessageContaining("small takes -5 to 5");
        assertThatThrownBy(() -> map.at(2).write(new byte[2])).hasMessageContaining("real takes 4 bytes");
    }

    @Test
    void valueThatCannotBeReadJustNowMayBeWrittenWhole() {
        map.uint16(20, "setpoint", () -> {
                    throw ExceptionCode.DEVICE_FAILURE.because("it has no value yet");
                })
                .onWrite(value -> written.add("setpoint=" + value));
        master.play("03 00 14 00 01 -> 83 04\n10 00 14 00 01 02 00 07 -> 10 00 14 00 01");
        assertThat(written).containsExactly("setpoint=7.0");
    }

    @Test
    void strictMapRefusesCutValuesAndRequestsPastAField() {
        map.wholeValuesOnly();
        master.play("""
                03 00 03 00 01 -> 83 02
                03 00 01 00 02 -> 83 03
                03 00 04 00 03 -> 83 03
                03 00 02 00 02 -> 03 04 3F C0 00 00
                03 00 09 00 01 -> 03 02 43 44
                03 00 0E 00 02 -> 83 02
                17 00 01 00 02 00 01 00 01 02 00 00 -> 97 03
                17 00 01 00 01 00 10 00 01 02 00 03 -> 17 02 FF FE
                """);
        assertThat(written).containsExactly("key=3.0");
        assertThatThrownBy(() -> map.requireWholeValues(1, 3)).hasMessageContaining("the end is inside real");
        map.oneFieldOnly();
        map.refuseCutValuesWith(ExceptionCode.ILLEGAL_DATA_ADDRESS);
        master.play("""
                03 00 0E 00 02 -> 83 03
                03 00 0E 00 01 -> 03 02 00 00
                10 00 10 00 02 04 00 00 00 00 -> 90 03
                03 00 01 00 02 -> 83 02
                """);
    }

    @Test
    void gapsMayReadZeroUpToTheLastAddress() {
        map.readGapsAsZero();
        map.limitReadsTo(3);
        master.play("""
                03 00 00 00 02 -> 03 04 00 00 FF FE | 2 from 0x0000 | small=-2
                03 00 0F 00 03 -> 03 06 00 00 00 00 00 00
                03 00 0F 00 04 -> 83 03
                03 FF FF 00 01 -> 03 02 00 00
                03 FF FF 00 02 -> 83 02
                """);
    }

    @Test
    void windowsRepeatTheMap() {
        map.window(0x100, 2);
        map.window(0x200, 3);
        map.int16(0, "first", () -> 7);
        master.play("""
                03 01 00 00 01 -> 03 02 00 07
                03 01 04 00 01 -> 03 02 3F C0
                03 01 03 00 01 -> 83 02
                03 02 03 00 01 -> 03 02 FF FE
                """);
        assertThat(map.windows().get(0).addressOf(map.at(8))).isEqualTo(0x110);
    }

    @Test
    void fieldsShareARegisterAndKeepEachOthersBits() {
        NumberEncoding plain = new NumberEncoding(NumberType.UINT16);
        Register mode = map.addField(20, "mode", plain.inBits(4, 7), () -> new byte[] {0, 0x30});
        map.addNumberField(20, "state", plain.inBits(0, 1), () -> 2);
        Register key =
                map.addNumberField(21, "reset", plain.inBits(0, 0), () -> 1).writeOnly();
        master.play("10 00 14 00 01 02 00 00 -> 90 02\n03 00 15 00 01 -> 83 02");
        mode.within(0, 9).onWriteBits(bits -> written.add(Numbers.hex(bits, 4)));
        map.addNumberField(21, "ready", plain.inBits(1, 1), () -> 1);
        key.onWrite(value -> {});
        master.play("""
                03 00 14 00 02 -> 03 04 00 32 00 02
                10 00 14 00 01 02 FF 5F -> 10 00 14 00 01 | 1 from 0x0014 | wrote mode=5 state=3
                10 00 14 00 01 02 00 A0 -> 90 03
                """);
        assertThat(written).containsExactly("0x0050");
        assertThat(map.at(20).show(0x12)).isEqualTo("mode=1 state=2");
        assertThat(master.functions
                        .writeRequest(1, map, mode, new byte[] {0, 0x40})
                        .orElseThrow()
                        .toString())
                .startsWith("01 10 00 14 00 01 02 00 42");
        assertThat(map.registers()).extracting(Register::name).endsWith("key", "mode", "state", "reset", "ready");
        assertThatIllegalArgumentException().isThrownBy(() -> map.addNumberField(20, "x", plain.inBits(7, 8), () -> 0));
    }

    @Test
    void noFieldIsWrittenIfAnotherIsRefused() {
        NumberEncoding plain = new NumberEncoding(NumberType.UINT16);
        map.addNumberField(20, "low", plain.inBits(0, 7), () -> 0)
                .onWriteBits(bits -> written.add("low"))
                .within(0, 9);
        map.addNumberField(20, "high", plain.inBits(8, 15), () -> 0)
                .onWrite(value -> written.add("high"))
                .within(0, 9);
        master.play("10 00 14 00 01 02 0A 01 -> 90 03");
        assertThat(written).isEmpty();
    }

    @Test
    void linesAreListedByAddressAndMayNotOverlap() {
        assertThat(map.registers()).extracting(Register::address).containsExactly(1, 2, 4, 8, 13, 14, 16);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> map.float32(0, "x", () -> 0))
                .withMessage("x overlaps small in Registers");
        assertThatIllegalArgumentException().isThrownBy(() -> map.int16(12, "x", () -> 0));
    }

    @Test
    void lineDescribesItselfAndMayBePreset() {
        map.numberFrom(40_001);
        Register line = map.at(1);
        assertThat(line.isPresettable()).isFalse();
        line.unit("mm")
                .note("low")
                .measures("level")
                .scaled(() -> Scaling.of(0.1, "cm"))
                .onPreset(bytes -> written.add("preset"))
                .preset(new byte[2]);
        assertThat(List.of(
                        map.title(),
                        line.unit(),
                        line.note(),
                        line.accepted(),
                        line.input().orElseThrow()))
                .containsExactly("Registers", "mm", "low", "-5 to 5", "level");
        assertThat(map.firstNumber()).hasValue(40_001);
        assertThat(line.scaling()).contains(new Scaling(0.1, 0, "cm"));
        assertThat(line.isPresettable()).isTrue();
        assertThatThrownBy(() -> line.preset(new byte[] {0, 6})).isInstanceOf(Refusal.class);
        assertThat(written).containsExactly("preset");
    }
}
