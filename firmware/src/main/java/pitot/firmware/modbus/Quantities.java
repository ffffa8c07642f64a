package pitot.firmware.modbus;

import static pitot.firmware.modbus.ExceptionCode.ILLEGAL_DATA_VALUE;

/** The start address and quantity with which most standard requests begin. */
final class Quantities {
    private Quantities() {}

    /** The request's quantity, or a {@link Refusal} with 03. */
    static int checked(Request request, int max) {
        int quantity = request.u16(2);
        if (quantity < 1 || quantity > max) {
            throw ILLEGAL_DATA_VALUE.because("the quantity must be 1 to " + max);
        }
        return quantity;
    }

    /** As in {@code 2 from 0x0002}. */
    static String explain(Request request) {
        return request.u16(2) + " from " + Numbers.hex(request.u16(0), 4);
    }
}
