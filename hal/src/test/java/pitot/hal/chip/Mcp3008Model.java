package pitot.hal.chip;

/** Bit by bit: a start bit, four bits of command, a clock to sample, a null bit, and ten of result. */
public final class Mcp3008Model extends ChipModel implements SpiDevice {
    final int[] codes = new int[8];

    @Override
    public byte[] transfer(byte... bytes) {
        byte[] reply = new byte[bytes.length];
        int sinceStart = -1;
        int command = 0;
        for (int clock = 0; clock < 8 * bytes.length; clock++) {
            int in = bytes[clock / 8] >> (7 - clock % 8) & 1;
            sinceStart += sinceStart >= 0 ? 1 : in;
            if (sinceStart >= 1 && sinceStart <= 4) {
                command = command << 1 | in;
            }
            int singleEnded = command >= 8 ? codes[command - 8] : 0;
            int out = unplugged || sinceStart < 6 ? 1 : singleEnded >> (16 - sinceStart) & 1;
            reply[clock / 8] |= (byte) (out << (7 - clock % 8));
        }
        return reply;
    }
}
