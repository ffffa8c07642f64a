/** A bus's traffic, written to a pcap file that Wireshark decodes as Modbus RTU. */
@NullMarked
package pitot.board.run.capture;

import org.jspecify.annotations.NullMarked;
