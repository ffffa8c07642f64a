package pitot.tools.clone;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * The identification that a device gives with functions 17 and 43.
 *
 * @param settings as a map has them
 * @param missingFunctions those of the two that it does not serve
 */
record Identity(Map<String, String> settings, Set<Integer> missingFunctions) {
    private static final int REPORT_SERVER_ID = 0x11;
    private static final int READ_IDENTIFICATION = 0x2B;
    private static final List<String> OBJECTS = List.of("vendor", "product", "revision");
    private static final int MAX_TEXT_LENGTH = 80;
    private static final int INDIVIDUAL_ACCESS = 0x80;

    /** Where the parts of a reply to function 43 lie in its data (Modbus Application Protocol, 6.21). */
    private static final int CONFORMITY = 2;

    private static final int MORE_FOLLOWS = 3;
    private static final int NEXT_OBJECT = 4;
    private static final int FIRST_OBJECT = 6;

    static Identity of(Device device) {
        Map<String, String> settings = new LinkedHashMap<>();
        Set<Integer> missing = new TreeSet<>();
        ByteBuffer report = device.ask(REPORT_SERVER_ID).data();
        if (!readObjects(device, settings)) {
            missing.add(READ_IDENTIFICATION);
        }
        if (report == null) {
            missing.add(REPORT_SERVER_ID);
        } else if (report.remaining() > 1) {
            settings.put(
                    "server-data",
                    HexFormat.ofDelimiter(" ").withUpperCase().formatHex(bytes(report, 1, report.remaining() - 1)));
        }
        return new Identity(settings, missing);
    }

    /** Follows the stream of basic objects, and returns whether the device has the function. */
    private static boolean readObjects(Device device, Map<String, String> settings) {
        int next = 0;
        while (next < OBJECTS.size()) {
            ByteBuffer data = device.ask(READ_IDENTIFICATION, 0x0E, 0x01, next).data();
            if (data == null || data.remaining() < FIRST_OBJECT) {
                return next > 0;
            }
            if ((data.get(CONFORMITY) & INDIVIDUAL_ACCESS) != 0) {
                settings.put("identification", "individual");
            }
            for (int at = FIRST_OBJECT; at + 2 <= data.remaining(); at += 2 + (data.get(at + 1) & 0xFF)) {
                int id = data.get(at) & 0xFF;
                String text = text(bytes(data, at + 2, Math.min(data.get(at + 1) & 0xFF, data.remaining() - at - 2)));
                if (id < OBJECTS.size() && !text.isEmpty()) {
                    settings.put(OBJECTS.get(id), text);
                }
            }
            next = data.get(MORE_FOLLOWS) == 0 ? OBJECTS.size() : Math.max(next + 1, data.get(NEXT_OBJECT) & 0xFF);
        }
        return true;
    }

    /** As much of it as a map's option holds. */
    private static String text(byte[] bytes) {
        String text = new String(bytes, StandardCharsets.ISO_8859_1).trim().replaceAll("[^ -~]", "?");
        return text.substring(0, Math.min(text.length(), MAX_TEXT_LENGTH)).strip();
    }

    private static byte[] bytes(ByteBuffer data, int start, int count) {
        byte[] bytes = new byte[count];
        data.get(start, bytes);
        return bytes;
    }
}
