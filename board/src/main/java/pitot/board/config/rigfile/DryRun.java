package pitot.board.config.rigfile;

import java.util.List;
import pitot.board.rig.SimulatedWiring;
import pitot.firmware.instrument.Plan;
import pitot.firmware.instrument.Station;
import pitot.firmware.modbus.RegisterMap;
import pitot.firmware.rtu.ReplyMode;
import pitot.hal.Eeprom;
import pitot.hal.RamEeprom;
import pitot.hal.Write;

/** Powers an instrument up on blank simulated hardware, which is the only full check of its options. */
final class DryRun implements Eeprom {
    private final RamEeprom blank = new RamEeprom();
    private int imageBytes;

    private DryRun() {}

    /**
     * Returns how large the instrument's image can grow.
     *
     * @throws ConfigurationException if the instrument cannot take its options
     */
    static int imageBytes(Plan plan) {
        DryRun memory = new DryRun();
        new Station(plan, new SimulatedWiring(memory), ReplyMode.TYPICAL, 0);
        return memory.imageBytes;
    }

    /** Its tables of registers. */
    static List<RegisterMap> maps(Plan plan) {
        return new Station(plan, new SimulatedWiring(new RamEeprom()), ReplyMode.TYPICAL, 0)
                .instrument()
                .maps();
    }

    @Override
    public byte[] read(int offset, int length) {
        imageBytes = Math.max(imageBytes, offset + length);
        return blank.read(offset, length);
    }

    @Override
    public Write write(int offset, byte[] bytes) {
        return blank.write(offset, bytes);
    }
}
