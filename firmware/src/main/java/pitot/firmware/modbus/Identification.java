package pitot.firmware.modbus;

import static pitot.firmware.modbus.ExceptionCode.ILLEGAL_DATA_VALUE;
import static pitot.firmware.modbus.ExceptionCode.ILLEGAL_FUNCTION;

import java.util.List;

/** Function 0x2B at conformity level 1: the three basic objects, as a stream (Modbus Application Protocol, 6.21). */
public final class Identification implements Handler {
    private static final int MAX_TEXT_LENGTH = 80;
    private static final int MEI_TYPE = 0x0E;
    private static final int BASIC = 0x01;
    private static final int EXTENDED = 0x03;

    private final List<String> objects;

    /** Each text must pass {@link #checked}. */
    public Identification(String vendor, String product, String revision) {
        objects = List.of(checked(vendor), checked(product), checked(revision));
    }

    /** Returns text that can be an object. Three of the longest still fit one reply. */
    public static String checked(String text) {
        if (text.isEmpty() || text.length() > MAX_TEXT_LENGTH || !text.chars().allMatch(c -> c >= ' ' && c <= '~')) {
            throw new IllegalArgumentException("give 1 to " + MAX_TEXT_LENGTH + " printable ASCII characters");
        }
        return text;
    }

    @Override
    public void serve(Request request, Reply reply) {
        if (request.u8(0) != MEI_TYPE) {
            throw ILLEGAL_FUNCTION.because("the device has only MEI type 0x0E");
        }
        request.requireLength(3);
        int level = request.u8(1);
        if (level < BASIC || level > EXTENDED) {
            throw ILLEGAL_DATA_VALUE.because("the device has only stream access");
        }
        List<String> sent = objectsFor(request);
        reply.u8(MEI_TYPE).u8(level).u8(BASIC).u8(0).u8(0).u8(sent.size());
        int id = objects.size() - sent.size();
        for (String text : sent) {
            reply.u8(id++).u8(text.length());
            for (int index = 0; index < text.length(); index++) {
                reply.u8(text.charAt(index));
            }
        }
    }

    @Override
    public String explain(Request request, Reply reply) {
        return String.join(", ", objectsFor(request));
    }

    /** An object that does not exist starts the stream from its beginning. */
    private List<String> objectsFor(Request request) {
        int first = request.u8(2);
        return objects.subList(first < objects.size() ? first : 0, objects.size());
    }
}
