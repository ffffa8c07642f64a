package pitot.board.net.http;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * The latest entries of one bus, in a ring that the bus writes over without regard to readers. An entry is put into
 * words when a client first asks for it, on the bus's thread, because that asks the instrument.
 */
final class Traffic {
    static final int CAPACITY = 1024;

    private static final int DESCRIBED_PER_TASK = 2;

    /**
     * Entries in order.
     *
     * @param missed how many came after the one that was asked for, and have been written over
     * @param last the id to go on from
     */
    record Batch(List<TrafficEntry.Entry> entries, long missed, long last) {}

    private final BusCounters counters;
    private final List<TrafficEntry> ring =
            Stream.generate(TrafficEntry::new).limit(CAPACITY).toList();
    private final AtomicReferenceArray<TrafficEntry.Entry> described = new AtomicReferenceArray<>(CAPACITY);
    private final AtomicLong lastId = new AtomicLong();

    Traffic(BusCounters counters) {
        this.counters = counters;
    }

    BusCounters counters() {
        return counters;
    }

    long lastId() {
        return lastId.get();
    }

    void add(TrafficEntry entry) {
        ring.get(index(lastId.get() + 1)).copyFrom(entry);
        lastId.incrementAndGet();
    }

    /** Up to so many entries after an id. It is for HTTP threads. */
    Batch after(long id, int limit, BusAccess bus) {
        long newest = lastId.get();
        long from = Math.min(id, newest);
        long start = Math.max(from, newest - CAPACITY);
        long last = Math.min(newest, start + limit);
        List<Long> ids = LongStream.rangeClosed(start + 1, last).boxed().toList();
        List<Long> undescribed =
                ids.stream().filter(each -> known(each).isEmpty()).toList();
        bus.callEach(undescribed, DESCRIBED_PER_TASK, this::describe);
        List<TrafficEntry.Entry> entries =
                ids.stream().flatMap(each -> known(each).stream()).toList();
        return new Batch(entries, last - from - entries.size(), last);
    }

    private boolean describe(long id) {
        boolean due = id > lastId.get() - CAPACITY && known(id).isEmpty();
        if (due) {
            described.set(index(id), ring.get(index(id)).describe(id));
        }
        return due;
    }

    private Optional<TrafficEntry.Entry> known(long id) {
        return Optional.ofNullable(described.get(index(id))).filter(entry -> entry.id() == id);
    }

    private static int index(long id) {
        return (int) (id % CAPACITY);
    }
}
