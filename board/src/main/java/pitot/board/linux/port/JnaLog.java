package pitot.board.linux.port;

import java.util.logging.Level;
import java.util.logging.Logger;

/**
 * What JNA uses in place of a {@link Logger}, in {@code pitot.jar}. It drops JNA's debugging lines and passes the rest
 * on, so an ordinary start does not wait for the JDK's logging to be set up.
 */
public final class JnaLog {
    private final String name;

    private JnaLog(String name) {
        this.name = name;
    }

    public static JnaLog getLogger(String name) {
        return new JnaLog(name);
    }

    public boolean isLoggable(Level level) {
        return level.intValue() >= Level.INFO.intValue();
    }

    public void log(Level level, String message) {
        log(level, message, new Object[0]);
    }

    public void log(Level level, String message, Object parameter) {
        log(level, message, new Object[] {parameter});
    }

    public void log(Level level, String message, Object[] parameters) {
        if (isLoggable(level)) {
            Logger.getLogger(name).logp(level, name, null, message, parameters);
        }
    }

    public void log(Level level, String message, Throwable thrown) {
        if (isLoggable(level)) {
            Logger.getLogger(name).logp(level, name, null, message, thrown);
        }
    }
}
