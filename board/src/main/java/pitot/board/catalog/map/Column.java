package pitot.board.catalog.map;

import pitot.firmware.instrument.Words;

/** The columns of a map, in the order in which pitot writes them. */
public enum Column {
    TABLE,
    ADDRESS,
    REGISTER,
    NAME,
    TYPE,
    ACCESS,
    VALUE,
    SCALE,
    OFFSET,
    UNIT,
    MIN,
    MAX,
    ORDER,
    PERSIST,
    INPUT,
    NOTE;

    @Override
    public String toString() {
        return Words.of(this);
    }
}
