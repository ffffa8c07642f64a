package pitot.firmware.map;

/** What a master may do with a value. */
public enum Access {
    R,
    W,
    RW
}
