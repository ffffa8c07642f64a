package pitot.board.linux.doctor;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import pitot.board.config.Chip;
import pitot.board.config.ChipType;
import pitot.board.config.InstrumentPlan;
import pitot.board.config.RigPlan;
import pitot.board.config.Source;
import pitot.board.linux.hardware.Header;
import pitot.board.linux.hardware.Sysfs;
import pitot.firmware.instrument.ConfigurationException;
import pitot.firmware.instrument.Words;
import pitot.hal.chip.Max31865;
import pitot.hal.chip.Mcp3008;

/** Finds out which chips answer. Nothing is stored in one, and no output moves. */
record ChipSurvey(Machine machine, Supplier<Header> header) {
    private static final int HEADER_I2C_BUS = 1;

    /** Tries the addresses that the known chips can have, and lists the kernel's sensors. */
    List<Finding> scan() {
        List<Finding> findings = new ArrayList<>();
        if (machine.isPi() && machine.has("dev/i2c-" + HEADER_I2C_BUS)) {
            try {
                scanI2c(findings);
            } catch (ConfigurationException refused) {
                findings.add(Finding.wrong(false, refused.problem(), refused.fix()));
            }
        }
        machine.names("sys/bus/w1/devices").stream()
                .filter(id -> id.startsWith("28-"))
                .forEach(id -> findings.add(Finding.ok("the DS18B20 " + id + " answers")));
        for (String device : machine.names("sys/bus/iio/devices")) {
            findings.add(Finding.ok(device + " is named " + machine.text("sys/bus/iio/devices/" + device + "/name")));
        }
        return findings;
    }

    /** Tries a rig's chips, and the kernel's sensors that it is bound to. */
    List<Finding> lookFor(RigPlan rig) {
        List<Finding> findings = new ArrayList<>();
        rig.chips().forEach(chip -> findings.add(ask(chip)));
        for (InstrumentPlan instrument : rig.instruments()) {
            new TreeMap<>(instrument.bindings().inputs())
                    .forEach((input, source) ->
                            read(instrument.name() + "'s " + input, source).ifPresent(findings::add));
        }
        return findings;
    }

    private void scanI2c(List<Finding> findings) {
        Map<Integer, List<ChipType>> candidates = new TreeMap<>();
        for (ChipType type : ChipType.values()) {
            if (!type.isSpi()) {
                type.addresses()
                        .forEach(address -> candidates
                                .computeIfAbsent(address, key -> new ArrayList<>())
                                .add(type));
            }
        }
        candidates.forEach((address, types) -> {
            String driver = kernelDriver(HEADER_I2C_BUS, address);
            if (!driver.isEmpty()) {
                findings.add(Finding.ok("the kernel's driver " + driver + " holds I2C address " + Chip.hex(address)));
            } else if (answersOnI2c(HEADER_I2C_BUS, address)) {
                findings.add(Finding.ok("a chip answers at I2C address " + Chip.hex(address) + ", which fits the type "
                        + Words.either(types)));
            }
        });
        if (findings.isEmpty()) {
            findings.add(Finding.wrong(
                    false,
                    "no known chip answers on I2C",
                    "if one is fitted, check its power, SDA on pin 3 and SCL on pin 5"));
        }
    }

    private Finding ask(Chip chip) {
        String owner = kernelDriver(chip.bus(), chip.address());
        if (!chip.type().isSpi() && !owner.isEmpty()) {
            return Finding.wrong(
                    true,
                    "the kernel's driver " + owner + " holds " + chip,
                    "take its overlay out of " + machine.configTxt() + ", or bind the input with 'iio'");
        }
        try {
            return switch (chip.type()) {
                case MCP3008 -> {
                    double fraction =
                            new Mcp3008(header.get().spi(chip.bus(), chip.address(), Mcp3008.SPI_MODE), 1).volts(0);
                    yield fraction > 0
                            ? verdict(chip, true)
                            : Finding.wrong(
                                    false,
                                    chip + " reads 0, as a missing chip does too",
                                    "put a voltage on channel 0, and look again");
                }
                case MAX31865 ->
                    verdict(chip, Max31865.answers(header.get().spi(chip.bus(), chip.address(), Max31865.SPI_MODE)));
                default -> verdict(chip, answersOnI2c(chip.bus(), chip.address()));
            };
        } catch (IOException silent) {
            return verdict(chip, false);
        } catch (ConfigurationException refused) {
            return Finding.wrong(true, refused.problem(), refused.fix());
        }
    }

    private Optional<Finding> read(String what, Source source) {
        return new Sysfs(machine.root().resolve("sys")).sensor(source).map(sensor -> {
            try {
                return Finding.ok(what + " has a sensor that reads " + (float) sensor.sample());
            } catch (IOException failure) {
                return Finding.wrong(
                        true,
                        what + " cannot be read: " + failure.getMessage(),
                        source instanceof Source.Ds18b20
                                ? "put dtoverlay=w1-gpio in " + machine.configTxt()
                                        + ", and check the probe's pull-up resistor"
                                : "check its name, and its overlay in " + machine.configTxt());
            }
        });
    }

    private String kernelDriver(int bus, int address) {
        return machine.text(String.format(Locale.ROOT, "sys/bus/i2c/devices/%d-%04x/name", bus, address));
    }

    private boolean answersOnI2c(int bus, int address) {
        try {
            return header.get().i2c(bus, address).read(1).length == 1;
        } catch (IOException silent) {
            return false;
        }
    }

    private static Finding verdict(Chip chip, boolean answers) {
        return answers
                ? Finding.ok(chip + " answers")
                : Finding.wrong(
                        true,
                        chip + " does not answer",
                        "check its power, its wiring and its "
                                + (chip.type().isSpi() ? "chip select" : "address pins"));
    }
}
