package pitot.firmware.rtu;

/**
 * What the link layer is told about its port.
 *
 * @param echo whether the port hears its own transmission
 */
public record LinkOptions(RxLatency rxLatency, boolean echo, ReplyMode replyMode) {}
