package pitot.firmware.modbus;

import static pitot.firmware.modbus.ExceptionCode.ILLEGAL_DATA_VALUE;

import java.nio.ByteBuffer;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.DoublePredicate;
import java.util.function.LongConsumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One line of a {@link RegisterMap}: a named value, which may take several registers, or a coil. Whatever its type,
 * {@link #value} shows it, and {@code write(encoding().parse(text))} sets it.
 */
public final class Register {
    /** Where its value comes from. */
    @FunctionalInterface
    interface Source {
        /** Up to four of the value's words, as the low bits of a number. */
        long read(int firstWord, int words);
    }

    private final int address;
    private final String name;
    private final Encoding encoding;
    private final Source source;
    private @Nullable Consumer<byte[]> writer;
    private @Nullable Consumer<byte[]> watcher;
    private @Nullable Predicate<byte[]> allowed;
    private @Nullable Consumer<byte[]> presetter;
    private @Nullable Supplier<Scaling> scaling;
    private @Nullable String input;
    private boolean readable = true;
    private boolean mirror;
    private String allowedText = "";
    private String unit = "";
    private String note = "";

    Register(int address, String name, Encoding encoding, Source source) {
        this.address = address;
        this.name = name;
        this.encoding = encoding;
        this.source = source;
    }

    Register mirror() {
        Register copy = new Register(address, name, encoding, source).unit(unit).note(note);
        copy.mirror = true;
        copy.scaling = scaling;
        copy.input = input;
        copy.allowed = allowed;
        copy.allowedText = allowedText;
        copy.presetter = presetter;
        return copy;
    }

    /** Whether it only shows a line of another map: see {@link RegisterMap#mirror}. */
    public boolean isMirror() {
        return mirror;
    }

    /** Gives it a unit, for the register table. */
    public Register unit(String symbol) {
        unit = symbol;
        return this;
    }

    /** Its unit; empty if it has none. */
    public String unit() {
        return unit;
    }

    /** Adds a few words for the register table. */
    public Register note(String words) {
        note = words;
        return this;
    }

    /** Its note in the register table; empty if it has none. */
    public String note() {
        return note;
    }

    /** Says how a person reads its number, where the unit is a setting or the number counts steps. */
    public Register scaled(Supplier<Scaling> present) {
        scaling = present;
        return this;
    }

    /** How a person reads its number now; empty if the number and its {@link #unit} are enough. */
    public Optional<Scaling> scaling() {
        return Optional.ofNullable(scaling).map(Supplier::get);
    }

    /** Says that it reports a measurement of the input with this name, so the control API cannot set it. */
    public Register measures(String inputName) {
        input = inputName;
        return this;
    }

    /** The name of the input that it measures, if it measures one. */
    public Optional<String> input() {
        return Optional.ofNullable(input);
    }

    /** Lets the control API set it directly, even if a master cannot write it. */
    public Register onPreset(Consumer<byte[]> action) {
        presetter = action;
        return this;
    }

    /** Whether {@link #preset} can set it. */
    public boolean isPresettable() {
        return presetter != null;
    }

    /** Checks a whole value's bytes and sets them other than over the line, or throws a {@link Refusal}. */
    public void preset(byte[] bytes) {
        check(bytes);
        Objects.requireNonNull(presetter, name).accept(bytes);
    }

    /** Makes it writable. The writer is called only once every value in the request has passed its check. */
    public Register onWrite(DoubleConsumer action) {
        return onWriteBytes(bytes -> action.accept(decode(bytes)));
    }

    /** Makes it writable, by a writer that takes the bits as they came, which for an int64 are its exact value. */
    public Register onWriteBits(LongConsumer action) {
        return onWriteBytes(bytes -> action.accept(Numbers.bits(bytes)));
    }

    /** Makes it writable, by a writer that takes the whole value's bytes as they came. It may keep the array. */
    public Register onWriteBytes(Consumer<byte[]> action) {
        writer = action;
        return this;
    }

    /**
     * Passes each written value to a watcher, after the writer has taken it. It replaces any earlier watcher, and
     * must not change the array.
     */
    public void watchWrites(Consumer<byte[]> next) {
        watcher = next;
    }

    /** Refuses a master's read with exception 02. */
    public Register writeOnly() {
        readable = false;
        return this;
    }

    /** Refuses a write outside these limits with exception 03. */
    public Register within(double min, double max) {
        String text = min == max ? Numbers.show(min) : Numbers.show(min) + " to " + Numbers.show(max);
        return accepting(text, value -> value >= min && value <= max);
    }

    /** Refuses a write that fails this test with exception 03. The text says what passes. */
    public Register accepting(String text, DoublePredicate test) {
        return acceptingBytes(text, bytes -> test.test(decode(bytes)));
    }

    /** Refuses a write whose bytes fail this test with exception 03. With no test, any text or finite number passes. */
    public Register acceptingBytes(String text, Predicate<byte[]> test) {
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

    /** What the trace, the tables and the control API call it. */
    public String name() {
        return name;
    }

    /** How its value lies in registers. */
    public Encoding encoding() {
        return encoding;
    }

    /** Whether a master may read it. */
    public boolean isReadable() {
        return source instanceof BitFields fields ? fields.isReadable() : readable;
    }

    /** Whether a master may write it. */
    public boolean isWritable() {
        return source instanceof BitFields fields ? fields.isWritable() : writer != null;
    }

    /** The fields that share it, if it stands for those on the wire. */
    @Nullable
    BitFields fields() {
        return source instanceof BitFields fields ? fields : null;
    }

    /** The present value, encoded. Of longer text, this is the first eight bytes. It may throw a {@link Refusal}. */
    public long read() {
        return read(0, Math.min(encoding.words(), Numbers.MAX_WORDS));
    }

    long read(int firstWord, int words) {
        return source.read(firstWord, words);
    }

    /** The present value of a line that holds a number. It may throw a {@link Refusal}. */
    public double number() {
        return encoding.decode(read() & -1L >>> (Long.SIZE - Short.SIZE * encoding.words()));
    }

    /** The whole present value, as it goes over the wire. It may throw a {@link Refusal}. */
    public byte[] bytes() {
        ByteBuffer bytes = ByteBuffer.allocate(2 * encoding.words());
        for (int word = 0; word < encoding.words(); word += Numbers.MAX_WORDS) {
            int words = Math.min(encoding.words() - word, Numbers.MAX_WORDS);
            bytes.put(Numbers.bytes(read(word, words), words));
        }
        return bytes.array();
    }

    /** The whole present value, as a person would read it. It may throw a {@link Refusal}. */
    public String value() {
        return encoding.show(bytes());
    }

    /** Throws a {@link Refusal} unless these bytes are a value that may be written. */
    void check(byte[] bytes) {
        if (source instanceof BitFields fields) {
            fields.check(bytes);
        } else if (!(allowed != null ? allowed.test(bytes) : encoding.isText() || Double.isFinite(decode(bytes)))) {
            throw ILLEGAL_DATA_VALUE.because(name + " takes " + (allowedText.isEmpty() ? "a number" : allowedText));
        }
    }

    /** Checks a number's bits and writes them, or throws a {@link Refusal}. */
    public void write(long bits) {
        write(Numbers.bytes(bits, Math.min(encoding.words(), Numbers.MAX_WORDS)));
    }

    /** Checks a whole value's bytes and writes them, or throws a {@link Refusal}. */
    public void write(byte[] bytes) {
        if (bytes.length != 2 * encoding.words()) {
            throw ILLEGAL_DATA_VALUE.because(name + " takes " + 2 * encoding.words() + " bytes");
        }
        check(bytes);
        if (source instanceof BitFields fields) {
            fields.write(bytes);
        } else {
            Objects.requireNonNull(writer, name).accept(bytes);
        }
        if (watcher != null) {
            watcher.accept(bytes);
        }
    }

    /** The data of a request with function 0x10 that gives it a whole value's bytes. */
    public byte[] writeMultipleData(byte[] value) {
        return ByteBuffer.allocate(5 + value.length)
                .putShort((short) address)
                .putShort((short) (value.length / 2))
                .put((byte) value.length)
                .put(value)
                .array();
    }

    /** As in {@code pressure=3.5}. */
    public String show(long bits) {
        return source instanceof BitFields fields ? fields.show(bits) : named(encoding.show(bits));
    }

    /** As in {@code pressure=3.5} or {@code tag="LT 101"}. */
    public String show(byte[] bytes) {
        return source instanceof BitFields fields ? fields.show(Numbers.bits(bytes)) : named(encoding.show(bytes));
    }

    private String named(String value) {
        return name + "=" + (encoding.isText() ? '"' + value + '"' : value);
    }

    private double decode(byte[] bytes) {
        return encoding.decode(Numbers.bits(bytes));
    }
}
