package pitot.board.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Proxy;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import pitot.board.catalog.Models;
import pitot.board.fault.Faults;
import pitot.board.fault.FaultyBus;
import pitot.board.linux.port.NoSerialPort;
import pitot.board.linux.port.Port;
import pitot.board.rig.SimulatedWiring;
import pitot.firmware.instrument.BusObserver;
import pitot.firmware.instrument.Plan;
import pitot.firmware.instrument.Station;
import pitot.firmware.rtu.LinkOptions;
import pitot.firmware.rtu.ReplyMode;
import pitot.firmware.rtu.RxLatency;
import pitot.hal.DirectionControl;
import pitot.hal.LineSettings;
import pitot.hal.RamEeprom;

class MainLoopTest {
    /** An edt101 in standby has nothing to wake the loop for. At 1200 baud, t3.5 is 29 ms. */
    @Test
    @Timeout(60)
    void readyComesWithoutASleepPastTheFirstSilence() {
        Plan plan = Plan.of(Models.named("edt101", Models.all()));
        SimulatedWiring wiring = new SimulatedWiring(new RamEeprom());
        Port quiet = new NoSerialPort(LineSettings.parse("1200-8N1"));
        Port port = (Port) Proxy.newProxyInstance(
                Port.class.getClassLoader(), new Class<?>[] {Port.class}, (self, method, arguments) -> {
                    if (method.getName().equals("read")) {
                        assertThat((long) arguments[1])
                                .as("the sleep asked for")
                                .isLessThanOrEqualTo(30_000_000);
                    }
                    return method.invoke(quiet, arguments);
                });
        List<Station> stations = List.of(new Station(plan, wiring, ReplyMode.TYPICAL, 0));
        LinkOptions link = new LinkOptions(RxLatency.NONE, false, ReplyMode.TYPICAL);
        Faults faults = new Faults(List.of(plan), each -> wiring);
        FaultyBus bus = new FaultyBus(faults, stations, port, DirectionControl.AUTOMATIC, link, BusObserver.NONE, 0);
        MainLoop loop = new MainLoop(bus, port, new WaitPolicy(ReplyMode.TYPICAL, false));
        loop.run(loop::stop);
        assertThat(bus.bus().isIdle()).isTrue();
    }
}
