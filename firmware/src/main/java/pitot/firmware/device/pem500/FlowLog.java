package pitot.firmware.device.pem500;

import static pitot.firmware.device.pem500.Fields.Type.WHOLE;

import pitot.firmware.store.Memory;
import pitot.firmware.store.Settings;

/** The measurement archive: the mean flow of each interval (1.3.9.3). */
final class FlowLog {
    private static final long MINUTE_NANOS = 60_000_000_000L;

    private final ArchiveRegisters book;
    private final Calendar calendar;
    private final Parameter minutes;
    private double volume;
    private long elapsedNanos;

    FlowLog(Memory memory, Fields fields, Settings records, Calendar calendar) {
        this.calendar = calendar;
        book = new ArchiveRegisters(memory, fields, records, "measurement", 1);
        Limits tens = new Limits("10 to 1440, in tens", value -> value >= 10 && value <= 1440 && value % 10 == 0);
        minutes = fields.stored(5502, "measurement-interval", WHOLE, 10, tens).unit("min");
        fields.onRestart(this::begin);
    }

    void count(double cubicMetres, long nanos) {
        volume += cubicMetres;
        elapsedNanos += nanos;
    }

    void logIfDue() {
        if (!book.isEnabled()) {
            begin();
        } else if (elapsedNanos > minutes.whole() * MINUTE_NANOS - Flowmeter.CYCLE_NANOS / 2) {
            // The nearest cycle ends the interval, so that a late poll does not make the entries drift.
            float mean = (float) (volume * Flowmeter.HOUR_NANOS / (double) elapsedNanos);
            long month = calendar.month();
            book.add(calendar.minute()
                    | (calendar.hour() | (month >> 2) << 5) << 8
                    | (calendar.day() | (month & 3) << 5) << 16
                    | Integer.toUnsignedLong(Float.floatToIntBits(mean)) << 24);
            begin();
        }
    }

    private void begin() {
        volume = 0;
        elapsedNanos = 0;
    }
}
