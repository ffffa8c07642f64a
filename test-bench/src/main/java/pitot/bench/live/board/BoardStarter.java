package pitot.bench.live.board;

import pitot.bench.junit.Pitot;
import pitot.bench.live.RealTimeBus;

/** The way into this package. It is found by name. */
public final class BoardStarter implements RealTimeBus.Starter {
    @Override
    public RealTimeBus start(Pitot wanted) {
        return new BoardBus(wanted);
    }
}
