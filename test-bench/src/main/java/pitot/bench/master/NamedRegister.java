package pitot.bench.master;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import pitot.bench.Frames;
import pitot.firmware.instrument.ConfigurationException;
import pitot.firmware.instrument.Words;
import pitot.firmware.modbus.Encoding;
import pitot.firmware.modbus.Register;

/**
 * A line of a model's tables, and the requests that reach it.
 *
 * @param reader the function that reads it, or {@link #NONE}
 * @param writer the function that writes it, or {@link #NONE}
 */
public record NamedRegister(Register register, int reader, int writer) {
    static final int NONE = 0;

    private static final int LAST_STANDARD_FUNCTION = 0x2B;
    private static final int COIL_ON = 0xFF00;

    /** A float holds about seven digits. */
    private static final double PRECISION = 1e-6;

    private static final Pattern DECIMAL = Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)(e[-+]?\\d{1,3})?");

    public String name() {
        return register.name();
    }

    /** Whether a function of the maker's own reads it, by its number. */
    boolean isItem() {
        return reader > LAST_STANDARD_FUNCTION;
    }

    /** As in {@code pressure = 3.5 (kPa)}. */
    public String show(byte[] value) {
        long bits = new BigInteger(1, value).longValue();
        String unit = register.unit();
        return name() + " = " + register.encoding().show(bits) + (unit.isEmpty() ? "" : " (" + unit + ")");
    }

    /** Reads a user's value, and refuses one that would not arrive as it was written. */
    public byte[] parse(String text) {
        Encoding encoding = register.encoding();
        double value = number(text);
        long bits = encoding.encode(value);
        double held = encoding.decode(bits);
        boolean close = held == value || (Math.abs(held - value) <= PRECISION * Math.abs(value) && !isWhole());
        if (!close || !Double.isFinite(held)) {
            throw new ConfigurationException(
                    name() + " has the type " + encoding.label() + ", which cannot hold " + Words.quote(text));
        }
        return bytes(bits, 2 * words());
    }

    byte[] readRequest(int address) {
        return isItem()
                ? new byte[] {(byte) address, (byte) reader, (byte) register.address()}
                : Frames.join(head(address, reader), bytes(words(), 2));
    }

    /** The value in a reply to {@link #readRequest}, given without its CRC; empty if the reply has another shape. */
    Optional<byte[]> value(byte[] reply) {
        int count = isBit() ? 1 : 2 * words();
        if (reply.length != 3 + count || reply[2] != (byte) (isItem() ? register.address() : count)) {
            return Optional.empty();
        }
        return Optional.of(isBit() ? bytes(reply[3] & 1, 2) : Arrays.copyOfRange(reply, 3, reply.length));
    }

    byte[] writeRequest(int address, byte[] data) {
        return switch (writer) {
            case 0x05 -> Frames.join(head(address, writer), bytes(data[1] == 0 ? 0 : COIL_ON, 2));
            case 0x06 -> Frames.join(head(address, writer), data);
            case 0x0F -> Frames.join(head(address, writer), new byte[] {0, 1, 1, data[1]});
            case 0x10 -> Frames.join(head(address, writer), bytes(words(), 2), bytes(data.length, 1), data);
            default -> Frames.join(new byte[] {(byte) address, (byte) writer, (byte) register.address()}, data);
        };
    }

    private boolean isBit() {
        return reader == 0x01 || reader == 0x02 || writer == 0x05 || writer == 0x0F;
    }

    private boolean isWhole() {
        double half = register.encoding().decode(register.encoding().encode(0.5));
        return half == 0 || half == 1;
    }

    private int words() {
        return register.encoding().words();
    }

    private byte[] head(int address, int function) {
        return Frames.join(new byte[] {(byte) address, (byte) function}, bytes(register.address(), 2));
    }

    private double number(String text) {
        String word = text.toLowerCase(Locale.ROOT);
        if (isBit() && word.matches("on|off")) {
            return word.equals("on") ? 1 : 0;
        }
        if (word.matches("0x\\p{XDigit}{1,13}")) {
            return (double) Long.parseLong(word.substring(2), 16);
        }
        if (!DECIMAL.matcher(word).matches()) {
            throw new ConfigurationException(name() + " cannot be " + Words.quote(text) + "; write "
                    + (isBit() ? "on or off" : "a number with no unit, as in 2.5 or 0x1F"));
        }
        return Double.parseDouble(word);
    }

    private static byte[] bytes(long bits, int count) {
        byte[] all = ByteBuffer.allocate(Long.BYTES).putLong(bits).array();
        return Arrays.copyOfRange(all, Long.BYTES - count, Long.BYTES);
    }
}
