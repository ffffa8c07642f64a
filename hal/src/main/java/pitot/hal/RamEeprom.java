package pitot.hal;

import java.util.Arrays;

/** An {@link Eeprom} held in an array, which grows as it is written. Every write is over at once. */
public final class RamEeprom implements Eeprom {
    private byte[] image;

    /** A blank memory. */
    public RamEeprom() {
        this(new byte[0]);
    }

    /** Starts with a copy of this image. */
    public RamEeprom(byte[] image) {
        this.image = image.clone();
    }

    /** A copy of everything up to the last byte written. */
    public byte[] image() {
        return image.clone();
    }

    @Override
    public byte[] read(int offset, int length) {
        byte[] bytes = new byte[length];
        Arrays.fill(bytes, BLANK);
        if (offset < image.length) {
            System.arraycopy(image, offset, bytes, 0, Math.min(length, image.length - offset));
        }
        return bytes;
    }

    @Override
    public Write write(int offset, byte[] bytes) {
        if (offset + bytes.length > image.length) {
            image = read(0, offset + bytes.length);
        }
        System.arraycopy(bytes, 0, image, offset, bytes.length);
        return Write.DURABLE;
    }
}
