package pitot.board.portable;

import com.fazecast.jSerialComm.SerialPort;
import pitot.board.Threads;

/**
 * The thread that reads a port and notes when its bytes arrive. The library's time-out comes in steps of 100 ms and
 * cannot be cut short, so the port's owner cannot wait in it.
 */
final class Reader {
    /** How long a read waits, and so how long it can take to stop. */
    private static final int TIMEOUT_MILLIS = 100;

    private static final long STOP_PATIENCE_MILLIS = 2000;
    private static final int ERROR_TIMEOUT = 1460;

    private final SerialPort port;
    private final Inbox inbox;
    private final Runnable betweenReads;
    private final Thread thread = new Thread(this::run, "serial-reader");

    /** The library copies the whole array at each call, so it is no longer than a frame. */
    private final byte[] buffer = new byte[256];

    private volatile boolean stopping;
    private volatile boolean failed;

    /** {@code betweenReads} is run on the thread about once in each time-out, or more often. */
    @SuppressWarnings("ThreadPriorityCheck") // On a busy Windows machine, the times would otherwise be late.
    Reader(SerialPort port, Inbox inbox, Runnable betweenReads) {
        this.port = port;
        this.inbox = inbox;
        this.betweenReads = betweenReads;
        thread.setDaemon(true);
        thread.setPriority(Thread.MAX_PRIORITY);
    }

    /** A semi-blocking read would save two calls, but never returns under Wine. A write is not waited for. */
    static void setTimeouts(SerialPort port) {
        port.setComPortTimeouts(SerialPort.TIMEOUT_READ_BLOCKING, TIMEOUT_MILLIS, 0);
    }

    void start() {
        thread.start();
    }

    /** Whether the port has gone. All that arrived before is in the inbox. */
    boolean hasFailed() {
        return failed;
    }

    /** Waits for the read under way, which after a close could be reading another file of the same number. */
    void stop() {
        stopping = true;
        Threads.awaitEnd(thread, STOP_PATIENCE_MILLIS);
    }

    private void run() {
        try {
            while (!stopping && readBurst()) {
                betweenReads.run();
            }
        } finally {
            failed = true;
            inbox.wake();
        }
    }

    /** Waits for one byte, and takes those that came with it. Returns false if the port has gone. */
    private boolean readBurst() {
        int first = readFirst();
        // With some drivers, a read of an unplugged adapter only times out, and it is this call that fails.
        int waiting = first < 0 ? -1 : port.bytesAvailable();
        int rest = first > 0 && waiting > 0 ? port.readBytes(buffer, Math.min(waiting, buffer.length - 1), 1) : 0;
        if (first > 0) {
            // The time is taken last, so that no byte is given one from before it came.
            inbox.add(buffer, 1 + Math.max(0, rest), System.nanoTime());
        }
        return waiting >= 0 && rest >= 0;
    }

    /** Wine ends a read that finds nothing with an error, where Windows returns no bytes. */
    private int readFirst() {
        int count = port.readBytes(buffer, 1, 0);
        return count < 0 && port.getLastErrorCode() == ERROR_TIMEOUT ? 0 : count;
    }
}
