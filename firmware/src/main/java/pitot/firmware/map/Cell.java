package pitot.firmware.map;

import java.util.function.Supplier;

/** Where a point's value is kept, as the bytes that go over the wire. */
interface Cell extends Supplier<byte[]> {
    void set(byte[] bytes);

    /** What it holds, even while a fault refuses a master's read. The array is the same until the value changes. */
    default byte[] held() {
        return get();
    }

    /** A value that returns to the factory's at power-up. */
    final class InRam implements Cell {
        private final byte[] factory;
        private byte[] value;

        InRam(Point point) {
            factory = point.encoding().parse(point.value());
            value = factory;
        }

        void reset() {
            value = factory;
        }

        @Override
        public byte[] get() {
            return value;
        }

        @Override
        public void set(byte[] bytes) {
            value = bytes;
        }
    }
}
