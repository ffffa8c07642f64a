package pitot.board.recording;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import pitot.firmware.rtu.LinkOptions;
import pitot.hal.DirectionControl;
import pitot.hal.LineSettings;
import pitot.hal.Uart;

/**
 * A bus as its recording found it.
 *
 * @param origin the time of day at the bus's time 0
 * @param tcpUnitZero the instrument that is unit 0 on Modbus TCP, or null
 */
public record RecordedBus(
        String name,
        Instant origin,
        LinkOptions link,
        Wire wire,
        List<RecordedInstrument> instruments,
        @Nullable String tcpUnitZero) {
    /**
     * What does not change of its port.
     *
     * @param line the settings that it was opened with
     * @param hasEdges whether it has {@link Uart#edges}
     */
    public record Wire(LineSettings line, boolean hasWire, boolean hasEdges, long leadNanos, long lagNanos) {
        public static Wire of(Uart uart, DirectionControl direction) {
            return new Wire(
                    uart.line(), uart.hasWire(), uart.edges() != null, direction.leadNanos(), direction.lagNanos());
        }
    }
}
