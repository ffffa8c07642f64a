package pitot.board.fault;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.random.RandomGenerator;
import pitot.firmware.modbus.ExceptionCode;
import pitot.firmware.rtu.Frame;

/** One reply, while faults are applied to it. */
final class Damage {
    private static final double LATE_SECONDS = 1;
    private static final double GAP_SECONDS = 0.05;
    private static final int NOISE_BYTES = 3;

    private byte[] bytes;
    private byte[] noise = new byte[0];
    private boolean lost;
    private boolean disconnects;
    private boolean wrongTransaction;
    private long lateNanos;
    private long gapNanos;
    private int bytesBeforeGap;

    Damage(Frame reply) {
        bytes = new byte[reply.length()];
        reply.copyTo(bytes);
    }

    void apply(FaultKind kind, FaultSpec spec, RandomGenerator random) {
        switch (kind) {
            case POWER_CYCLE, NO_REPLY -> lost = true;
            case DISCONNECT -> {
                lost = true;
                disconnects = true;
            }
            case EXCEPTION -> seal(new byte[] {bytes[0], (byte) (bytes[1] | 0x80), (byte) code(spec)});
            case WRONG_ADDRESS -> {
                int address = Objects.requireNonNullElse(spec.address(), (bytes[0] & 0xFF) % 247 + 1);
                bytes[0] = (byte) address;
                seal(Arrays.copyOf(bytes, bytes.length - Frame.CRC_LENGTH));
            }
            case WRONG_TRANSACTION -> wrongTransaction = true;
            case LATE -> lateNanos += nanos(Objects.requireNonNullElse(spec.delaySeconds(), LATE_SECONDS));
            case BAD_CRC -> bytes[bytes.length - 1] ^= (byte) (1 + random.nextInt(255));
            case CUT -> bytes = Arrays.copyOf(bytes, Math.max(1, split(spec)));
            case GAP -> {
                bytesBeforeGap = split(spec);
                gapNanos = nanos(Objects.requireNonNullElse(spec.delaySeconds(), GAP_SECONDS));
            }
            case NOISE -> {
                noise = new byte[Objects.requireNonNullElse(spec.bytes(), NOISE_BYTES)];
                random.nextBytes(noise);
            }
            default -> throw new IllegalArgumentException(kind + " does nothing to a reply");
        }
    }

    boolean isLost() {
        return lost;
    }

    DamagedReply result() {
        if (lost) {
            return new DamagedReply(List.of(), disconnects);
        }
        byte[] all = ByteBuffer.allocate(noise.length + bytes.length)
                .put(noise)
                .put(bytes)
                .array();
        if (bytesBeforeGap == 0) {
            return new DamagedReply(List.of(new DamagedReply.Piece(lateNanos, all)), false, wrongTransaction);
        }
        int gapAt = noise.length + bytesBeforeGap;
        return new DamagedReply(List.of(
                new DamagedReply.Piece(lateNanos, Arrays.copyOf(all, gapAt)),
                new DamagedReply.Piece(gapNanos, Arrays.copyOfRange(all, gapAt, all.length))));
    }

    static int code(FaultSpec spec) {
        return Objects.requireNonNullElse(spec.code(), ExceptionCode.DEVICE_FAILURE.code());
    }

    static long nanos(double seconds) {
        return Math.round(seconds * 1e9);
    }

    /** Where to cut the reply or pause it: in the middle unless told, and always before its last byte. */
    private int split(FaultSpec spec) {
        return Math.min(Objects.requireNonNullElse(spec.bytes(), bytes.length / 2), bytes.length - 1);
    }

    private void seal(byte[] body) {
        Frame frame = new Frame().set(body, 0, body.length);
        frame.seal();
        bytes = new byte[frame.length()];
        frame.copyTo(bytes);
    }
}
