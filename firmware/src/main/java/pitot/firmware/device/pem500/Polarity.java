package pitot.firmware.device.pem500;

/** Whether an output is on or off when it is active. */
enum Polarity {
    NEGATIVE,
    POSITIVE
}
