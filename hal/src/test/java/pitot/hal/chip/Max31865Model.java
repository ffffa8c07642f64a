package pitot.hal.chip;

/** Eight registers. A result is right only with the bias settled and the conversion over, and faults latch. */
public final class Max31865Model extends ChipModel implements SpiDevice {
    final int[] registers = {0, 0, 0, 0xFF, 0xFF, 0, 0, 0};
    public volatile double ohms = 1000;
    boolean leadBroken;
    private long biasMicros;
    private long doneMicros = Long.MAX_VALUE;
    private boolean settled;

    @Override
    public byte[] transfer(byte... bytes) {
        byte[] reply = new byte[bytes.length];
        if (nowMicros >= doneMicros) {
            finish();
        }
        for (int index = 1; index < bytes.length && !unplugged; index++) {
            int register = (bytes[0] + index - 1) & 7;
            if (bytes[0] >= 0) {
                reply[index] = (byte) registers[register];
            } else if (register == 0) {
                configure(bytes[index] & 0xFF);
            } else {
                registers[register] = bytes[index] & 0xFF;
            }
        }
        return reply;
    }

    private void configure(int value) {
        if (registers[0] < 0x80) {
            biasMicros = nowMicros;
        }
        if ((value & 0x2E) == 0x02) {
            registers[7] = 0;
        }
        if ((value & 0x8C) == 0x84 && leadBroken) {
            registers[7] |= 0x08;
        }
        if ((value & 0x20) != 0) {
            settled = value >= 0x80 && nowMicros - biasMicros >= 10_500;
            doneMicros = nowMicros + ((value & 1) != 0 ? 66_000 : 55_000);
        }
        registers[0] = value & 0xF1;
    }

    private void finish() {
        int word = settled ? (int) Math.min(32767, Math.round(ohms / 4300 * 32768)) << 1 : 0;
        registers[7] |= word >= (registers[3] << 8 | registers[4] & 0xFE) ? 0x80 : 0;
        registers[7] |= word < (registers[5] << 8 | registers[6]) ? 0x40 : 0;
        registers[0] &= ~0x20;
        registers[1] = word >> 8;
        registers[2] = word & 0xFE | Math.min(1, registers[7]);
        doneMicros = Long.MAX_VALUE;
    }
}
