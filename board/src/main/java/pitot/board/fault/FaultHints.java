package pitot.board.fault;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import pitot.board.rig.Assignment;
import pitot.firmware.instrument.Fault;
import pitot.firmware.instrument.Plan;
import pitot.firmware.instrument.Words;

/**
 * Says why a fault that has been accepted may never show on a bus.
 *
 * @param plans the bus's instruments
 */
public record FaultHints(List<Plan> plans, boolean hasModbusTcp, boolean hasRtuOverTcp) {
    /** The cause and the fix, or nothing if the fault applies to every master and instrument that it is meant for. */
    public Optional<String> of(FaultSpec fault) {
        FaultKind kind = FaultKind.named(fault.kind());
        return ofSettings(fault).or(() -> ofTransport(kind)).or(() -> ofHardware(fault, kind));
    }

    private static Optional<String> ofSettings(FaultSpec fault) {
        Integer function = fault.function();
        if (function != null && fault.register() != null && !AddressRange.isCarriedBy(function)) {
            return Optional.of("it never applies, as function " + function + " names no register; leave register out");
        }
        return Optional.empty();
    }

    private Optional<String> ofTransport(FaultKind kind) {
        if (hasModbusTcp && !Transport.MODBUS_TCP.carries(kind)) {
            return Optional.of("masters on Modbus TCP never get " + Words.of(kind)
                    + ", which damages an RTU frame; poll the serial port or --rtu-tcp, or use no-reply");
        }
        if (!hasModbusTcp && !Transport.RTU_OVER_TCP.carries(kind)) {
            return Optional.of(
                    "it never applies, as only Modbus TCP has a transaction id; add --tcp, or use wrong-address");
        }
        if (!hasModbusTcp && !hasRtuOverTcp && !Transport.SERIAL.carries(kind)) {
            return Optional.of("it never applies, as the bus has no TCP server; add --tcp, or use no-reply");
        }
        return Optional.empty();
    }

    private Optional<String> ofHardware(FaultSpec fault, FaultKind kind) {
        Fault hardware = kind.hardware();
        List<String> models = Assignment.named(Objects.requireNonNullElse(fault.instrument(), ""), plans).stream()
                .filter(plan ->
                        hardware != null && plan.personality().ignoredFaults().contains(hardware))
                .map(plan -> plan.model().name())
                .distinct()
                .toList();
        return models.isEmpty()
                ? Optional.empty()
                : Optional.of("no " + Words.either(models) + " notices a failed " + Words.of(kind)
                        + "; use refuse to have it answer with an exception");
    }
}
