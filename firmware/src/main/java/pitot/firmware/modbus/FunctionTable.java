package pitot.firmware.modbus;

import static pitot.firmware.modbus.ExceptionCode.ILLEGAL_FUNCTION;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import pitot.firmware.rtu.FrameListener;

/** The function codes that an instrument answers, the standard's and its maker's alike. */
public final class FunctionTable {
    private static final int CODES = 0x80;

    private final @Nullable FunctionCode[] rows = new FunctionCode[CODES];

    /** Adds a function of the maker's own. */
    public FunctionCode add(int code, String name, Handler handler) {
        FunctionCode row = new FunctionCode(code, name, handler);
        rows[code] = row;
        return row;
    }

    /** Adds 0x01. */
    public FunctionCode readCoils(RegisterMap coils) {
        return add(0x01, "read coils", new ReadBits(coils)).dataBytes(4);
    }

    /** Adds 0x03. */
    public FunctionCode readHoldingRegisters(RegisterMap map) {
        return add(0x03, "read holding registers", new ReadRegisters(map)).dataBytes(4);
    }

    /** Adds 0x04. */
    public FunctionCode readInputRegisters(RegisterMap map) {
        return add(0x04, "read input registers", new ReadRegisters(map)).dataBytes(4);
    }

    /** Adds 0x05. A coil that is a command is one with a writer. */
    public FunctionCode writeCoil(RegisterMap coils) {
        return add(0x05, "write coil", new WriteCoil(coils)).dataBytes(4);
    }

    /** Adds 0x06. */
    public FunctionCode writeRegister(RegisterMap map) {
        return add(0x06, "write register", WriteRegisters.single(map)).dataBytes(4);
    }

    /** Adds 0x08. */
    public FunctionCode diagnostics(Diagnostics diagnostics) {
        return add(0x08, "diagnostics", diagnostics);
    }

    /** Adds 0x10. */
    public FunctionCode writeRegisters(RegisterMap map) {
        return add(0x10, "write registers", WriteRegisters.multiple(map));
    }

    /** Adds 0x2B, with the three basic objects. */
    public FunctionCode readIdentification(Identification identification) {
        return add(0x2B, "read device identification", identification);
    }

    public Optional<FunctionCode> find(int code) {
        return Optional.ofNullable(row(code));
    }

    public List<FunctionCode> rows() {
        return Arrays.stream(rows).filter(Objects::nonNull).toList();
    }

    /** The length of a whole request frame for a function, or {@link FrameListener#UNKNOWN}. */
    public int requestLength(int code) {
        FunctionCode row = row(code);
        return row == null ? FrameListener.UNKNOWN : row.frameLength();
    }

    /** Hands a request to its function's handler, or throws a {@link Refusal}. */
    public void serve(Request request, Reply reply) {
        FunctionCode row = row(request.function());
        if (row == null) {
            throw ILLEGAL_FUNCTION.because("the device has no such function");
        }
        row.serve(request, reply);
    }

    private @Nullable FunctionCode row(int code) {
        return code < CODES ? rows[code] : null;
    }
}
