package pitot.bench.device.pem500;

import static org.assertj.core.api.Assertions.assertThat;
import static pitot.bench.Master.wordHex;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Every register and coil, against the manual's tables. */
class Pem500TablesTest {
    private static final int[][] FIELDS = {
        {106, 106}, {200, 200}, {2000, 2010}, {4000, 4030}, {5000, 5036}, {5100, 5132}, {5200, 5218}, {5300, 5344},
        {5360, 5362}, {5400, 5416}, {5450, 5456}, {5500, 5506}, {5550, 5560}, {5600, 5626}, {5650, 5668}, {5700, 5720},
        {5800, 5800}, {5850, 5862}, {7000, 7030}, {8000, 8032}, {9000, 9032}, {11_000, 11_014}
    };

    /** Registers; values taken; values refused. A number with a point is a float. */
    private static final String WRITABLE = """
            5100 5200; 0 0x09090909; 0x0A000000 0x0000000A
            5102 5106 5208 5210 5212 5214 5216 5218 5320 5322 5334 5336; 0.0 1.0e-7 9999999.0; 0.9e-7 1.0e7 -1.0
            5304 5306 5316 5622 5624 11008; 0.0 1.0e-7 -1.0e-7 9999999.0 -9999999.0; 0.9e-7 -1.0e7
            5660 5662 5664 5666 5668; 0.0 1.0e-7 -1.0e-7 9999999.0 -9999999.0; 0.9e-7 -1.0e7
            5618 11006; 1.0e-7 9999999.0 -9999999.0; 0.0 1.0e7
            5104; 0 999999999; 1000000000 -1
            5108; 0 17; 18
            5110; 0 71; 72
            5112; 0 7; 8
            5114; 0x20202000 0x7E7E7E20; 0x1F202000 0x20207F00
            5116; 0.00001 9999999.0; 0.0 0.000009 1.0e7
            5118 5120 5122 5128 5204 5310 5360 5400 5404 5408 5412 5656 5702 5714 5716; 0 1; 2 256
            5314 5326 5342 5344 5706 5712; 1 0; 2
            5124 5300 5302 11002; 0 2; 3
            5658; 2 0; 3
            5126; 0 120; 121
            5130; 1.0 10.0; 0.0 1.5 11.0
            5132; 1 10; 0 11
            5202; 0 16 27 52; 17 26 53
            5206; 0 0x1FFF; 0x2000
            5308 5700; 3.6 23.0; 3.59 23.01
            5312; 0 10000; 10001
            5318; 2 4; 1 5
            5330 5332; 0 12; 13
            5338 5340 5362; 0 3600; 3601
            5402 5406 5410 5414; 0 60; 61
            5450; 5; 0 248
            5452; 0 5; 6
            5454; 0 2; 3
            5456; 1; 4
            5500; 0x3FFF 0; 0x4000
            5502; 10 1440; 0 15 1450
            5550; 0 23; 24
            5552; 0 59; 60
            5554; 59 0; 60
            5556; 10 99; 9 100
            5558; 1 12; 0 13
            5560; 1 31; 0 32
            5602; 1 60; 0 61
            5608; 0 65535; 65536
            5626; 0.0 0.1 10.0 -10.0; 0.09 10.1
            5704; 0 499; 500
            5708; 1.0 2000.0; 0.99 2000.1
            5720; 0.0001 -0.0001 1.0e9; 0.0 0.00009
            8000 9000; 1; 0 8129
            11000; 1 7; 0 8
            11004; 0 10; 11
            """;

    private final Meter meter = Meter.with();

    static Stream<Arguments> writable() {
        return WRITABLE.lines()
                .map(line -> line.split("; "))
                .flatMap(row ->
                        numbers(row[0]).stream().map(number -> Arguments.of(number, numbers(row[1]), numbers(row[2]))));
    }

    @ParameterizedTest
    @MethodSource("writable")
    void registerTakesItsRangeAndIsStoredOrForgotten(int number, List<Number> taken, List<Number> refused) {
        meter.after(number == 9000 ? 600 : 0);
        int factory = meter.whole(number);
        int last = 0;
        for (Number value : taken) {
            last = value instanceof Integer ? value.intValue() : Float.floatToIntBits(value.floatValue());
            assertThat(meter.write(number, value).whole(number)).as("%s", value).isEqualTo(last);
        }
        for (Number value : refused) {
            assertThat(meter.tryWrite(number, value)).as("%s", value).isEqualTo(3);
        }
        assertThat(meter.tryWrite(number, Double.NaN)).isEqualTo(3);
        assertThat(meter.whole(number)).isEqualTo(last);
        meter.bus().powerCycle();
        boolean forgets = number == 5608 || (number >= 5700 && number <= 9000);
        assertThat(meter.whole(number)).isEqualTo(forgets ? factory : last);
    }

    @Test
    void everyFieldReadsWholeAndNoFurtherAndTheRestOfItIsReadOnly() {
        List<Object> writable = writable().map(row -> row.get()[0]).toList();
        for (int[] field : FIELDS) {
            int words = (field[1] - field[0]) / 2 + 1;
            assertThat(meter.words(field[0], words).remaining()).isEqualTo(4 * words);
            assertThat(meter.bus().ask("05 03 " + wordHex(field[0] - 1) + wordHex(2 * words + 2)))
                    .isEqualTo("05 83 03");
            assertThat(meter.bus().ask("05 03 " + wordHex(field[0] - 3) + " 00 02"))
                    .isEqualTo("05 83 02");
            for (int number = field[0]; number <= field[1]; number += 2) {
                if (!writable.contains(number)) {
                    assertThat(meter.tryWrite(number, meter.whole(number)))
                            .as("%d", number)
                            .isEqualTo(2);
                }
            }
        }
    }

    static IntStream coils() {
        return IntStream.rangeClosed(1000, 1061);
    }

    @ParameterizedTest
    @MethodSource("coils")
    void coilIsStoredReadOnlyOrATrigger(int number) {
        boolean factory = meter.coil(number);
        if (number <= 1013 || number == 1037) {
            assertThat(meter.tryCoil(number, !factory)).isZero();
            meter.bus().powerCycle();
            assertThat(meter.bus().ask("05 01 " + wordHex(number - 1) + " 00 01"))
                    .isEqualTo(number == 1009 ? "" : "05 01 01 0" + (factory ? 0 : 1));
        } else if (List.of(1028, 1041, 1043, 1044, 1046, 1047, 1048, 1049).contains(number)) {
            assertThat(meter.tryCoil(number, true)).isEqualTo(2);
        } else {
            boolean savesWhatWasNotStarted =
                    List.of(1023, 1027, 1030, 1032, 1034, 1036).contains(number);
            assertThat(meter.off(number).tryCoil(number, true)).isEqualTo(savesWhatWasNotStarted ? 3 : 0);
            assertThat(meter.after(2).coil(number)).isFalse();
        }
    }

    @Test
    void allCoilsReadAsOneGroup() {
        assertThat(meter.bus().ask("05 01 03 E7 00 3E")).isEqualTo("05 01 08 EA 3E 00 00 00 00 00 00");
    }

    @Test
    void fields4000And5000AreIdentical() {
        meter.set("flow=-3")
                .set("flow=9")
                .set("flow=0")
                .write(5412, 1, 0)
                .write(5106, 2.0)
                .on(1002);
        assertThat(meter.words(4000, 14)).isEqualTo(meter.words(5000, 14));
        assertThat(List.of(meter.whole(4018), meter.whole(4020), meter.whole(4024)))
                .containsExactly(9, 1, 1);
        assertThat(meter.real(4026)).isEqualTo(2);
        assertThat(meter.words(2004, 3)).isEqualTo(meter.words(4004, 3));
    }

    private static List<Number> numbers(String text) {
        return Stream.of(text.split(" "))
                .<Number>map(word -> word.contains(".") ? (Number) Double.valueOf(word) : (Number) Integer.decode(word))
                .toList();
    }
}
