package pitot.board.linux.port;

import org.jspecify.annotations.Nullable;

/** Loads JNA and the C library on another core, while the rig is read and its instruments are powered up. */
public final class NativeLoader extends Thread {
    private static volatile @Nullable NativeLoader started;

    private volatile @Nullable LinkageError failure;

    private NativeLoader() {
        super("native-loader");
        setDaemon(true);
    }

    /** Begins to load them, on Linux. */
    public static void begin() {
        if (System.getProperty("os.name").equals("Linux")) {
            NativeLoader loader = new NativeLoader();
            loader.start();
            started = loader;
        }
    }

    /** Call it before any native call: two threads that initialise JNA's classes at once can wait for each other. */
    public static void await() {
        NativeLoader loader = started;
        if (loader == null) {
            return;
        }
        try {
            loader.join();
        } catch (InterruptedException stopping) {
            Thread.currentThread().interrupt();
        }
        if (loader.failure != null) {
            throw loader.failure;
        }
    }

    @Override
    public void run() {
        try {
            Libc.close(-1);
        } catch (LinkageError missing) {
            failure = missing;
        }
    }
}
