package pitot.board.run;

import java.util.List;
import pitot.board.config.BusPlan;
import pitot.firmware.instrument.BusObserver;

/** Where something outside watches the buses of a {@link RunningRig}. */
@FunctionalInterface
public interface ObserverFactory {
    ObserverFactory NONE = bus -> List.of();

    /**
     * New observers of a bus. It is asked once for the serial port and once for each TCP server, since their exchanges
     * overlap in time. All are called on the bus's thread.
     */
    List<BusObserver> observers(BusPlan bus);
}
