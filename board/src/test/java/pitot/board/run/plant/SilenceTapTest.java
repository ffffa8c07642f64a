package pitot.board.run.plant;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class SilenceTapTest {
    @Test
    void plantWhoseTimeHasSlippedStillCountsTheRigsSeconds() {
        assertThat(new SilenceTap(0, () -> 3_000_000_000L).read(2_000_000_000L)).isEqualTo(5);
    }
}
