package pitot.firmware.modbus;

/** Function 0x17. The write comes first, but not before the addresses of the read have been checked. */
record ReadWriteRegisters(ReadRegisters reads) implements Handler {
    private static final int WRITE_OFFSET = 4;
    private static final int MAX_WRITE_QUANTITY = 121;

    @Override
    public void serve(Request request, Reply reply) {
        RegisterMap map = reads.map();
        int quantity = Quantities.checked(request, 0, map.maxRead(ReadRegisters.MAX_QUANTITY));
        Changes changes = parse(request);
        int start = map.resolve(request.u16(0));
        if (map.readsWholeValuesOnly()) {
            map.requireWholeValues(start, start + quantity);
        }
        for (int address = start; address < start + quantity; ) {
            address = reads.next(address);
        }
        changes.apply();
        reads.serve(request, reply);
    }

    @Override
    public String explain(Request request) {
        return "read " + Quantities.explain(request, 0) + ", write " + Quantities.explain(request, WRITE_OFFSET);
    }

    @Override
    public String explain(Request request, Reply reply) {
        return parse(request).explain() + "; read " + reads.explain(request, reply);
    }

    private Changes parse(Request request) {
        int quantity = Quantities.checked(request, WRITE_OFFSET, MAX_WRITE_QUANTITY);
        byte[] data = Quantities.data(request, WRITE_OFFSET + 4, 2 * quantity);
        return Changes.ofRegisters(reads.map(), request.u16(WRITE_OFFSET), data);
    }
}
