package pitot.firmware.device.edt101;

import pitot.firmware.modbus.Encoding;

/** A value in the transducer's RAM. It holds only what its registers can show. */
final class Cell {
    private final String name;
    private final Encoding encoding;
    private final double factory;
    private double value;
    private boolean written;

    Cell(String name, Encoding encoding, double factory) {
        this.name = name;
        this.encoding = encoding;
        this.factory = factory;
        this.value = factory;
    }

    Cell(String name, Encoding encoding) {
        this(name, encoding, 0);
    }

    /** The name of its register, and of its setting in the EEPROM image. */
    String name() {
        return name;
    }

    Encoding encoding() {
        return encoding;
    }

    double factory() {
        return factory;
    }

    double get() {
        return value;
    }

    int getInt() {
        return (int) value;
    }

    void set(double next) {
        value = encoding.decode(encoding.encode(next));
        written = true;
    }

    /** Takes the EEPROM's value. */
    void recall(double stored) {
        set(stored);
        written = false;
    }

    /** Whether it has been set since it was last recalled. */
    boolean isWritten() {
        return written;
    }
}
