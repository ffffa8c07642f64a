package pitot.board.run;

import java.util.List;
import pitot.board.plan.BusPlan;
import pitot.board.port.Port;
import pitot.firmware.instrument.BusObserver;

/** Where something outside joins the buses of a {@link Rig} as it is built. */
public interface Taps {
    Taps NONE = new Taps() {};

    /** The port that the bus will use in place of the one that was opened. Closing it must close that one. */
    default Port wrap(BusPlan bus, Port port) {
        return port;
    }

    default List<BusObserver> observers(BusPlan bus) {
        return List.of();
    }
}
