package pitot.firmware.modbus;

import static pitot.firmware.modbus.ExceptionCode.ILLEGAL_DATA_VALUE;

import java.util.Objects;
import java.util.function.DoubleConsumer;
import java.util.function.DoublePredicate;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/** One line of a {@link RegisterMap}: a named value, which may take several registers, or a coil. */
public final class Register {
    private final int address;
    private final String name;
    private final Encoding encoding;
    private final DoubleSupplier reader;
    private @Nullable DoubleConsumer writer;
    private DoublePredicate allowed = Double::isFinite;
    private String allowedText = "";
    private String unit = "";
    private String note = "";

    Register(int address, String name, Encoding encoding, DoubleSupplier reader) {
        this.address = address;
        this.name = name;
        this.encoding = encoding;
        this.reader = reader;
    }

    public Register unit(String symbol) {
        unit = symbol;
        return this;
    }

    public String unit() {
        return unit;
    }

    /** Adds a few words for the register table. */
    public Register note(String words) {
        note = words;
        return this;
    }

    public String note() {
        return note;
    }

    /** Makes it writable. The writer is called only once every value in the request has passed its check. */
    public Register onWrite(DoubleConsumer action) {
        writer = action;
        return this;
    }

    /** Refuses a write outside these limits with exception 03. */
    public Register within(double min, double max) {
        String text = min == max ? Numbers.show(min) : Numbers.show(min) + " to " + Numbers.show(max);
        return accepting(text, value -> value >= min && value <= max);
    }

    /** Refuses a write that fails this test with exception 03. The text says what passes. */
    public Register accepting(String text, DoublePredicate test) {
        allowedText = text;
        allowed = test;
        return this;
    }

    /** The values that a write may give, in words; empty if it may give any. */
    public String accepted() {
        return allowedText;
    }

    /** The address on the wire. */
    public int address() {
        return address;
    }

    public String name() {
        return name;
    }

    public Encoding encoding() {
        return encoding;
    }

    public boolean isWritable() {
        return writer != null;
    }

    /** The present value, encoded. */
    public long read() {
        return encoding.encode(reader.getAsDouble());
    }

    /** Throws a {@link Refusal} unless these bits are a value that may be written. */
    void check(long bits) {
        if (!allowed.test(encoding.decode(bits))) {
            throw ILLEGAL_DATA_VALUE.because(name + " takes " + (allowedText.isEmpty() ? "a number" : allowedText));
        }
    }

    /** Checks a value and writes it. */
    public void write(long bits) {
        check(bits);
        Objects.requireNonNull(writer, name).accept(encoding.decode(bits));
    }

    /** As in {@code pressure=3.5}. */
    public String show(long bits) {
        return name + "=" + encoding.show(bits);
    }
}
