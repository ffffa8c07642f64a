package pitot.board.files;

import java.util.HexFormat;

/** Makes text from a user or a file safe to print. */
public final class PlainText {
    private PlainText() {}

    /** Spells out control characters, so that a user's text cannot forge a line or steer the terminal. */
    public static String of(String text) {
        StringBuilder plain = new StringBuilder();
        text.codePoints().forEach(c -> {
            if (Character.isISOControl(c)) {
                plain.append("\\x").append(HexFormat.of().toHexDigits((byte) c));
            } else {
                plain.appendCodePoint(c);
            }
        });
        return plain.toString();
    }
}
