package pitot.firmware.hart;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pitot.firmware.rtu.Frame;

/** A reply, as a command writes it: the bytes after the status, big-endian. The object is reused. */
public final class HartReply {
    private static final int STATUS_BYTES = 2;

    private final ByteBuffer data = ByteBuffer.allocate(Long.SIZE);
    private boolean longFrame;
    private long address;
    private int master;
    private int command;
    private int status;
    private ResponseCode code = ResponseCode.SUCCESS;
    private String reason = "";

    /** A bit for each offset at which a float lies. */
    private long floats;

    /** Starts an empty reply. */
    public void begin(HartRequest request) {
        longFrame = request.isLong();
        address = request.address();
        master = request.master();
        command = request.command();
        code = ResponseCode.SUCCESS;
        reason = "";
        discardData();
    }

    /** Appends a byte. */
    public HartReply u8(int value) {
        data.put((byte) value);
        return this;
    }

    /** Appends three bytes, high byte first. */
    public HartReply u24(int value) {
        return u8(value >> 16).u8(value >> 8).u8(value);
    }

    /** Appends an IEEE 754 float, high byte first. */
    public HartReply float32(double value) {
        floats |= 1L << data.position();
        // Adding zero turns -0.0 into the 0.0 that masters expect.
        data.putFloat((float) value + 0.0f);
        return this;
    }

    /** Appends so many characters of packed ASCII. */
    HartReply text(String text, int characters) {
        for (int group = 0; group < characters / 4; group++) {
            u24(PackedAscii.pack(text, group));
        }
        return this;
    }

    /** Gives it a warning's code. It keeps its data. */
    public void warn(ResponseCode warning, String why) {
        code = warning;
        reason = why;
    }

    /** Turns this into an error reply, which has no data. */
    public void refuse(HartRefusal refusal) {
        warn(refusal.code(), refusal.reason());
        discardData();
    }

    public ResponseCode code() {
        return code;
    }

    /** Why it has a warning or an error. */
    public String reason() {
        return reason;
    }

    /** The status that it was sent with. */
    public List<DeviceStatus> status() {
        return Stream.of(DeviceStatus.values())
                .filter(bit -> (status & bit.when(true)) != 0)
                .toList();
    }

    /** The floats in its data. */
    public DoubleStream values() {
        return IntStream.range(0, data.position())
                .filter(at -> (floats >> at & 1) != 0)
                .mapToDouble(data::getFloat);
    }

    boolean isToPrimaryMaster() {
        return master != 0;
    }

    void writeTo(Frame frame, int preambles, int deviceStatus) {
        status = deviceStatus;
        frame.clear();
        while (frame.length() < preambles) {
            frame.add(HartReceiver.PREAMBLE_BYTE);
        }
        frame.add(HartRequest.REPLY | (longFrame ? HartRequest.LONG_FRAME : 0));
        int firstShift = longFrame ? 32 : 0;
        for (int shift = firstShift; shift >= 0; shift -= 8) {
            frame.add((int) (address >> shift) | (shift == firstShift ? master : 0));
        }
        frame.add(command);
        frame.add(STATUS_BYTES + data.position());
        frame.add(code.code());
        frame.add(status);
        for (int at = 0; at < data.position(); at++) {
            frame.add(data.get(at));
        }
        int checksum = 0;
        for (int at = preambles; at < frame.length(); at++) {
            checksum ^= frame.get(at);
        }
        frame.add(checksum);
    }

    private void discardData() {
        data.clear();
        floats = 0;
    }
}
