package pitot.bench.link;

import static org.assertj.core.api.Assertions.assertThat;
import static pitot.firmware.rtu.EdgeMatch.MATCHED;
import static pitot.firmware.rtu.EdgeMatch.MISMATCH;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import pitot.bench.Frames;
import pitot.bench.link.DrawnLine.Port;
import pitot.firmware.rtu.FrameError;

/** Pairs of waveforms that give the same bytes and the same events, and near misses that can be told apart. */
class EdgeLookalikesTest {
    /** Its third byte, 00, has one falling edge. Its fourth, 02, has a second one three bits after the first. */
    private static final byte[] REQUEST = Frames.frame("01 03 00 02 00 02");

    private static DrawnLine before(int index) {
        return new DrawnLine("9600-8E1", Port.PL011, true).bytes(Arrays.copyOf(REQUEST, index));
    }

    private static DrawnLine playFrom(int index, DrawnLine line) {
        return line.bytes(Arrays.copyOfRange(REQUEST, index, REQUEST.length)).play();
    }

    @Test
    void spikeInAGapCanTradePlacesWithAStartBitSoTheFrameIsAnswered() {
        DrawnLine broken = playFrom(2, before(2).silence(2).spike(1.25));
        DrawnLine good = playFrom(
                3, before(2).silence(0.75).bytes(REQUEST[2]).silence(1.25).spike(1));
        assertThat(broken.events).isEqualTo(good.events);
        assertThat(good.replies).hasSize(1);
        assertThat(broken.replies).hasSize(1);
        assertThat(broken.matches).containsExactly(MISMATCH);
    }

    @Test
    void spikeThatStandsInForAnEdgeLostWithoutReportMakesAGapSoTheFrameIsVoid() {
        DrawnLine broken = playFrom(3, before(2).silence(2).bytes(REQUEST[2]).silence(0.25));
        DrawnLine good = playFrom(
                3,
                before(2).silence(1).bytes(REQUEST[2]).loseLastEdge().spike(0).silence(1.25));
        assertThat(good.events).isEqualTo(broken.events);
        assertThat(broken.errors).containsExactly(FrameError.BROKEN);
        assertThat(good.errors).containsExactly(FrameError.BROKEN);
    }

    /** Three bits early, the spike and the start bit are the two edges of 02. No master is 0.8 bits off that. */
    @Test
    void spikeThatOnlyAUartWouldTakeForAStartBitHidesNoGap() {
        assertThat(playFrom(3, before(3).silence(1.71).spike(3.0 / 11)).replies).hasSize(1);
        DrawnLine line = playFrom(3, before(3).silence(1.71).spike(3.8 / 11));
        assertThat(line.errors).containsExactly(FrameError.BROKEN);
        assertThat(line.matches).containsExactly(MATCHED);
    }

    /** The spike is 10.1 bits before the next start bit. A UART would allow that, but a character takes 11. */
    @Test
    void spikeThatNoMasterCouldHaveSentMakesNoGap() {
        DrawnLine line = before(2).silence(1).bytes(REQUEST[2]).loseLastEdge().silence(1);
        assertThat(playFrom(3, line.spike(10.1 / 11)).replies).hasSize(1);
    }

    @Test
    void requestAfterNoiseIsFoundWhenTheEdgesCannotShowThePause() {
        DrawnLine line = new DrawnLine("19200-8E1", Port.USB, true);
        line.bytes(Frames.bytes("55 AA 01")).loseLastEdge().silence(3.5);
        assertThat(playFrom(0, line).replies).hasSize(1);
        assertThat(line.matches).containsExactly(MISMATCH);
    }

    @Test
    void requestInsideANeighboursFrameIsNotFoundThenEvenIfThatFrameIsDamaged() {
        DrawnLine line = new DrawnLine("19200-8E1", Port.PL011, true);
        line.bytes(Frames.bytes("02 03 08")).loseLastEdge().bytes(REQUEST);
        assertThat(line.bytes(Frames.bytes("12 34")).play().replies).isEmpty();
    }
}
