package pitot.firmware.device.pem500;

import static pitot.firmware.device.pem500.Fields.Type.WHOLE;

import java.util.EnumSet;
import java.util.Set;
import pitot.firmware.instrument.Context;
import pitot.firmware.store.Settings;

/** The event archive (1.3.9.1). */
final class EventLog {
    private static final int ALL_TYPES = (1 << 14) - 1;

    private final Context context;
    private final ArchiveRegisters book;
    private final Calendar calendar;
    private final Parameter types;
    private final Set<Event> awaited = EnumSet.noneOf(Event.class);

    EventLog(Context context, Fields fields, Settings records, Calendar calendar) {
        this.context = context;
        this.calendar = calendar;
        book = new ArchiveRegisters(context.memory(), fields, records, "event", 0);
        types = fields.stored(5500, "archived-events", WHOLE, ALL_TYPES, Limits.whole(0, ALL_TYPES))
                .note("bit n is for events of type n + 1");
    }

    void log(Event event) {
        if ((types.whole() & (1 << (event.type() - 1))) != 0) {
            long year = calendar.year();
            book.add(calendar.second()
                    | (long) calendar.minute() << 8
                    | (long) calendar.hour() << 16
                    | (calendar.day() | (year & 7) << 5) << 24
                    | (calendar.month() | (year >> 3) << 4) << 32
                    | (long) event.type() << 40
                    | (long) event.parameter() << 48);
        }
    }

    /** Logs an event of the request being served, if that succeeds, and once however often it is named. */
    void logOnceStored(Event event) {
        awaited.add(event);
        context.afterReply(now -> {
            if (awaited.remove(event)) {
                log(event);
            }
        });
    }
}
