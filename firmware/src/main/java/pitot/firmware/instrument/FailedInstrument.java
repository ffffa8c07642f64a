package pitot.firmware.instrument;

import pitot.firmware.modbus.Refusal;
import pitot.firmware.modbus.Reply;
import pitot.firmware.modbus.Request;
import pitot.hal.LineSettings;

/** Replaces an instrument that threw at a power cycle. It refuses every request with exception 04. */
final class FailedInstrument extends BaseInstrument {
    private final int address;
    private final LineSettings line;
    private final Refusal refusal;

    FailedInstrument(Context context, int address, LineSettings line, Throwable bug) {
        super(context);
        this.address = address;
        this.line = line;
        this.refusal = Guard.refusalFor(bug);
    }

    @Override
    public int address() {
        return address;
    }

    @Override
    public LineSettings line() {
        return line;
    }

    @Override
    public void serve(Request request, Reply reply) {
        throw refusal;
    }
}
