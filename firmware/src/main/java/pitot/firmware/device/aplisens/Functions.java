package pitot.firmware.device.aplisens;

import static pitot.firmware.modbus.ExceptionCode.ILLEGAL_DATA_VALUE;
import static pitot.firmware.modbus.ExceptionCode.ILLEGAL_FUNCTION;
import static pitot.firmware.modbus.FunctionCode.Broadcast.ANSWERED;
import static pitot.firmware.modbus.FunctionCode.Broadcast.IGNORED;
import static pitot.firmware.modbus.FunctionCode.Broadcast.OBEYED;

import pitot.firmware.instrument.Options;
import pitot.firmware.modbus.FunctionCode;
import pitot.firmware.modbus.FunctionTable;
import pitot.firmware.modbus.Handler;
import pitot.firmware.modbus.Identification;
import pitot.firmware.modbus.Numbers;
import pitot.firmware.modbus.RegisterMap;
import pitot.firmware.modbus.Reply;
import pitot.firmware.modbus.Request;

/** The function codes (8.3.1 and 8.3.2). */
final class Functions {
    private static final int PERFORM_ACTION = 0x68;
    private static final int ZERO = 0x00;
    private static final int PROTECT = 0xFD;
    private static final int UNPROTECT = 0xFE;
    private static final int HOT_RESET = 0xFF;

    /** How far from 0 the pressure may be when it is zeroed, as a fraction of the sensor's span. */
    private static final double ZERO_LIMIT = 0.1;

    private final PressureTransmitter device;
    private final Configuration config;

    Functions(PressureTransmitter device) {
        this.device = device;
        this.config = device.configuration;
    }

    static boolean isHotReset(Request request) {
        return request.function() == PERFORM_ACTION && request.length() == 1 && request.u8(0) == HOT_RESET;
    }

    FunctionTable table(Order order, RegisterMap registers, RegisterMap coefficients) {
        Options options = device.context.options();
        Identification names =
                new Identification(options.get(Order.VENDOR), options.get(order.product), options.get(Order.REVISION));
        FunctionCode.Broadcast search = options.get(Order.ANSWER_SEARCH) ? ANSWERED : IGNORED;

        FunctionTable table = new FunctionTable();
        table.readHoldingRegisters(registers).onBroadcast(search);
        table.readIdentification(names).onBroadcast(search);
        table.add(0x64, "read coefficient", new ReadCoefficient(coefficients))
                .dataBytes(1)
                .onBroadcast(search);
        table.add(0x65, "write coefficient", new WriteCoefficient(coefficients))
                .dataBytes(5)
                .onBroadcast(OBEYED);
        table.add(0x66, "set address in flash", this::storeAddress).dataBytes(1).onBroadcast(OBEYED);
        table.add(0x67, "set speed, parity and stop bits", this::setLine)
                .dataBytes(3)
                .onBroadcast(OBEYED);
        table.add(PERFORM_ACTION, "perform action", this::performAction)
                .dataBytes(1)
                .onBroadcast(OBEYED);
        table.add(0x69, "set address in RAM", this::useAddress).dataBytes(1).onBroadcast(OBEYED);
        return table;
    }

    private void storeAddress(Request request, Reply reply) {
        config.address.set(newAddress(request));
        reply.u8(device.address());
        device.context.afterReply(device::hotReset);
    }

    private void useAddress(Request request, Reply reply) {
        int address = newAddress(request);
        reply.u8(device.address());
        device.useAddress(address);
    }

    private int newAddress(Request request) {
        requireUnprotected();
        int address = request.u8(0);
        if (address < 1 || address > device.design.maxWrittenAddress()) {
            throw ILLEGAL_DATA_VALUE.because("the address must be 1 to " + device.design.maxWrittenAddress());
        }
        return address;
    }

    private void setLine(Request request, Reply reply) {
        requireUnprotected();
        config.line.set(device.design.rsModes().decode(request.u16(0)));
        reply.echo(request);
    }

    private void performAction(Request request, Reply reply) {
        switch (request.u8(0)) {
            case ZERO -> zero();
            case PROTECT -> config.writeProtected.set(true);
            case UNPROTECT -> config.writeProtected.set(false);
            case HOT_RESET -> device.context.afterReply(device::hotReset);
            default -> throw ILLEGAL_DATA_VALUE.because("there is no such action");
        }
        reply.echo(request);
    }

    /** The limit applies to the whole shift, so that it cannot be passed in several steps (8.4.9). */
    private void zero() {
        requireUnprotected();
        if (config.reference == Order.Reference.ABSOLUTE) {
            throw ILLEGAL_DATA_VALUE.because("an absolute sensor cannot be zeroed");
        }
        double shift = device.measurement().chain().trimmed();
        if (Math.abs(shift) > ZERO_LIMIT * config.sensorRange.span()) {
            throw ILLEGAL_DATA_VALUE.because("the pressure is too far from 0 to be zeroed");
        }
        config.chain.zero().set(shift);
    }

    private void requireUnprotected() {
        if (config.writeProtected.get()) {
            throw ILLEGAL_FUNCTION.because("write protection is on");
        }
    }

    /** Function 0x64. */
    private static class ReadCoefficient implements Handler {
        final RegisterMap coefficients;

        ReadCoefficient(RegisterMap coefficients) {
            this.coefficients = coefficients;
        }

        @Override
        public void serve(Request request, Reply reply) {
            reply.echo(request).bits(coefficients.at(request.u8(0)).read(), 4);
        }

        @Override
        public String explain(Request request) {
            return Numbers.hex(request.u8(0), 2);
        }

        @Override
        public String explain(Request request, Reply reply) {
            return coefficients.at(request.u8(0)).show(reply.bitsAt(1, 4));
        }
    }

    /** Function 0x65, whose reply reads like that of 0x64. */
    private final class WriteCoefficient extends ReadCoefficient {
        WriteCoefficient(RegisterMap coefficients) {
            super(coefficients);
        }

        @Override
        public void serve(Request request, Reply reply) {
            requireUnprotected();
            coefficients.writableAt(request.u8(0)).write(request.bits(1, 4));
            reply.echo(request);
        }
    }
}
