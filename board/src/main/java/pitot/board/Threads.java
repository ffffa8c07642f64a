package pitot.board;

import java.util.concurrent.locks.LockSupport;

/** Ends the threads that work in the background. */
public final class Threads {
    private Threads() {}

    /**
     * Wakes a thread that has been told to stop, and waits for its end. The wait has a limit, so that a disk or a peer
     * that hangs cannot keep pitot from ending.
     */
    public static void awaitEnd(Thread thread, long patienceMillis) {
        LockSupport.unpark(thread);
        try {
            thread.join(patienceMillis);
        } catch (InterruptedException hurried) {
            Thread.currentThread().interrupt();
        }
    }
}
