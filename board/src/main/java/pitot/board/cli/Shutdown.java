package pitot.board.cli;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** Turns SIGTERM and Ctrl-C into an orderly end, with the command's own exit status. */
public final class Shutdown {
    private static final long PATIENCE_SECONDS = 10;
    private static final CompletableFuture<Integer> STATUS = new CompletableFuture<>();

    private Shutdown() {}

    /** On a signal, asks the command to stop and waits until it calls {@link #exit}. */
    public static void onSignal(Runnable stop) {
        Runtime.getRuntime()
                .addShutdownHook(new Thread(
                        () -> {
                            stop.run();
                            // Left to itself, the JVM would report the signal as a failure.
                            Runtime.getRuntime()
                                    .halt(STATUS.completeOnTimeout(1, PATIENCE_SECONDS, TimeUnit.SECONDS)
                                            .join());
                        },
                        "shutdown"));
    }

    static void exit(int status) {
        STATUS.complete(status);
        System.exit(status);
    }
}
