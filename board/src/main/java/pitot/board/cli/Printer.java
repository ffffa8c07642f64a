package pitot.board.cli;

import java.io.PrintStream;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedTransferQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import pitot.board.Threads;
import pitot.board.files.PlainText;

/** Prints lines on a thread of its own. If the stream stalls, lines are dropped and counted; the caller never waits. */
public final class Printer implements Consumer<String>, AutoCloseable {
    private static final int CAPACITY = 4096;
    private static final long DRAIN_MILLIS = 1000;
    private static final long PATIENCE_NANOS = 3_000_000_000L;
    private static final long PAUSE_NANOS = 20_000;

    private final PrintStream stream;
    private final String prefix;

    /** The queue has no lock, so a bus's thread never waits for it. */
    private final BlockingQueue<String> lines = new LinkedTransferQueue<>();

    private final AtomicLong dropped = new AtomicLong();
    private final AtomicLong unprinted = new AtomicLong();
    private final Thread thread = new Thread(this::run, "printer");
    private volatile boolean stalled;

    Printer(PrintStream stream, String prefix) {
        this.stream = stream;
        this.prefix = prefix;
        thread.setDaemon(true);
        thread.start();
    }

    public static Printer toStandardOutput() {
        return new Printer(System.out, "");
    }

    /** The log, on standard error. */
    public static Printer toLog() {
        return new Printer(System.err, "pitot: ");
    }

    @Override
    public void accept(String line) {
        if (unprinted.incrementAndGet() <= CAPACITY) {
            lines.add(line);
        } else {
            unprinted.decrementAndGet();
            dropped.incrementAndGet();
        }
    }

    /**
     * Waits until a line is out, for start-up text, which must all come before "ready". A stream that has once stalled
     * is not waited for again.
     */
    public void printNow(String line) {
        accept(line);
        long giveUpNanos = System.nanoTime() + PATIENCE_NANOS;
        while (!stalled && unprinted.get() > 0) {
            LockSupport.parkNanos(PAUSE_NANOS);
            stalled = System.nanoTime() - giveUpNanos > 0;
        }
    }

    /** Prints what is left, unless the stream stalls. */
    @Override
    public void close() {
        thread.interrupt();
        Threads.awaitEnd(thread, DRAIN_MILLIS);
    }

    private void run() {
        try {
            while (true) {
                print(lines.take());
            }
        } catch (InterruptedException closing) {
            for (String line = lines.poll(); line != null; line = lines.poll()) {
                print(line);
            }
        }
    }

    private void print(String line) {
        stream.println(prefix + PlainText.of(line));
        unprinted.decrementAndGet();
        if (lines.isEmpty() && dropped.get() > 0) {
            stream.println(prefix + dropped.getAndSet(0) + " lines were dropped, because they were not read in time");
        }
    }
}
