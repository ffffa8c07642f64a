package pitot.firmware.hart;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import pitot.firmware.rtu.Frame;
import pitot.firmware.store.Memory;
import pitot.firmware.store.Settings;
import pitot.hal.RamEeprom;

/** Frames that a public HART library recorded from a transmitter of type 0x7B. */
class HartSlaveTest {
    private final Settings flash = new Memory(new RamEeprom(), "any").settings();
    private final HartSettings settings =
            new HartSettings(flash, flash.flag("protected", false), 0, "MYTAG", 0x01_01_6F);
    private final HartSlave slave =
            new HartSlave(new Identity(0xBC, 0x7B, 3, 2, 0x10, 1, 0x12_31E1), settings, () -> 0);

    @Test
    void identifiesItselfByteForByte() {
        ask("02 80 00 00 82");
        settings.markChanged();
        assertThat(ask("02 80 00 00 82"))
                .isEqualTo("FF FF FF FF FF 06 80 00 0E 00 40 FE BC 7B 05 05 03 02 10 01 12 31 E1 23");
    }

    @Test
    void refusesAnUnknownCommandByteForByte() {
        assertThat(ask("82 BC 7B 12 31 E1 55 00 D2")).isEqualTo("FF FF FF FF FF 86 BC 7B 12 31 E1 55 02 40 20 B4");
    }

    @Test
    void packsItsTag() {
        assertThat(ask("02 80 0D 00 8F")).contains("0D 17 00 20 35 95 01 1E 08 20 ");
    }

    @Test
    void everyCharacterSurvivesPacking() {
        for (char character = ' '; character <= '_'; character++) {
            String text = "A" + character + "9" + character;
            StringBuilder unpacked = new StringBuilder();
            PackedAscii.unpack(PackedAscii.pack(text, 0), unpacked);
            assertThat(unpacked).hasToString(text);
        }
    }

    private String ask(String hex) {
        HartRequest request = new HartRequest();
        for (byte value : HexFormat.ofDelimiter(" ").parseHex(hex)) {
            request.add(value);
        }
        assertThat(slave.answersTo(request)).isTrue();
        HartReply reply = new HartReply();
        reply.begin(request);
        try {
            slave.serve(request, reply);
        } catch (HartRefusal refusal) {
            reply.refuse(refusal);
        }
        Frame frame = new Frame();
        slave.writeTo(frame, reply);
        return frame.toString();
    }
}
