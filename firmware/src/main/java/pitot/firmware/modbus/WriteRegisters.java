package pitot.firmware.modbus;

import static pitot.firmware.modbus.ExceptionCode.ILLEGAL_DATA_VALUE;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/** Functions 0x06 and 0x10. Every address and every value is checked before any is written. */
final class WriteRegisters implements Handler {
    private static final int MAX_QUANTITY = 123;

    private final RegisterMap map;
    private final boolean multiple;

    private WriteRegisters(RegisterMap map, boolean multiple) {
        this.map = map;
        this.multiple = multiple;
    }

    static Handler single(RegisterMap map) {
        return new WriteRegisters(map, false);
    }

    static Handler multiple(RegisterMap map) {
        return new WriteRegisters(map, true);
    }

    @Override
    public void serve(Request request, Reply reply) {
        List<Value> values = parse(request);
        for (Value value : values) {
            value.register().check(value.bits());
        }
        map.passWriteGuard();
        for (Value value : values) {
            value.register().write(value.bits());
        }
        reply.bits(request.bits(0, 4), 4);
    }

    @Override
    public String explain(Request request) {
        return multiple ? Quantities.explain(request) : "at " + Numbers.hex(request.u16(0), 4);
    }

    @Override
    public String explain(Request request, Reply reply) {
        StringJoiner values = new StringJoiner(" ", "wrote ", "");
        for (Value value : parse(request)) {
            values.add(value.register().show(value.bits()));
        }
        return values.toString();
    }

    private List<Value> parse(Request request) {
        int quantity = multiple ? checkedQuantity(request) : 1;
        int start = map.resolve(request.u16(0));
        int end = start + quantity;
        if (map.readsWholeValuesOnly()) {
            map.requireWholeValues(start, end);
        }
        List<Register> registers = new ArrayList<>();
        for (int address = start; address < end; address = map.end(map.at(address))) {
            registers.add(map.writableAt(address));
        }
        map.requireWholeValues(start, end);
        List<Value> values = new ArrayList<>();
        for (Register register : registers) {
            int offset = (multiple ? 5 : 2) + 2 * (register.address() - start);
            values.add(new Value(
                    register, request.bits(offset, 2 * register.encoding().words())));
        }
        return values;
    }

    private static int checkedQuantity(Request request) {
        int quantity = Quantities.checked(request, MAX_QUANTITY);
        if (request.u8(4) != 2 * quantity) {
            throw ILLEGAL_DATA_VALUE.because("the byte count disagrees with the quantity");
        }
        request.requireLength(5 + 2 * quantity);
        return quantity;
    }

    private record Value(Register register, long bits) {}
}
