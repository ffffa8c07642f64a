package pitot.firmware.modbus;

import org.jspecify.annotations.Nullable;

/** Functions 0x06 and 0x10. */
record WriteRegisters(RegisterMap map, boolean multiple) implements Handler {
    private static final int MAX_QUANTITY = 123;

    @Override
    public void serve(Request request, Reply reply) {
        parse(request).apply();
        reply.bits(request.bits(0, 4), 4);
    }

    @Override
    public byte @Nullable [] writeRequest(RegisterMap table, Register register, byte[] value) {
        if (table != map || value.length > 2 * (multiple ? MAX_QUANTITY : 1)) {
            return null;
        }
        byte[] whole = value;
        if (register.encoding() instanceof NumberEncoding field && field.isField()) {
            // The register's other fields keep their values.
            whole = Numbers.bytes((map.at(register.address()).read() & ~field.mask()) | Numbers.bits(value), 1);
        }
        return multiple
                ? register.writeMultipleData(whole)
                : Numbers.bytes((long) register.address() << 16 | Numbers.bits(whole), 2);
    }

    @Override
    public String explain(Request request) {
        return multiple ? Quantities.explain(request, 0) : "at " + Numbers.hex(request.u16(0), 4);
    }

    @Override
    public String explain(Request request, Reply reply) {
        return parse(request).explain();
    }

    private Changes parse(Request request) {
        byte[] data = multiple
                ? Quantities.data(request, 4, 2 * Quantities.checked(request, 0, MAX_QUANTITY))
                : request.bytes(2, 2);
        return Changes.ofRegisters(map, request.u16(0), data);
    }
}
