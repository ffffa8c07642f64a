package pitot.board.catalog.map;

import pitot.firmware.instrument.Words;

/** The columns of a map. */
enum Column {
    ADDRESS,
    REGISTER,
    NAME,
    TYPE,
    ACCESS,
    VALUE,
    TABLE,
    SCALE,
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
