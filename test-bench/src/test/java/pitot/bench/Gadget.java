package pitot.bench;

import static pitot.firmware.modbus.ExceptionCode.DEVICE_BUSY;
import static pitot.firmware.modbus.FunctionCode.Broadcast.ANSWERED;
import static pitot.firmware.modbus.FunctionCode.Broadcast.OBEYED;

import java.util.ArrayList;
import java.util.List;
import pitot.firmware.instrument.Action;
import pitot.firmware.instrument.ActionRefusedException;
import pitot.firmware.instrument.Context;
import pitot.firmware.instrument.Instrument;
import pitot.firmware.instrument.Model;
import pitot.firmware.instrument.Option;
import pitot.firmware.instrument.Panel;
import pitot.firmware.instrument.Personality;
import pitot.firmware.measure.Cycle;
import pitot.firmware.modbus.Encodings;
import pitot.firmware.modbus.FunctionTable;
import pitot.firmware.modbus.RegisterMap;
import pitot.firmware.modbus.Reply;
import pitot.firmware.modbus.Request;
import pitot.firmware.store.Setting;
import pitot.hal.LineSettings;

/**
 * A made-up instrument with what the manuals ask of the personality interface: a vendor function, a service address,
 * 32-bit words, coils as commands, a busy state and timed work. It also has 125 plain registers at 40000.
 */
public final class Gadget implements Personality {
    public static final int PLAIN_REGISTERS = 40_000;

    private static final LineSettings LINE = LineSettings.parse("9600-8E1");
    private static final Model MODEL = new Model(
            "gadget",
            "A made-up instrument",
            new Model.Wire(1, 247, LINE, List.of(9600), List.of(LINE.format())),
            List.of(),
            List.of(),
            List.of(),
            Panel.NONE);

    public static BusSetup onBus(String... entries) {
        return VirtualBus.with(entries).model(new Gadget());
    }

    @Override
    public Model model() {
        return MODEL;
    }

    @Override
    public Instrument create(Context context) {
        return new Device(context);
    }

    private static final class Device implements Instrument {
        private final RegisterMap registers = RegisterMap.ofRegisters("Registers");
        private final RegisterMap coils = RegisterMap.ofItems("Coils");
        private final FunctionTable functions = new FunctionTable();
        private final double[] plain = new double[125];
        private final List<Action> actions = new ArrayList<>();
        private final Cycle second;
        private int address;
        private long ticks;
        private long busyUntilNanos;

        Device(Context context) {
            address = context.plan().address();
            second = new Cycle(1_000_000_000, context.powerUpNanos() + 1_000_000_000);
            Setting<Double> limit = context.memory().settings().number("limit", 7);
            registers.add(0, "ticks", Encodings.UINT32, () -> ticks);
            registers
                    .add(2, "limit", Encodings.INT32, limit::get)
                    .within(-100_000, 100_000)
                    .onWrite(limit::set);
            for (int index = 0; index < plain.length; index++) {
                int at = index;
                registers
                        .uint16(PLAIN_REGISTERS + at, "plain-" + at, () -> plain[at])
                        .onWrite(value -> plain[at] = value);
            }
            registers.wholeValuesOnly();
            coils.bit(0, "erase", () -> false)
                    .onWrite(on -> context.afterReply(now -> busyUntilNanos = now + 50_000_000));
            coils.bit(1, "has-ticked", () -> ticks > 0);

            functions.readCoils(coils);
            functions.writeCoil(coils);
            functions.readHoldingRegisters(registers);
            functions.writeRegisters(registers).onBroadcast(OBEYED);
            functions.add(0x41, "loop back", (request, reply) -> reply.echo(request));
            functions.add(0x43, "crash", (request, reply) -> {
                limit.set(0.0);
                throw new ArithmeticException("a bug");
            });
            Option<Long> to = Option.whole("to", "1", "the new limit", 0, 99);
            actions.add(new Action("set-limit", "stores a limit other than 13", List.of(to), (arguments, now) -> {
                limit.set(arguments.get(to).doubleValue());
                if (limit.get() == 13) {
                    throw new ActionRefusedException("unlucky");
                }
                return "done";
            }));
            functions.add(0x42, "set limit, then refuse", (request, reply) -> {
                limit.set(0.0);
                throw DEVICE_BUSY.because("it always is");
            });
            functions
                    .add(0x48, "take address", (request, reply) -> {
                        address = request.u8(0);
                        reply.from(address);
                    })
                    .dataBytes(1)
                    .onBroadcast(ANSWERED);
        }

        @Override
        public int address() {
            return address;
        }

        @Override
        public boolean answersTo(int candidate) {
            return candidate == address || candidate == 248;
        }

        @Override
        public LineSettings line() {
            return LINE;
        }

        @Override
        public FunctionTable functions() {
            return functions;
        }

        @Override
        public List<RegisterMap> maps() {
            return List.of(registers, coils);
        }

        @Override
        public List<Action> actions() {
            return actions;
        }

        @Override
        public long poll(long nowNanos) {
            ticks += second.take(nowNanos);
            return second.dueNanos();
        }

        @Override
        public void serve(Request request, Reply reply) {
            if (request.nowNanos() < busyUntilNanos) {
                throw DEVICE_BUSY.because("erasing");
            }
            functions.serve(request, reply);
        }
    }
}
