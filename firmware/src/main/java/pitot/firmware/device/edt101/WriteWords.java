package pitot.firmware.device.edt101;

import static pitot.firmware.modbus.ExceptionCode.ILLEGAL_DATA_VALUE;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import pitot.firmware.modbus.Handler;
import pitot.firmware.modbus.Numbers;
import pitot.firmware.modbus.Refusal;
import pitot.firmware.modbus.Register;
import pitot.firmware.modbus.RegisterMap;
import pitot.firmware.modbus.Reply;
import pitot.firmware.modbus.Request;

/** Function 0x10 (section 4.5.3). The registers are plain memory, so a write may cover half of a value. */
record WriteWords(RegisterMap map, Protection protection) implements Handler {
    private static final int DATA_OFFSET = 5;

    @Override
    public void serve(Request request, Reply reply) {
        int first = HoldingRegisters.FIRST + request.u16(0);
        int quantity = request.u16(2);
        if (quantity == 0 || request.u8(4) != 2 * quantity) {
            throw ILLEGAL_DATA_VALUE.because("the quantity is 0, or the byte count disagrees with it");
        }
        request.requireLength(DATA_OFFSET + 2 * quantity);
        Map<Register, Long> values = values(request);
        values.keySet().forEach(register -> protection.requireOpen(HoldingRegisters.FIRST + register.address()));
        writeAllOrNone(values);
        protection.noteWrite(first, first + quantity - 1);
        reply.u16(request.u16(0)).u16(quantity);
    }

    @Override
    public byte @Nullable [] writeRequest(RegisterMap table, Register register, byte[] value) {
        return table == map ? register.writeMultipleData(value) : null;
    }

    @Override
    public String explain(Request request) {
        return request.u16(2) + " from " + Numbers.hex(request.u16(0), 4);
    }

    @Override
    public String explain(Request request, Reply reply) {
        return values(request).entrySet().stream()
                .map(value -> value.getKey().show(value.getValue()))
                .collect(Collectors.joining(" ", "wrote ", ""));
    }

    /** Each value that the request touches, with the request's words laid over it. */
    private Map<Register, Long> values(Request request) {
        Map<Register, Long> values = new LinkedHashMap<>();
        for (int index = 0; index < request.u16(2); index++) {
            int address = request.u16(0) + index;
            Register register = map.writableAt(address);
            int shift = 16 * (register.address() + register.encoding().words() - 1 - address);
            long kept = values.getOrDefault(register, register.read()) & ~(0xFFFFL << shift);
            values.put(register, kept | ((long) request.u16(DATA_OFFSET + 2 * index) << shift));
        }
        return values;
    }

    private static void writeAllOrNone(Map<Register, Long> values) {
        Map<Register, Long> before = new LinkedHashMap<>();
        try {
            values.forEach((register, bits) -> {
                long old = register.read();
                register.write(bits);
                before.put(register, old);
            });
        } catch (Refusal refusal) {
            before.forEach(Register::write);
            throw refusal;
        }
    }
}
