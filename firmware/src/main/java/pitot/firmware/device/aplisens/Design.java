package pitot.firmware.device.aplisens;

import java.time.Duration;
import java.util.List;
import pitot.firmware.measure.TransferFunction;

/**
 * How one Aplisens pressure model differs from the next.
 *
 * @param maxWrittenAddress the highest address that functions 0x66 and 0x69 take
 * @param filterMillis the conversion time for each code of the ADC's filter register
 * @param thinkingTime how long after t3.5 the real device starts its reply
 * @param saturationSpans how many spans past the processing limits the ADC saturates
 */
public record Design(
        String product,
        int maxWrittenAddress,
        RsModes rsModes,
        List<Double> filterMillis,
        List<TransferFunction> transfers,
        Duration thinkingTime,
        double saturationSpans) {}
