package pitot.firmware.device.edt101;

import static pitot.firmware.modbus.ExceptionCode.ILLEGAL_DATA_ADDRESS;
import static pitot.firmware.modbus.ExceptionCode.ILLEGAL_DATA_VALUE;

import org.jspecify.annotations.Nullable;
import pitot.firmware.instrument.Words;
import pitot.firmware.store.Setting;
import pitot.firmware.store.Settings;

/** The passwords, and what an unlock allows (sections 4.4.8 to 4.4.10). Nothing unlocks the factory section. */
final class Protection {
    /** A part of the configuration that has a password. */
    enum Section {
        SERVICE,
        USER
    }

    private final Cell entered;
    private final Setting<Long> servicePassword;
    private final Setting<Long> userPassword;
    private @Nullable Section unlocked;
    private @Nullable Section changeable;

    Protection(Settings settings, Cell entered) {
        this.entered = entered;
        servicePassword = settings.add("service-password", 0L, Long::valueOf);
        userPassword = settings.add("user-password", 0L, Long::valueOf);
    }

    /** Allows one write to a section, and one change of its password. */
    void unlock(Section section) {
        lock();
        if (password(section).get() != (long) entered.get()) {
            throw ILLEGAL_DATA_VALUE.because("that is not the " + Words.of(section) + " password");
        }
        unlocked = section;
        changeable = section;
    }

    void lock() {
        unlocked = null;
        changeable = null;
    }

    void changePassword(Section section) {
        if (changeable != section) {
            throw ILLEGAL_DATA_VALUE.because("the " + Words.of(section) + " section was not unlocked first");
        }
        password(section).set((long) entered.get());
        lock();
        entered.set(0);
    }

    /** Refuses a write to a register, given by the manual's number, whose section is locked. */
    void requireOpen(int number) {
        if (number >= HoldingRegisters.PASSWORD) {
            return;
        }
        Section section = number < HoldingRegisters.USER_SECTION ? Section.SERVICE : Section.USER;
        if (unlocked != section
                && unlocked != Section.SERVICE
                && password(section).get() != 0) {
            throw ILLEGAL_DATA_ADDRESS.because("the " + Words.of(section) + " section is locked");
        }
    }

    /** Ends an unlock, after a write to these registers. If that may be the new password, it can still be set. */
    void noteWrite(int first, int last) {
        boolean toPassword = first <= HoldingRegisters.PASSWORD + 1 && last >= HoldingRegisters.PASSWORD;
        if (!toPassword) {
            changeable = null;
            if (unlocked != null) {
                entered.set(0);
            }
        }
        unlocked = null;
    }

    private Setting<Long> password(Section section) {
        return section == Section.SERVICE ? servicePassword : userPassword;
    }
}
