package pitot.firmware.instrument;

import pitot.firmware.measure.Quantity;

/**
 * Something that a model measures.
 *
 * @param initial its simulated value until one is given, as a person would write it
 */
public record Input(String name, Quantity quantity, String initial, String meaning) {}
