package pitot.firmware.store;

/** An image is sound, but not ours to use. It has not been touched. The message completes "the image ...". */
public final class ImageRefusedException extends RuntimeException {
    ImageRefusedException(String message) {
        super(message);
    }
}
