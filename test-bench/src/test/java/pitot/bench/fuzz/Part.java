package pitot.bench.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A piece of an input: two bytes that say what to do, and the bytes to do it with. A mark separates them, since
 * lengths would not survive an insertion.
 */
record Part(int kind, int argument, byte[] bytes) {
    private static final String MARK = "\u00F5\u00D7";
    private static final int MOST = 16;

    static List<Part> split(byte[] input) {
        return Stream.of(new String(input, ISO_8859_1).split(MARK))
                .map(text -> text.getBytes(ISO_8859_1))
                .filter(piece -> piece.length >= 2)
                .limit(MOST)
                .map(piece -> new Part(piece[0] & 0xFF, piece[1] & 0xFF, Arrays.copyOfRange(piece, 2, piece.length)))
                .toList();
    }

    static byte[] join(Part... parts) {
        return Stream.of(parts)
                .map(part -> "" + (char) part.kind + (char) part.argument + new String(part.bytes, ISO_8859_1))
                .collect(Collectors.joining(MARK))
                .getBytes(ISO_8859_1);
    }

    static <T> T pick(List<T> choices, int number) {
        return choices.get(number % choices.size());
    }
}
