package pitot.firmware.modbus;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import pitot.firmware.rtu.Frame;

/** A reply, as a handler writes it: the bytes after the function code, big-endian. The object is reused. */
public final class Reply {
    private static final int MAX_LENGTH = Frame.MAX_LENGTH - Request.HEADER_LENGTH - Frame.CRC_LENGTH;

    private final byte[] data = new byte[MAX_LENGTH];
    private int length;
    private int address;
    private int function;
    private boolean withheld;
    private boolean ignored;
    private @Nullable Refusal refusal;

    /** Starts an empty reply. */
    public void begin(int fromAddress, int toFunction) {
        address = fromAddress;
        function = toFunction;
        length = 0;
        withheld = false;
        ignored = false;
        refusal = null;
    }

    /** Appends the low byte of a number. */
    public Reply u8(int value) {
        data[length++] = (byte) value;
        return this;
    }

    /** Appends the low two bytes of a number. */
    public Reply u16(int value) {
        return bits(value, 2);
    }

    /** Appends the low bytes of a number. */
    public Reply bits(long bits, int byteCount) {
        for (int shift = 8 * (byteCount - 1); shift >= 0; shift -= 8) {
            u8((int) (bits >>> shift));
        }
        return this;
    }

    /** Appends the request's own data. */
    public Reply echo(Request request) {
        for (int offset = 0; offset < request.length(); offset++) {
            u8(request.u8(offset));
        }
        return this;
    }

    /** Cuts a reply that starts with a byte count, and fixes the count, so that its frame is no longer than this. */
    public void cutToFrameOf(int frameLength) {
        int room = frameLength - Request.HEADER_LENGTH - Frame.CRC_LENGTH;
        if (length > room) {
            length = room;
            data[0] = (byte) (room - 1);
        }
    }

    /** Answers from this address, instead of the one that the instrument had when the request came. */
    public Reply from(int newAddress) {
        address = newAddress;
        return this;
    }

    /** Sends nothing, although the request has been acted on. */
    public void withhold() {
        withheld = true;
    }

    /** Sends nothing, because the request has not been acted on. */
    public void ignore() {
        withheld = true;
        ignored = true;
    }

    /** Whether the request was ignored, with neither a reply nor a refusal. */
    public boolean isIgnored() {
        return ignored;
    }

    /** Whether nothing is to be sent. */
    public boolean isWithheld() {
        return withheld;
    }

    /** Turns this into an exception reply. */
    public void refuse(Refusal why) {
        refusal = why;
        length = 0;
        u8(why.number());
    }

    /** Why it is an exception reply, or null if it is not one. */
    public @Nullable Refusal refusal() {
        return refusal;
    }

    /** How many bytes have been appended. */
    public int length() {
        return length;
    }

    /** Reads back up to eight bytes as one number. */
    public long bitsAt(int offset, int byteCount) {
        return Numbers.bits(data, offset, byteCount);
    }

    /** Reads back a copy of so many bytes. */
    public byte[] bytesAt(int offset, int byteCount) {
        return Arrays.copyOfRange(data, offset, offset + byteCount);
    }

    /** Writes the whole frame, CRC included. */
    public void writeTo(Frame frame) {
        frame.clear();
        frame.add(address);
        frame.add(refusal == null ? function : function | 0x80);
        for (int offset = 0; offset < length; offset++) {
            frame.add(data[offset]);
        }
        frame.seal();
    }
}
