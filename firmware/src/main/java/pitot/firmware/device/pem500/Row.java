package pitot.firmware.device.pem500;

import java.util.Arrays;

/** One row of the screen: a label on the left, and a text on the right. */
final class Row {
    static final int COLUMNS = 16;

    private final char[] characters = new char[COLUMNS];
    private final char[] shown = new char[COLUMNS];
    private String text = "";

    /** Fills the row. A text that is too long covers the label. */
    void set(String label, StringBuilder right) {
        Arrays.fill(characters, ' ');
        label.getChars(0, label.length(), characters, 0);
        int length = Math.min(right.length(), COLUMNS);
        right.getChars(0, length, characters, COLUMNS - length);
    }

    char charAt(int column) {
        return characters[column];
    }

    /** Whether it differs from the last {@link #text}. */
    boolean hasChanged() {
        return !Arrays.equals(characters, shown);
    }

    String text() {
        if (hasChanged()) {
            System.arraycopy(characters, 0, shown, 0, COLUMNS);
            text = String.valueOf(characters);
        }
        return text;
    }
}
