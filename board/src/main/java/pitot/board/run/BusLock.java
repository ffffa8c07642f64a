package pitot.board.run;

import java.util.function.BooleanSupplier;

/**
 * Lets other threads use a bus while its own thread sleeps. The bus's thread comes first: when it wakes, it waits only
 * for a task that has already begun. Nothing here allocates, even when threads compete.
 */
final class BusLock {
    private volatile boolean lent;
    private boolean closed;
    private int waiting;

    /** The bus's thread is about to sleep. */
    synchronized void lend() {
        lent = true;
        if (waiting > 0) {
            notifyAll();
        }
    }

    /** The bus's thread has woken. On return it has the bus to itself. */
    void reclaim() {
        if (lent) {
            lent = false;
            awaitBorrower();
        }
    }

    /** Refuses the threads that are waiting, and all later ones. */
    synchronized void close() {
        closed = true;
        notifyAll();
    }

    /**
     * Waits until the bus is lent and the condition holds. The caller holds this object's monitor from before the call
     * until it has done with the bus.
     *
     * @return false if the bus has stopped, or the thread is interrupted
     */
    boolean awaitTurn(BooleanSupplier hasRoom) {
        waiting++;
        try {
            while (!closed && !(lent && hasRoom.getAsBoolean())) {
                wait();
            }
            return !closed;
        } catch (InterruptedException stopping) {
            Thread.currentThread().interrupt();
            return false;
        } finally {
            waiting--;
        }
    }

    /** Entering the monitor waits for a borrower that holds it, and makes its changes visible. */
    private synchronized void awaitBorrower() {}
}
