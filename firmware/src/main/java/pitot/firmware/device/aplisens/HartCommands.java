package pitot.firmware.device.aplisens;

import static pitot.firmware.hart.ResponseCode.INVALID_SELECTION;
import static pitot.firmware.hart.ResponseCode.SPAN_TOO_SMALL;
import static pitot.firmware.hart.ResponseCode.TOO_LARGE;
import static pitot.firmware.hart.ResponseCode.TOO_SMALL;
import static pitot.firmware.hart.ResponseCode.UPPER_CLAMPED;

import pitot.firmware.hart.DeviceStatus;
import pitot.firmware.hart.HartRefusal;
import pitot.firmware.hart.HartReply;
import pitot.firmware.hart.HartRequest;
import pitot.firmware.hart.HartSlave;
import pitot.firmware.hart.Identity;
import pitot.firmware.measure.LoopCurrent;
import pitot.firmware.measure.PressureUnit;
import pitot.firmware.measure.Range;
import pitot.firmware.measure.TransferFunction;

/** Configuration mode: the HART commands that concern the measurement (8.4). */
final class HartCommands {
    static final int MANUFACTURER = 188;
    static final int DEVICE_TYPE = 125;

    private static final int SOFTWARE = 18;
    private static final int DISTRIBUTOR = 250;
    private static final int CELSIUS = 32;

    private final PressureTransmitter device;
    private final Configuration config;
    private final Adjustments adjust;

    HartCommands(PressureTransmitter device) {
        this.device = device;
        this.config = device.configuration;
        this.adjust = device.adjustments;
    }

    HartSlave slave() {
        Identity identity = new Identity(
                MANUFACTURER,
                DEVICE_TYPE,
                /* revision= */ 1,
                SOFTWARE,
                device.traits.hardware(),
                /* flags= */ 1,
                config.serial);
        HartSlave slave = new HartSlave(identity, config.hart, this::status);
        slave.read(1, "read pressure", this::readPressure);
        slave.read(2, "read current and percent", this::readCurrent);
        slave.read(3, "read variables", this::readVariables);
        slave.read(14, "read sensor", this::readSensor);
        slave.read(15, "read output", this::readOutput);
        slave.write(34, "write damping", 4, this::writeDamping);
        slave.write(35, "write range", 9, this::writeRange);
        slave.write(36, "set upper range value", 0, (request, reply) -> adjust.setUpper(adjust.appliedPressure()));
        slave.write(37, "set lower range value", 0, this::setLower);
        slave.add(40, "fix current", 4, this::fixCurrent);
        slave.add(42, "reset", 0, (request, reply) -> device.context().afterReply(device::hotReset));
        slave.write(43, "zero", 0, (request, reply) -> adjust.zero());
        slave.write(44, "write unit", 1, this::writeUnit);
        slave.write(45, "trim 4 mA", 4, (request, reply) -> trim(LoopCurrent.SCALE.lower(), request, reply));
        slave.write(46, "trim 20 mA", 4, (request, reply) -> trim(LoopCurrent.SCALE.upper(), request, reply));
        slave.write(47, "write transfer function", 1, this::writeTransfer);
        slave.read(48, "read more status", this::readMoreStatus);
        slave.write(49, "write sensor number", 3, this::writeSensorNumber);
        return slave;
    }

    private int status() {
        Measurement now = device.measurement();
        return DeviceStatus.MALFUNCTION.when(now.alarm() != null)
                | DeviceStatus.MORE_STATUS.when(now.faults() != 0 || now.limitsPassed() != 0)
                | DeviceStatus.CURRENT_FIXED.when(device.loop().isFixed())
                | DeviceStatus.CURRENT_SATURATED.when(device.loop().isSaturated())
                | DeviceStatus.OTHER_OUT_OF_LIMITS.when(now.isTemperatureOutOfLimits())
                | DeviceStatus.PRIMARY_OUT_OF_LIMITS.when(now.chain().isOutOfLimits());
    }

    private void readMoreStatus(HartReply reply) {
        reply.u8(device.measurement().faults()).u8(device.measurement().limitsPassed());
        reply.u8(0).u24(0);
    }

    private void readPressure(HartReply reply) {
        reply.u8(config.unit.get().code()).float32(device.measurement().pressure());
    }

    private void readCurrent(HartReply reply) {
        reply.float32(device.loop().milliamperes()).float32(device.measurement().percent());
    }

    /** The third and the fourth variable are both the processor's temperature (APC-2000ALM, 8.4.3). */
    private void readVariables(HartReply reply) {
        Measurement now = device.measurement();
        readPressure(reply.float32(device.loop().milliamperes()));
        reply.u8(CELSIUS).float32(now.temperature());
        reply.u8(CELSIUS).float32(now.cpuTemperature());
        reply.u8(CELSIUS).float32(now.cpuTemperature());
    }

    private void readSensor(HartReply reply) {
        reply.u24(config.sensorNumber.get());
        append(config.sensorRange, config.unit.get(), reply);
        reply.float32(config.inUnit(config.minimumSpan()));
    }

    private void readOutput(HartReply reply) {
        reply.u8((config.alarmMode() & Alarms.LOW_ALARM) == 0 ? 0 : 1);
        reply.u8(config.chain.transfer().get().code());
        append(config.chain.setRange().get(), config.unit.get(), reply);
        reply.float32(config.chain.dampingSeconds().get());
        reply.u8(config.writeProtected.get() ? 1 : 0).u8(DISTRIBUTOR);
    }

    private void writeDamping(HartRequest request, HartReply reply) {
        double seconds = request.float32(0);
        if (seconds < 0 || !Double.isFinite(seconds)) {
            throw (seconds < 0 ? TOO_SMALL : TOO_LARGE).because("the damping is a time of 0 s or more");
        }
        config.change(config.chain.dampingSeconds(), seconds);
        reply.float32(seconds);
    }

    private void writeRange(HartRequest request, HartReply reply) {
        PressureUnit unit = unitIn(request);
        try {
            adjust.setRange(unit.toBase(request.float32(5)), unit.toBase(request.float32(1)));
        } catch (HartRefusal refusal) {
            if (refusal.code() != SPAN_TOO_SMALL) {
                throw refusal;
            }
            // Masters take 14 for a warning and expect data, which show them the range that stays in force.
            reply.warn(SPAN_TOO_SMALL, refusal.reason());
        }
        append(config.chain.setRange().get(), unit, reply);
    }

    private void setLower(HartRequest request, HartReply reply) {
        if (!adjust.setLower(adjust.appliedPressure())) {
            reply.warn(UPPER_CLAMPED, "the upper range value stops at the sensor's limit");
        }
    }

    private void fixCurrent(HartRequest request, HartReply reply) {
        device.loop().fix(request.float32(0));
        reply.float32(request.float32(0));
    }

    private void trim(double nominal, HartRequest request, HartReply reply) {
        device.loop().trim(nominal, request.float32(0));
        reply.float32(request.float32(0));
    }

    private void writeUnit(HartRequest request, HartReply reply) {
        config.change(config.unit, unitIn(request));
        reply.u8(request.u8(0));
    }

    private void writeTransfer(HartRequest request, HartReply reply) {
        TransferFunction transfer = device.traits.transfers().stream()
                .filter(candidate -> candidate.code() == request.u8(0))
                .findFirst()
                .orElseThrow(() -> INVALID_SELECTION.because("there is no such transfer function"));
        config.change(config.chain.transfer(), transfer);
        reply.u8(transfer.code());
    }

    private void writeSensorNumber(HartRequest request, HartReply reply) {
        config.change(config.sensorNumber, request.u24(0));
        reply.u24(request.u24(0));
    }

    private static PressureUnit unitIn(HartRequest request) {
        return PressureUnit.ofCode(request.u8(0))
                .orElseThrow(() -> INVALID_SELECTION.because("there is no such unit of pressure"));
    }

    private static void append(Range range, PressureUnit unit, HartReply reply) {
        reply.u8(unit.code()).float32(unit.fromBase(range.upper())).float32(unit.fromBase(range.lower()));
    }
}
