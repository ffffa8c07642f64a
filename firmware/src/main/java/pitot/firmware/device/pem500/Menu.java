package pitot.firmware.device.pem500;

import static pitot.firmware.device.pem500.Fields.Type.BYTES;

import java.util.List;
import java.util.stream.IntStream;
import pitot.firmware.instrument.Action;
import pitot.firmware.instrument.ActionRefusedException;
import pitot.firmware.instrument.Context;
import pitot.firmware.instrument.Option;
import pitot.firmware.instrument.Options;
import pitot.firmware.instrument.Words;
import pitot.firmware.measure.Quantity;
import pitot.firmware.measure.Unit;

/** The menu's PINs and resets, and what a person does in it that no request can. */
final class Menu {
    private static final Limits PIN = new Limits(
            "0 to 9 in each byte",
            bytes -> IntStream.range(0, 4).allMatch(place -> (((long) bytes >> (8 * place)) & 0xFF) <= 9));
    private static final Quantity VOLUME = Quantity.of(Unit.of("m3", 1), Unit.of("l", 1e-3));

    private enum Role {
        USER,
        ADMIN
    }

    private static final Option<Role> ROLE = Option.choice("role", "who logs in", List.of(Role.values()));
    private static final Option<Integer> GIVEN_PIN = new Option<>("pin", "0000", "four digits", Menu::parsePin);
    private static final Option<Double> FORWARD = new Option<>("forward", "0", "S+, in m3", Menu::parseVolume);
    private static final Option<Double> REVERSE = new Option<>("reverse", "0", "S-, in m3", Menu::parseVolume);

    private final Context context;
    private final Fields fields;
    private final Totalizers totals;
    private final EventLog events;
    private final Runnable restart;
    private final Parameter userPin;
    private final Parameter adminPin;

    Menu(Context context, Fields fields, Sensor sensor, Totalizers totals, EventLog events, Runnable restart) {
        this.context = context;
        this.fields = fields;
        this.totals = totals;
        this.events = events;
        this.restart = restart;
        userPin = fields.stored(5100, "user-pin", BYTES, 0, PIN);
        adminPin = fields.stored(5200, "admin-pin", BYTES, 0, PIN);
        fields.command(1019, "default-parameters", () -> reset(Event.DEFAULT_PARAMETERS))
                .note("as delivered; restarts");
        fields.command(1020, "factory-parameters", () -> {
                    reset(Event.FACTORY_PARAMETERS);
                    sensor.eraseCalibration();
                })
                .note("the same, but not calibrated");
    }

    List<Action> actions(Link link) {
        return List.of(
                plain(
                        "factory-reset",
                        "every parameter as delivered; totalizers, archives and clock stay",
                        "parameters are as delivered",
                        () -> reset(Event.FACTORY_PARAMETERS)),
                plain("modbus-on", "switches Modbus on again after coil 1009", "Modbus is on", link::enable),
                plain(
                        "lock-writes",
                        "refuses every valid write with exception 06",
                        "writing is locked",
                        () -> link.setLocked(true)),
                plain("unlock-writes", "allows writing again", "writing is unlocked", () -> link.setLocked(false)),
                new Action(
                        "login",
                        "checks the PIN of the user or the admin, and logs the event",
                        List.of(ROLE, GIVEN_PIN),
                        (arguments, now) -> login(arguments)),
                plain("logout", "logs the event", "logged out", () -> events.logOnceStored(Event.LOGOUT)),
                new Action(
                        "preset-totalizers",
                        "sets S+ and S-, and erases the user's totalizers",
                        List.of(FORWARD, REVERSE),
                        (arguments, now) -> {
                            totals.preset(arguments.get(FORWARD), arguments.get(REVERSE), context);
                            return "the totalizers are set";
                        }));
    }

    private void reset(Event event) {
        fields.settings().resetAll();
        totals.repair(context);
        events.logOnceStored(event);
        context.afterReply(now -> context.memory().clearDamage());
        restart.run();
    }

    private String login(Options arguments) {
        Role role = arguments.get(ROLE);
        if (arguments.get(GIVEN_PIN) != (role == Role.USER ? userPin : adminPin).whole()) {
            throw new ActionRefusedException("that is not the " + Words.of(role) + "'s PIN");
        }
        events.logOnceStored(role == Role.USER ? Event.USER_LOGIN : Event.ADMIN_LOGIN);
        return "logged in as " + Words.of(role);
    }

    private static Action plain(String name, String meaning, String outcome, Runnable deed) {
        return new Action(name, meaning, List.of(), (arguments, now) -> {
            deed.run();
            return outcome;
        });
    }

    private static Integer parsePin(String text) {
        if (!text.matches("[0-9]{4}")) {
            throw new IllegalArgumentException("write four digits");
        }
        return text.chars().reduce(0, (bytes, digit) -> bytes << 8 | (digit - '0'));
    }

    private static Double parseVolume(String text) {
        double volume = VOLUME.parse(text);
        if (volume < 0 || volume > Totalizer.MAX_PRESET) {
            throw new IllegalArgumentException("write a volume from 0 to 1e15 m3");
        }
        return volume;
    }
}
