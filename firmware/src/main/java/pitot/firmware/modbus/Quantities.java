package pitot.firmware.modbus;

import static pitot.firmware.modbus.ExceptionCode.ILLEGAL_DATA_VALUE;

/** The start address, quantity and byte count that most standard requests have. */
final class Quantities {
    private Quantities() {}

    /** The quantity behind the address at this offset, or a {@link Refusal} with 03. */
    static int checked(Request request, int offset, int max) {
        int quantity = request.u16(offset + 2);
        if (quantity < 1 || quantity > max) {
            throw ILLEGAL_DATA_VALUE.because("the quantity must be 1 to " + max);
        }
        return quantity;
    }

    /** The bytes behind the byte count at this offset, which must be so many and end the request. */
    static byte[] data(Request request, int offset, int byteCount) {
        if (request.u8(offset) != byteCount) {
            throw ILLEGAL_DATA_VALUE.because("the byte count disagrees with the quantity");
        }
        request.requireLength(offset + 1 + byteCount);
        return request.bytes(offset + 1, byteCount);
    }

    /** As in {@code 2 from 0x0002}. */
    static String explain(Request request, int offset) {
        return request.u16(offset + 2) + " from " + Numbers.hex(request.u16(offset), 4);
    }
}
