package pitot.firmware.measure;

import pitot.firmware.store.Setting;

/**
 * What a user can set in a {@link MeasuringChain}. Pressures are in pascals.
 *
 * @param zero what is taken off the trimmed value
 * @param cutOff the fraction of the set range at which a square root starts
 */
public record ChainSettings(
        Setting<Trim> trim,
        Setting<Double> zero,
        Setting<Double> dampingSeconds,
        Setting<Range> setRange,
        Setting<TransferFunction> transfer,
        Setting<Double> cutOff,
        Setting<Table> table) {}
