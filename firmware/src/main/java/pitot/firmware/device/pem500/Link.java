package pitot.firmware.device.pem500;

import static pitot.firmware.device.pem500.Fields.Type.WHOLE;
import static pitot.firmware.modbus.ExceptionCode.DEVICE_BUSY;

import java.util.List;
import pitot.firmware.instrument.Context;
import pitot.firmware.instrument.Option;
import pitot.firmware.instrument.Plan;
import pitot.firmware.instrument.Words;
import pitot.firmware.modbus.ByteOrder;
import pitot.firmware.modbus.Request;
import pitot.firmware.store.Memory;
import pitot.firmware.store.Setting;
import pitot.hal.LineSettings;
import pitot.hal.LineSettings.Format;

/** The Modbus settings. Those in force follow the stored ones once the reply is out (1.3.1). */
final class Link {
    static final int DEFAULT_ADDRESS = 5;
    static final int MAX_ADDRESS = 247;

    /** The speeds, formats and byte orders, by their codes. */
    static final List<Integer> SPEEDS = List.of(4800, 9600, 19_200, 38_400, 57_600, 115_200);

    static final List<Format> FORMATS = List.of(Format.E1, Format.O1, Format.N2);
    private static final List<ByteOrder> ORDERS =
            List.of(ByteOrder.DCBA, ByteOrder.ABCD, ByteOrder.CDAB, ByteOrder.BADC);

    static final Option<Long> BYTE_ORDER = Option.whole("byte-order", "1", "register 5456 as delivered, 0 to 3", 0, 3);
    static final Option<Boolean> WRITE_LOCK =
            Option.flag("write-lock", false, "whether writing is locked as delivered");

    private static final LineSettings RECOVERY_LINE = new LineSettings(9600, Format.E1);

    private final Context context;
    private final Fields fields;
    private final Parameter storedAddress;
    private final Parameter speed;
    private final Parameter format;
    private final Parameter order;
    private final Parameter enabled;
    private final Setting<Boolean> locked;
    private int address;
    private LineSettings line = RECOVERY_LINE;

    Link(Context context, Fields fields) {
        this.context = context;
        this.fields = fields;
        Plan plan = context.plan();
        Runnable defer = () -> context.afterReply(now -> recall());
        storedAddress = fields.stored(5450, "address", WHOLE, plan.address(), Limits.whole(1, MAX_ADDRESS))
                .onWrite(defer);
        speed = fields.stored(5452, "speed", WHOLE, SPEEDS.indexOf(plan.line().baud()), Limits.whole(0, 5))
                .note("4800, 9600, 19200, 38400, 57600, 115200")
                .onWrite(defer);
        format = fields.stored(
                        5454, "parity", WHOLE, FORMATS.indexOf(plan.line().format()), Limits.whole(0, 2))
                .note("8E1, 8O1, 8N2")
                .onWrite(defer);
        order = fields.stored(
                        5456,
                        "byte-order",
                        WHOLE,
                        plan.options().get(BYTE_ORDER).intValue(),
                        Limits.whole(0, 3))
                .note("200 reads 44332211, 11223344, 33441122, 22114433")
                .onWrite(defer);
        enabled = fields.onOff(1009, "modbus", true).note("once off, only an action switches it on");
        locked = fields.settings().flag("write-lock", plan.options().get(WRITE_LOCK));
        Memory memory = context.memory();
        memory.noteOverride(
                BYTE_ORDER.name(),
                Integer.toString(order.whole()),
                plan.options().get(BYTE_ORDER).toString());
        memory.noteOverride(
                WRITE_LOCK.name(),
                Words.onOff(locked.get()),
                Words.onOff(plan.options().get(WRITE_LOCK)));
        fields.registers().guardWrites(this::requireUnlocked);
        fields.coils().guardWrites(this::requireUnlocked);
        fields.onRestart(this::recall);
    }

    int address() {
        return address;
    }

    LineSettings line() {
        return line;
    }

    boolean isEnabled() {
        return enabled.isOn();
    }

    void enable() {
        enabled.set(1);
    }

    void setLocked(boolean on) {
        locked.set(on);
    }

    /** Diagnostics' sub-function 1. As a broadcast it finds a lost device, and stores nothing. */
    void restartCommunications(Request request) {
        if (request.isBroadcast()) {
            address = DEFAULT_ADDRESS;
            line = RECOVERY_LINE;
        } else {
            context.afterReply(now -> recall());
        }
    }

    private void recall() {
        address = storedAddress.whole();
        line = new LineSettings(SPEEDS.get(speed.whole()), FORMATS.get(format.whole()));
        fields.useOrder(ORDERS.get(order.whole()));
    }

    private void requireUnlocked() {
        if (locked.get()) {
            throw DEVICE_BUSY.because("writing is locked; the action unlock-writes allows it");
        }
    }
}
