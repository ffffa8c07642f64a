package pitot.firmware.modbus;

import static pitot.firmware.modbus.ExceptionCode.ILLEGAL_DATA_ADDRESS;
import static pitot.firmware.modbus.ExceptionCode.ILLEGAL_DATA_VALUE;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A table of a device's manual, declared once. It serves the wire, the trace, {@code pitot describe} and the docs.
 * Lines may be declared in any order, so that each part of a large device can declare its own.
 */
public final class RegisterMap {
    /** The name of a register that reads 0 and has no meaning. */
    public static final String RESERVED = "reserved";

    private static final int ADDRESSES = 65_536;

    /** One more range of addresses at which a map appears: register n is at {@code base + stride * n}. */
    public record Window(int base, int stride) {
        /** A line's address in this window. */
        public int addressOf(Register register) {
            return base + stride * register.address();
        }
    }

    private final String title;
    private final boolean numbered;
    private final List<Register> lines = new ArrayList<>();

    /** The lines as a master sees them: the fields of one register are one entry. */
    private final List<Register> registers = new ArrayList<>();

    private final List<Window> windows = new ArrayList<>();
    private boolean wholeValuesOnly;
    private boolean oneFieldOnly;
    private boolean gapsReadZero;
    private boolean partialWrites;
    private int maxRead = Integer.MAX_VALUE;
    private ExceptionCode cutValueCode = ILLEGAL_DATA_VALUE;
    private OptionalInt firstNumber = OptionalInt.empty();
    private Runnable writeGuard = () -> {};

    private RegisterMap(String title, boolean numbered) {
        this.title = title;
        this.numbered = numbered;
    }

    /** A table of 16-bit registers, in which a value takes as many addresses as it has words. */
    public static RegisterMap ofRegisters(String title) {
        return new RegisterMap(title, false);
    }

    /** A table in which each value has one number, whatever its size: coils, or a maker's coefficients. */
    public static RegisterMap ofItems(String title) {
        return new RegisterMap(title, true);
    }

    /**
     * Declares a number, read-only until it is given a writer. The reader may throw a {@link Refusal}.
     *
     * @throws IllegalArgumentException if it overlaps another line
     */
    public Register add(int address, String name, Encoding encoding, DoubleSupplier reader) {
        return addBits(address, name, encoding, () -> encoding.encode(reader.getAsDouble()));
    }

    /** Declares a value, such as text, by its bytes on the wire: two for each of the encoding's words. */
    public Register addBytes(int address, String name, Encoding encoding, Supplier<byte[]> reader) {
        return insert(new Register(
                address, name, encoding, (first, words) -> Numbers.bits(reader.get(), 2 * first, 2 * words)));
    }

    /** Declares a signed whole number of four registers, high word first. No double comes between. */
    public Register int64(int address, String name, LongSupplier reader) {
        return addBits(address, name, Encodings.INT64, reader);
    }

    private Register addBits(int address, String name, Encoding encoding, LongSupplier reader) {
        int size = encoding.words();
        return insert(new Register(
                address,
                name,
                encoding,
                (first, words) -> reader.getAsLong() >>> (Short.SIZE * (size - first - words))));
    }

    /**
     * Declares a value that shares its register with others, by {@link NumberEncoding#inBits}. The reader gives, and a
     * writer gets, the register's bytes with the field's bits alone.
     *
     * @throws IllegalArgumentException if it overlaps another line
     */
    public Register addField(int address, String name, NumberEncoding encoding, Supplier<byte[]> reader) {
        return insertField(
                new Register(address, name, encoding, (first, words) -> Numbers.bits(reader.get())), encoding);
    }

    /** Declares a number that shares its register with others, as {@link #addField} does for bytes. */
    public Register addNumberField(int address, String name, NumberEncoding encoding, DoubleSupplier reader) {
        return insertField(
                new Register(address, name, encoding, (first, words) -> encoding.encode(reader.getAsDouble())),
                encoding);
    }

    /**
     * Declares a read-only copy of another map's line, at the same address, as in a device that answers functions 03
     * and 04 alike. Call it once the line is fully declared.
     *
     * @throws IllegalArgumentException if it overlaps another line
     */
    public Register mirror(Register line) {
        return line.encoding() instanceof NumberEncoding number && number.isField()
                ? insertField(line.mirror(), number)
                : insert(line.mirror());
    }

    private Register insertField(Register line, NumberEncoding encoding) {
        Register shared = find(line.address());
        BitFields fields = shared == null ? null : shared.fields();
        if (fields == null) {
            fields = new BitFields();
            claim(new Register(line.address(), line.name(), Encodings.UINT16, fields));
        }
        fields.add(line, encoding.mask());
        return list(line);
    }

    private Register insert(Register line) {
        claim(line);
        return list(line);
    }

    private Register list(Register line) {
        int index = lines.size();
        while (index > 0 && lines.get(index - 1).address() > line.address()) {
            index--;
        }
        lines.add(index, line);
        return line;
    }

    private void claim(Register register) {
        int index = registers.size();
        while (index > 0 && registers.get(index - 1).address() >= end(register)) {
            index--;
        }
        if (index > 0 && register.address() < end(registers.get(index - 1))) {
            throw new IllegalArgumentException(
                    register.name() + " overlaps " + registers.get(index - 1).name() + " in " + title);
        }
        registers.add(index, register);
    }

    /** Declares an IEEE 754 float of two registers, high word first. */
    public Register float32(int address, String name, DoubleSupplier reader) {
        return add(address, name, Encodings.FLOAT32, reader);
    }

    /** Declares a signed register. */
    public Register int16(int address, String name, DoubleSupplier reader) {
        return add(address, name, Encodings.INT16, reader);
    }

    /** Declares an unsigned register. */
    public Register uint16(int address, String name, DoubleSupplier reader) {
        return add(address, name, Encodings.UINT16, reader);
    }

    /** Declares a coil, or a discrete input. */
    public Register bit(int address, String name, BooleanSupplier reader) {
        return add(address, name, Encodings.BIT, () -> reader.getAsBoolean() ? 1 : 0);
    }

    /** Declares the registers from {@code first} to {@code last} as reading 0. */
    public void reserved(int first, int last) {
        for (int address = first; address <= last; address++) {
            uint16(address, RESERVED, () -> 0);
        }
    }

    /**
     * Takes away the line that covers an address, with any fields in it, so that another can take its place. The line
     * that is returned can still be read and written.
     *
     * @throws IllegalArgumentException if there is none
     */
    public Register remove(int address) {
        Register register = find(address);
        if (register == null) {
            throw new IllegalArgumentException(
                    "there is nothing to remove at " + Numbers.hex(address, 4) + " in " + title);
        }
        registers.remove(register);
        lines.removeIf(line -> line.address() == register.address());
        return register;
    }

    /** Adds a window, above the map itself and any window before it. */
    public void window(int base, int stride) {
        windows.add(new Window(base, stride));
    }

    /** Refuses a read that starts inside a value with 02, and one that ends inside a value with 03, as writes are. */
    public void wholeValuesOnly() {
        wholeValuesOnly = true;
    }

    /**
     * As {@link #wholeValuesOnly}, and a request must also stay within one field, which is a run of lines with no gap.
     * One that starts in a field and runs past its end gets 03, not 02.
     */
    public void oneFieldOnly() {
        wholeValuesOnly = true;
        oneFieldOnly = true;
    }

    /** Accepts a write to part of a number. Its other registers keep their contents, and the result is checked. */
    public void acceptPartialWrites() {
        partialWrites = true;
    }

    /** Answers a read of an address that has no line, or a write-only one, with 0 in place of exception 02. */
    public void readGapsAsZero() {
        gapsReadZero = true;
    }

    /** Refuses a read of more than so many registers or coils with exception 03. */
    public void limitReadsTo(int quantity) {
        maxRead = quantity;
    }

    /** Refuses a request that ends inside a value with this code, in place of 03. */
    public void refuseCutValuesWith(ExceptionCode code) {
        cutValueCode = code;
    }

    /** Says that the manual uses decimal numbers, and gives this one to address 0. */
    public void numberFrom(int number) {
        firstNumber = OptionalInt.of(number);
    }

    /** The manual's number for address 0, if the manual uses numbers. */
    public OptionalInt firstNumber() {
        return firstNumber;
    }

    /** Has a guard run once a write has passed every check, and before any of it is applied. It may refuse. */
    public void guardWrites(Runnable guard) {
        writeGuard = guard;
    }

    /** Its heading in the register tables. */
    public String title() {
        return title;
    }

    /** Its lines, by address. The fields of one register have the same address. */
    public List<Register> registers() {
        return Collections.unmodifiableList(lines);
    }

    /** Its windows, from the lowest up. */
    public List<Window> windows() {
        return Collections.unmodifiableList(windows);
    }

    /** The line that covers an address, or a {@link Refusal} with 02. */
    public Register at(int address) {
        Register register = find(address);
        if (register == null) {
            throw ILLEGAL_DATA_ADDRESS.because("nothing at " + Numbers.hex(address, 4));
        }
        return register;
    }

    private @Nullable Register find(int address) {
        int low = 0;
        int high = registers.size() - 1;
        while (low <= high) {
            int middle = (low + high) >>> 1;
            Register register = registers.get(middle);
            if (address < register.address()) {
                high = middle - 1;
            } else if (address >= end(register)) {
                low = middle + 1;
            } else {
                return register;
            }
        }
        return null;
    }

    /** As {@link #at}, but also refusing a line that cannot be written. */
    public Register writableAt(int address) {
        Register register = at(address);
        if (!register.isWritable()) {
            throw ILLEGAL_DATA_ADDRESS.because(register.name() + " is read-only");
        }
        return register;
    }

    /** As {@link #at}, but also refusing a line that cannot be read. */
    public Register readableAt(int address) {
        Register register = at(address);
        if (!register.isReadable()) {
            throw ILLEGAL_DATA_ADDRESS.because(register.name() + " is write-only");
        }
        return register;
    }

    /** The line that a read finds at an address, or null in a gap that reads 0. */
    @Nullable
    Register readAt(int address) {
        if (!gapsReadZero || address >= ADDRESSES) {
            return readableAt(address);
        }
        Register register = find(address);
        return register != null && register.isReadable() ? register : null;
    }

    /** The most that one request may read, where the function allows so many. */
    int maxRead(int standard) {
        return Math.min(maxRead, standard);
    }

    /** The first address behind a line. */
    int end(Register register) {
        return register.address() + (numbered ? 1 : register.encoding().words());
    }

    /** The map's own address for one that may lie in a window. */
    public int resolve(int address) {
        for (int index = windows.size() - 1; index >= 0; index--) {
            Window window = windows.get(index);
            if (address >= window.base()) {
                if ((address - window.base()) % window.stride() != 0) {
                    throw ILLEGAL_DATA_ADDRESS.because(Numbers.hex(address, 4) + " lies between two registers");
                }
                return (address - window.base()) / window.stride();
            }
        }
        return address;
    }

    boolean readsWholeValuesOnly() {
        return wholeValuesOnly;
    }

    boolean acceptsPartialWrites() {
        return partialWrites;
    }

    void passWriteGuard() {
        writeGuard.run();
    }

    /** Refuses a range that splits a number, or that leaves its field where that is forbidden. */
    void requireWholeValues(int start, int end) {
        if (at(start).address() != start && !at(start).encoding().isText()) {
            throw ILLEGAL_DATA_ADDRESS.because(
                    "the start is inside " + at(start).name());
        }
        for (int address = start; oneFieldOnly && address < end; address = end(at(address))) {
            if (find(address) == null) {
                throw ILLEGAL_DATA_VALUE.because("the field ends before " + Numbers.hex(address, 4));
            }
        }
        if (end(at(end - 1)) != end && !at(end - 1).encoding().isText()) {
            throw cutValueCode.because("the end is inside " + at(end - 1).name());
        }
    }
}
