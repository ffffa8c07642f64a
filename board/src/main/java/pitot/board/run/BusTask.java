package pitot.board.run;

import pitot.firmware.instrument.Bus;

/**
 * Work that another thread wants done on a bus's thread. It must not block: a reply may be due.
 *
 * @param <T> its result
 */
@FunctionalInterface
public interface BusTask<T> {
    T run(Bus bus, long nowNanos);
}
