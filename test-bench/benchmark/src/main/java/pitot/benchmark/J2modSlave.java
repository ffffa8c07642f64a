package pitot.benchmark;

import com.ghgande.j2mod.modbus.Modbus;
import com.ghgande.j2mod.modbus.ModbusException;
import com.ghgande.j2mod.modbus.procimg.SimpleProcessImage;
import com.ghgande.j2mod.modbus.procimg.SimpleRegister;
import com.ghgande.j2mod.modbus.slave.ModbusSlave;
import com.ghgande.j2mod.modbus.slave.ModbusSlaveFactory;
import com.ghgande.j2mod.modbus.util.SerialParameters;

/** A minimal j2mod slave at address 1, with the float 3.5 in holding registers 2 and 3. */
public final class J2modSlave {
    private J2modSlave() {}

    public static void main(String[] arguments) throws ModbusException {
        SerialParameters line = new SerialParameters();
        line.setPortName(arguments[0]);
        line.setBaudRate(115_200);
        line.setStopbits(2);
        line.setEncoding(Modbus.SERIAL_ENCODING_RTU);
        SimpleProcessImage image = new SimpleProcessImage(1);
        image.addRegister(2, new SimpleRegister(0x4060));
        image.addRegister(3, new SimpleRegister(0));
        ModbusSlave slave = ModbusSlaveFactory.createSerialSlave(line);
        slave.addProcessImage(1, image);
        slave.open();
        System.out.println("ready");
    }
}
