package pitot.firmware.modbus;

import static pitot.firmware.modbus.ExceptionCode.ILLEGAL_DATA_ADDRESS;
import static pitot.firmware.modbus.ExceptionCode.ILLEGAL_DATA_VALUE;
import static pitot.firmware.modbus.ExceptionCode.ILLEGAL_FUNCTION;

import java.util.List;

/** Function 0x2B with the three basic objects, as a stream (Modbus Application Protocol, 6.21). */
public final class Identification implements Handler {
    private static final int MAX_TEXT_LENGTH = 80;
    private static final int MEI_TYPE = 0x0E;
    private static final int BASIC = 0x01;
    private static final int EXTENDED = 0x03;
    private static final int ONE_OBJECT = 0x04;
    private static final int BASIC_AND_INDIVIDUAL = 0x81;

    private final List<String> objects;
    private final int conformity;

    /** At conformity level 0x01. Each text must pass {@link #checked}. */
    public Identification(String vendor, String product, String revision) {
        this(List.of(checked(vendor), checked(product), checked(revision)), BASIC);
    }

    private Identification(List<String> objects, int conformity) {
        this.objects = objects;
        this.conformity = conformity;
    }

    /** A copy at conformity level 0x81, which also gives one object at a time. */
    public Identification withIndividualAccess() {
        return new Identification(objects, BASIC_AND_INDIVIDUAL);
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
        if (level < BASIC || level > (conformity == BASIC ? EXTENDED : ONE_OBJECT)) {
            throw ILLEGAL_DATA_VALUE.because(
                    conformity == BASIC ? "the device has only stream access" : "the read code must be 1 to 4");
        }
        List<String> sent = objectsFor(request);
        reply.u8(MEI_TYPE).u8(level).u8(conformity).u8(0).u8(0).u8(sent.size());
        int id = level == ONE_OBJECT ? request.u8(2) : objects.size() - sent.size();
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

    /** A stream that is asked for an object that does not exist starts from its beginning. */
    private List<String> objectsFor(Request request) {
        int first = request.u8(2);
        if (request.u8(1) != ONE_OBJECT) {
            return objects.subList(first < objects.size() ? first : 0, objects.size());
        }
        if (first >= objects.size()) {
            throw ILLEGAL_DATA_ADDRESS.because("the device has no object " + Numbers.hex(first, 2));
        }
        return objects.subList(first, first + 1);
    }
}
