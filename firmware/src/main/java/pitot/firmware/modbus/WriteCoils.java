package pitot.firmware.modbus;

/** Function 0x0F. */
record WriteCoils(RegisterMap map) implements Handler {
    private static final int MAX_QUANTITY = 1968;

    @Override
    public void serve(Request request, Reply reply) {
        parse(request).apply();
        reply.bits(request.bits(0, 4), 4);
    }

    @Override
    public String explain(Request request) {
        return Quantities.explain(request, 0);
    }

    @Override
    public String explain(Request request, Reply reply) {
        return parse(request).explain();
    }

    private Changes parse(Request request) {
        int quantity = Quantities.checked(request, 0, MAX_QUANTITY);
        byte[] packed = Quantities.data(request, 4, (quantity + 7) / 8);
        Changes changes = new Changes(map);
        for (int index = 0; index < quantity; index++) {
            changes.addCoil(request.u16(0) + index, ((packed[index / 8] >> (index % 8)) & 1) != 0);
        }
        return changes;
    }
}
