package pitot.firmware.device.edt101;

import static pitot.firmware.modbus.ExceptionCode.ILLEGAL_DATA_VALUE;
import static pitot.firmware.modbus.FunctionCode.Broadcast.ANSWERED;
import static pitot.firmware.modbus.FunctionCode.Broadcast.OBEYED;

import pitot.firmware.modbus.FunctionTable;
import pitot.firmware.modbus.Reply;
import pitot.firmware.modbus.Request;

/** Functions 0x45 to 0x48 (sections 4.5.4 to 4.5.7). */
record VendorFunctions(HoldingRegisters registers, Meter meter, Datalogger logger, long serial) {
    private static final int SET_ADDRESS = 0x48;
    private static final int SERIAL_BYTES = 4;

    /** Every transducer is in group 0. */
    private static final int GROUP_0 = 0x01;

    void addTo(FunctionTable functions) {
        functions
                .add(0x45, "start measurement with mask", (request, reply) -> startGroups(request))
                .dataBytes(1)
                .onBroadcast(OBEYED);
        functions
                .add(0x46, "synchronize datalogging", (request, reply) -> synchronize(request))
                .dataBytes(4)
                .onBroadcast(OBEYED);
        functions
                .add(0x47, "erase data", (request, reply) -> reply.u8(logger.erase(request.u8(0))))
                .dataBytes(1)
                .onBroadcast(OBEYED);
        functions
                .add(SET_ADDRESS, "set slave address", this::setAddress)
                .dataBytes(SERIAL_BYTES + 1)
                .onBroadcast(ANSWERED);
    }

    /** Whether a request names another serial number. Even an exception would garble that transducer's reply. */
    boolean isForAnother(Request request) {
        return request.function() == SET_ADDRESS
                && request.length() >= SERIAL_BYTES
                && request.bits(0, SERIAL_BYTES) != serial;
    }

    private void startGroups(Request request) {
        if ((request.u8(0) & (registers.groups.getInt() | GROUP_0)) != 0) {
            meter.startSingle(request.nowNanos());
        }
    }

    private void synchronize(Request request) {
        logger.synchronize(request.u16(0), request.u16(2), request.nowNanos());
    }

    private void setAddress(Request request, Reply reply) {
        int address = request.u8(SERIAL_BYTES);
        if (address < 1 || address > Edt101.MAX_ADDRESS) {
            throw ILLEGAL_DATA_VALUE.because("an address is 1 to " + Edt101.MAX_ADDRESS);
        }
        registers.address.set(address);
        reply.from(address);
    }
}
