/** MQTT: inputs that follow topics, and the publishing of writes, outputs and the plant. */
@NullMarked
package pitot.board.net.mqtt;

import org.jspecify.annotations.NullMarked;
