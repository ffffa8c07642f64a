package pitot.firmware.device.edt101;

import java.util.List;

/** The time base and the data memory (sections 4.5.5 and 4.5.6). */
final class Datalogger {
    private static final long TICK_NANOS = 1_000_000_000 / 128;

    private final HoldingRegisters registers;
    private final Schedule schedule = new Schedule();
    private boolean timingError;
    private boolean overflow;

    Datalogger(HoldingRegisters registers) {
        this.registers = registers;
    }

    Schedule schedule() {
        return schedule;
    }

    /** Starts logging, or brings the next measurement forward to now. */
    void synchronize(int delay, int period, long nowNanos) {
        long periodNanos = (period + 1L) * TICK_NANOS;
        registers.delay.set(delay);
        registers.period.set(period);
        timingError = periodNanos < Schedule.FASTEST_PERIOD_NANOS;
        schedule.repeat(Math.max(periodNanos, Schedule.FASTEST_PERIOD_NANOS), nowNanos);
    }

    /** Stores the temperature that has just been measured, if there is room. */
    void record() {
        int count = registers.sampleCount.getInt();
        overflow = count == HoldingRegisters.MAX_SAMPLES;
        if (!overflow) {
            registers.samples.get(count).set(registers.temperature.get());
            registers.sampleCount.set(count + 1);
        }
    }

    /** Erases the oldest samples, and returns how many remain. */
    int erase(int requested) {
        List<Cell> samples = registers.samples;
        int count = registers.sampleCount.getInt();
        int remaining = Math.max(0, count - requested);
        for (int index = 0; index < count; index++) {
            samples.get(index)
                    .set(index < remaining ? samples.get(index + requested).get() : 0);
        }
        registers.sampleCount.set(remaining);
        overflow &= remaining == HoldingRegisters.MAX_SAMPLES;
        return remaining;
    }

    void clearErrors() {
        timingError = false;
        overflow = false;
    }

    int status() {
        return Status.DATALOGGING.when(schedule.isRunning())
                | Status.TIMING_ERROR.when(timingError)
                | Status.OVERFLOW.when(overflow);
    }
}
