package pitot.board.cli.datasheet;

import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import pitot.board.rig.SimulatedWiring;
import pitot.firmware.instrument.Action;
import pitot.firmware.instrument.Instrument;
import pitot.firmware.instrument.Model;
import pitot.firmware.instrument.Option;
import pitot.firmware.instrument.Personality;
import pitot.firmware.instrument.Plan;
import pitot.firmware.instrument.Station;
import pitot.firmware.instrument.Words;
import pitot.firmware.modbus.FunctionCode;
import pitot.firmware.modbus.FunctionTable;
import pitot.firmware.modbus.Numbers;
import pitot.firmware.modbus.Register;
import pitot.firmware.modbus.RegisterMap;
import pitot.firmware.rtu.ReplyMode;
import pitot.hal.RamEeprom;

/** A model's declaration as Markdown. {@code pitot describe} prints it, and the model's page in the docs holds it. */
public final class Datasheet {
    private final StringBuilder text = new StringBuilder();

    private Datasheet() {}

    public static String of(Personality personality) {
        Model model = personality.model();
        Instrument instrument = new Station(
                        Plan.of(personality), new SimulatedWiring(new RamEeprom()), ReplyMode.TYPICAL, 0)
                .instrument();
        Model.Wire wire = model.wire();
        Datasheet sheet = new Datasheet();
        sheet.text.append(model.title() + ". From the factory: address " + wire.address() + ", " + wire.line() + ".\n");
        sheet.text.append("Addresses run to " + wire.maxAddress() + ". Lines: " + wire.lines() + ".\n");
        sheet.functions(instrument.functions());
        instrument.maps().forEach(sheet::registers);
        sheet.signals(model);
        sheet.options(model);
        sheet.actions(instrument.actions());
        return sheet.text.toString();
    }

    private void functions(FunctionTable functions) {
        TextTable table = new TextTable("Code", "Function", "As a broadcast");
        for (FunctionCode function : functions.rows()) {
            table.row(Numbers.hex(function.code(), 2), function.name(), Words.of(function.broadcast()));
        }
        section("Functions", table);
    }

    private void registers(RegisterMap map) {
        TextTable table = new TextTable("Number", "Address", "Also at", "Name", "Type", "Unit", "Write", "Notes");
        for (RegisterRun run : RegisterRun.of(map.registers())) {
            Register register = run.first();
            boolean reserved = register.name().equals(RegisterMap.RESERVED) && !register.isWritable();
            OptionalInt base = map.firstNumber();
            table.row(
                    base.isPresent() ? run.span(address -> Integer.toString(base.getAsInt() + address)) : "",
                    run.span(Datasheet::hex),
                    map.windows().stream()
                            .map(window -> hex(window.addressOf(register)))
                            .collect(Collectors.joining(", ")),
                    run.name(),
                    reserved ? "" : register.encoding().label(),
                    register.unit(),
                    writes(register),
                    reserved ? "always 0" : notes(register));
        }
        section(map.title(), table);
    }

    private void signals(Model model) {
        TextTable inputs = new TextTable("Name", "Unit", "Default", "Meaning");
        model.inputs()
                .forEach(input -> inputs.row(
                        input.name(), input.quantity().bareUnit().symbol(), input.initial(), input.meaning()));
        section("Inputs", inputs);
        TextTable outputs = new TextTable("Name", "Unit", "Meaning");
        model.outputs().forEach(output -> outputs.row(output.name(), output.unit(), output.meaning()));
        section("Outputs", outputs);
    }

    private void options(Model model) {
        TextTable table = new TextTable("Name", "Default", "Meaning");
        model.options().forEach(option -> table.row(option.name(), option.fallback(), option.meaning()));
        section("Options", table);
    }

    private void actions(List<Action> actions) {
        TextTable table = new TextTable("Name", "Parameters", "Meaning");
        for (Action action : actions) {
            table.row(
                    action.name(),
                    action.parameters().stream().map(Option::name).collect(Collectors.joining(", ")),
                    action.meaning());
        }
        section("Actions", table);
    }

    private void section(String title, TextTable table) {
        if (!table.isEmpty()) {
            text.append("\n## ").append(title).append("\n\n").append(table);
        }
    }

    private static String writes(Register register) {
        if (!register.isWritable()) {
            return "";
        }
        return register.accepted().isEmpty() ? "any" : register.accepted();
    }

    private static String notes(Register register) {
        if (register.isReadable()) {
            return register.note();
        }
        return register.note().isEmpty() ? "write-only" : register.note() + "; write-only";
    }

    private static String hex(int address) {
        return Numbers.hex(address, 4);
    }
}
