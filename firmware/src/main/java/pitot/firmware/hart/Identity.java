package pitot.firmware.hart;

/**
 * What command 0 tells of a device.
 *
 * @param hardware the hardware's revision in bits 7 to 3, and its kind of signalling in the rest
 * @param id the 24-bit number that no other device of its type has
 */
public record Identity(int manufacturer, int type, int revision, int software, int hardware, int flags, int id) {
    private static final int EXPANSION = 254;
    private static final int PREAMBLES_WANTED = 5;
    private static final int UNIVERSAL_REVISION = 5;

    long longAddress() {
        return (long) (manufacturer & HartRequest.ADDRESS_BITS) << 32 | (long) type << 24 | id;
    }

    void writeTo(HartReply reply) {
        reply.u8(EXPANSION).u8(manufacturer).u8(type).u8(PREAMBLES_WANTED).u8(UNIVERSAL_REVISION);
        reply.u8(revision).u8(software).u8(hardware).u8(flags).u24(id);
    }
}
