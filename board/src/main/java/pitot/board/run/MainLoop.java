package pitot.board.run;

import pitot.board.port.Port;
import pitot.firmware.instrument.Bus;

/** The duty cycle of a bus's thread: poll, then sleep on the port until bytes come or the bus is next due. */
public final class MainLoop {
    private static final long WIND_DOWN_NANOS = 5_000_000_000L;

    private final Bus bus;
    private final Port port;
    private final byte[] buffer = new byte[1024];
    private final long startNanos = System.nanoTime();
    private volatile boolean stopping;

    /** The bus's time is 0 now. */
    public MainLoop(Bus bus, Port port) {
        this.bus = bus;
        this.port = port;
    }

    /**
     * Runs until it is stopped, and then until the reply and the writes under way are done.
     *
     * @param onReady called once, when a request would first be heard
     */
    public void run(Runnable onReady) {
        while (!stopping && !bus.isIdle()) {
            cycle(true);
        }
        onReady.run();
        while (!stopping) {
            cycle(true);
        }
        bus.shutDown(now());
        long giveUpNanos = now() + WIND_DOWN_NANOS;
        while (bus.isBusy() && now() < giveUpNanos) {
            cycle(false);
        }
    }

    /** May be called from any thread. */
    public void stop() {
        stopping = true;
        port.wake();
    }

    private void cycle(boolean listening) {
        long dueNanos = bus.poll(now());
        int count = port.read(buffer, dueNanos - now());
        long arrivalNanos = now();
        if (count > 0 && listening) {
            bus.receive(buffer, count, arrivalNanos);
        }
    }

    private long now() {
        return System.nanoTime() - startNanos;
    }
}
