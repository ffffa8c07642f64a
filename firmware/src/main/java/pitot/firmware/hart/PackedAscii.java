package pitot.firmware.hart;

import java.util.Locale;

/** HART's text: the characters from space to underscore, four in three bytes. */
public final class PackedAscii {
    private PackedAscii() {}

    /** A user's text in upper case, if a field of this length can hold it. */
    public static String checked(String text, int maxLength) {
        if (text.length() > maxLength || !text.matches("[ -_a-z]*")) {
            throw new IllegalArgumentException("write up to " + maxLength + " plain letters, digits and signs");
        }
        return text.toUpperCase(Locale.ROOT).stripTrailing();
    }

    /** The 24 bits of a text's nth four characters. Past its end they are spaces. */
    static int pack(String text, int group) {
        int bits = 0;
        for (int index = 4 * group; index < 4 * group + 4; index++) {
            bits = bits << 6 | ((index < text.length() ? text.charAt(index) : ' ') & 0x3F);
        }
        return bits;
    }

    static void unpack(int bits, StringBuilder text) {
        for (int shift = 18; shift >= 0; shift -= 6) {
            int low = (bits >> shift) & 0x3F;
            text.append((char) (low < ' ' ? low | 0x40 : low));
        }
    }
}
