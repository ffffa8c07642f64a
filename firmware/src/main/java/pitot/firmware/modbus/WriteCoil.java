package pitot.firmware.modbus;

import static pitot.firmware.modbus.ExceptionCode.ILLEGAL_DATA_VALUE;

import org.jspecify.annotations.Nullable;

/** Function 0x05. */
record WriteCoil(RegisterMap map) implements Handler {
    private static final int ON = 0xFF00;
    private static final int OFF = 0x0000;

    @Override
    public void serve(Request request, Reply reply) {
        int state = state(request);
        new Changes(map).addCoil(request.u16(0), state == 1).apply();
        reply.echo(request);
    }

    @Override
    public byte @Nullable [] writeRequest(RegisterMap table, Register coil, byte[] value) {
        return table == map
                ? Numbers.bytes((long) coil.address() << 16 | (Numbers.bits(value) == 0 ? OFF : ON), 2)
                : null;
    }

    @Override
    public String explain(Request request) {
        return "at " + Numbers.hex(request.u16(0), 4);
    }

    @Override
    public String explain(Request request, Reply reply) {
        return "wrote " + map.at(request.u16(0)).show(state(request));
    }

    private static int state(Request request) {
        return switch (request.u16(2)) {
            case ON -> 1;
            case OFF -> 0;
            default -> throw ILLEGAL_DATA_VALUE.because("a coil takes 0xFF00 or 0x0000");
        };
    }
}
