package pitot.firmware.modbus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static pitot.firmware.modbus.ByteOrder.ABCD;
import static pitot.firmware.modbus.ByteOrder.BADC;
import static pitot.firmware.modbus.ByteOrder.CDAB;
import static pitot.firmware.modbus.ByteOrder.DCBA;
import static pitot.firmware.modbus.TestMaster.HEX;

import java.math.BigDecimal;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Values and their bytes, at the ends of each type's range. */
class EncodingsTest {
    @Test
    void wholeTypesHoldExactlyTheirRange() {
        holds(of(NumberType.BOOL), "bool", "0", "00 00", "1", "00 01");
        holds(of(NumberType.INT16), "int16", "-32768", "80 00", "32767", "7F FF");
        holds(of(NumberType.UINT32), "uint32", "0", "00 00 00 00", "4294967295", "FF FF FF FF");
        holds(of(NumberType.BCD16), "bcd16", "0", "00 00", "9999", "99 99");
        holds(
                of(NumberType.UINT64),
                "uint64",
                "0",
                "00 00 00 00 00 00 00 00",
                "18446744073709551615",
                "FF FF FF FF FF FF FF FF");
        holds(of(NumberType.INT16).inBits(4, 7), "signed-bits(4..7)", "-8", "00 80", "7", "00 70");
        holds(of(NumberType.UINT16).inBits(14, 15), "bits(14..15)", "0", "00 00", "3", "C0 00");
        holds(of(NumberType.BOOL).inBits(3, 3), "bit(3)", "0", "00 00", "1", "00 08");
        NumberEncoding scaled = new NumberEncoding(NumberType.UINT16, new BigDecimal("0.5"), BADC);
        holds(scaled.withOffset(new BigDecimal(-40)), "uint16 BADC x 0.5 - 40", "-40", "00 00", "32727.5", "FF FF");
        assertThat(List.of(scaled.isScaled(), of(NumberType.INT16).isScaled(), scaled.isField()))
                .containsExactly(true, false, false);
        assertThat(scaled.type()).isEqualTo(NumberType.UINT16);
    }

    @Test
    void valuesRoundToTheNearest() {
        assertThat(of(NumberType.INT16).encode(-2.5)).isEqualTo(0xFFFD);
        assertThat(of(NumberType.UINT64).encode(2.5)).isEqualTo(3);
        assertThat(of(NumberType.UINT64).encode(0x1p63)).isEqualTo(Long.MIN_VALUE);
        assertThat(Encodings.INT16.encode(-2.5)).isEqualTo(0xFFFD);
        assertThat(Encodings.UINT16.encode(65_537.4)).as("keeps the low bits").isEqualTo(1);
        converts(of(NumberType.BCD32), "12345678", "12 34 56 78");
        converts(of(NumberType.BCD64), "1234567890123456", "12 34 56 78 90 12 34 56");
        assertThat(of(NumberType.BCD16).show(0x1A)).isEqualTo("NaN");
    }

    @Test
    void floatsKeepTheirSpecialValuesButNotMinusZero() {
        NumberEncoding single = of(NumberType.FLOAT32);
        converts(single, "-2.5", "C0 20 00 00");
        converts(Encodings.FLOAT64, "0.1", "3F B9 99 99 99 99 99 9A");
        converts(single.withOffset(BigDecimal.TEN), "11", "3F 80 00 00");
        converts(new NumberEncoding(NumberType.FLOAT32, BigDecimal.TEN, CDAB), "10", "00 00 3F 80");
        assertThat(single.withOffset(BigDecimal.TEN).label()).isEqualTo("float32 + 10");
        for (String text : List.of("0.1", "NaN", "Infinity", "-Infinity")) {
            assertThat(single.show(single.parse(text))).isEqualTo(text);
        }
        assertThat(List.of(single.encode(-0.0), Encodings.FLOAT32.encode(-0.0))).containsOnly(0L);
        refuses(single, "1e39");
        refuses(of(NumberType.INT16), "NaN");
    }

    @Test
    void byteOrdersArrangeAValue() {
        assertThat(List.of(ABCD, DCBA, CDAB, BADC).stream().map(order -> order.arrange(0x11223344)))
                .containsExactly(0x11223344L, 0x44332211L, 0x33441122L, 0x22114433L);
        Encoding swapped = Encodings.ordered(Encodings.INT32, () -> CDAB);
        converts(swapped, "-2", "FF FE FF FF");
        assertThat(List.of(swapped.label(), Encodings.FLOAT32.label())).containsExactly("int32", "float32");
        assertThatIllegalArgumentException().isThrownBy(() -> Encodings.ordered(Encodings.INT16, () -> CDAB));
    }

    @Test
    void textThatDoesNotFitIsRefused() {
        converts(Encodings.FLOAT32, "16777216", "4B 80 00 00");
        assertThat(Encodings.FLOAT32.parse("1e30")).isEqualTo(HEX.parseHex("71 49 F2 CA"));
        refuses(Encodings.UINT16, "65536", "-1", "x", "0x", "1e1001", "1e-1001", "0".repeat(1001));
        refuses(Encodings.BIT, "2");
        Encoding bytes = Encodings.bytes(2);
        assertThat(bytes.show(bytes.parse("0xffff")) + bytes.show(bytes.parse("0")))
                .isEqualTo("0xFFFF0x0000");
        assertThat(List.of(bytes.label(), bytes.encode(5), bytes.decode(5))).containsExactly("2 bytes", 5L, 5.0);
        refuses(bytes, "65536", "-1");
        assertThat(Encodings.bytes(6).words()).isEqualTo(3);
        assertThat(List.of("1e1000", "1e-1000", "0".repeat(1000)))
                .allSatisfy(text -> assertThat(Numbers.parse(text)).isEqualByComparingTo(text));
    }

    @Test
    void makersFormatThatSaturatesRefusesTheFirstNumberPastItsEnd() {
        record Percent(@Override String label, @Override int words) implements Encoding {
            @Override
            public long encode(double value) {
                return Math.min(100, Math.round(value));
            }

            @Override
            public double decode(long bits) {
                return bits;
            }
        }
        converts(new Percent("percent", 1), "100", "00 64");
        refuses(new Percent("percent", 1), "101");
    }

    @Test
    void numbersAreShownWithoutAnExponentUnlessTheyAreExtreme() {
        assertThat(List.of(Numbers.show(1234567890123.0), Numbers.show(1 / 3.0), Numbers.show(Double.NaN)))
                .containsExactly("1234567890123", "0.3333333", "NaN");
        assertThat(Numbers.show(new BigDecimal("1e19"))).isEqualTo("10000000000000000000");
        assertThat(Numbers.show(new BigDecimal("1e20"))).isEqualTo("1E+20");
    }

    @Test
    void textIsPaddedWithZerosAndMayBeSwapped() {
        TextEncoding swapped = new TextEncoding(3, BADC);
        assertThat(swapped.parse("ABC")).isEqualTo(HEX.parseHex("42 41 00 43"));
        assertThat(swapped.show(swapped.pack(HEX.parseHex("41 42 43 44")))).isEqualTo("ABCD");
        assertThat(List.of(swapped.show(0x42410000), swapped.show(0), swapped.label()))
                .containsExactly("AB", "", "string(3) BADC");
        assertThat(Encodings.string(8).show(0x4141414141414141L)).isEqualTo("AAAAAAAA");
        assertThat(Encodings.string(1).decode(1)).isNaN();
        refuses(swapped, "ABCD");
    }

    @Test
    void impossibleEncodingsAreRefused() {
        NumberEncoding word = of(NumberType.UINT16);
        List<Runnable> mistakes = List.of(
                () -> Encodings.string(0),
                () -> new NumberEncoding(NumberType.INT16, BigDecimal.ZERO, ABCD),
                () -> of(NumberType.INT32).inBits(0, 1),
                () -> of(NumberType.BCD16).inBits(0, 1),
                () -> word.inBits(-1, 1),
                () -> word.inBits(2, 1),
                () -> word.inBits(2, 16));
        mistakes.forEach(mistake -> assertThatIllegalArgumentException().isThrownBy(mistake::run));
    }

    private static NumberEncoding of(NumberType type) {
        return new NumberEncoding(type);
    }

    /** Text beyond the ends is refused, and a number beyond them stops there. */
    private static void holds(NumberEncoding encoding, String label, String min, String low, String max, String high) {
        assertThat(encoding.label()).isEqualTo(label);
        converts(encoding, min, low);
        converts(encoding, max, high);
        refuses(
                encoding,
                new BigDecimal(min).subtract(BigDecimal.ONE).toString(),
                new BigDecimal(max).add(BigDecimal.ONE).toString());
        assertThat(encoding.encode(-1e30)).as(label).isEqualTo(Numbers.bits(HEX.parseHex(low)));
        assertThat(encoding.encode(1e30)).as(label).isEqualTo(Numbers.bits(HEX.parseHex(high)));
    }

    private static void converts(Encoding encoding, String text, String hex) {
        byte[] bytes = HEX.parseHex(hex);
        assertThat(encoding.parse(text)).as(text).isEqualTo(bytes);
        assertThat(encoding.show(bytes)).isEqualTo(text);
        assertThat(encoding.encode(Double.parseDouble(text))).as(text).isEqualTo(Numbers.bits(bytes));
        assertThat(encoding.decode(Numbers.bits(bytes))).isEqualTo(Double.parseDouble(text));
    }

    private static void refuses(Encoding encoding, String... texts) {
        for (String text : texts) {
            assertThatIllegalArgumentException().as(text).isThrownBy(() -> encoding.parse(text));
        }
    }
}
