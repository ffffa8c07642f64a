package pitot.firmware.device.genericpt;

import pitot.firmware.store.Setting;

/** A setting that a master changes in RAM, and stores with a separate command. */
final class RamSetting<T> {
    private final Setting<T> stored;
    private T value;
    private boolean written;

    RamSetting(Setting<T> stored) {
        this.stored = stored;
        this.value = stored.get();
    }

    T get() {
        return value;
    }

    void set(T next) {
        value = next;
        written = true;
    }

    /** Whether it has been set since it was last recalled. */
    boolean isWritten() {
        return written;
    }

    /** Stores it if it has been written. Otherwise it goes on following the command line. */
    void save() {
        if (written) {
            stored.set(value);
        }
    }

    void recall() {
        value = stored.get();
        written = false;
    }
}
