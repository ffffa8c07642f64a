package pitot.board.net.tcp;

import pitot.firmware.instrument.Bus;

/** The way onto a bus's thread. */
@FunctionalInterface
public interface BusThread {
    /** Work that is short and never blocks. */
    @FunctionalInterface
    interface Task {
        void run(Bus bus, long nowNanos);
    }

    /** Has the bus's thread run a task soon, and poll afterwards. It returns at once: false if there is no room. */
    boolean offer(Task task);
}
