package pitot.firmware.instrument;

import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Puts a personality's bug into words. */
public final class Crash {
    private static final Pattern NOT_THE_PERSONALITY =
            Pattern.compile("(java|jdk|sun|pitot\\.hal|pitot\\.firmware\\.(?!device)\\w+)\\..*");

    private Crash() {}

    /** What a personality threw, and where in its own code, on one line. */
    public static String describe(Throwable thrown) {
        Throwable bug = unwrap(thrown);
        return bug + place(bug) + (bug instanceof LinkageError ? "; " + fix(bug) : "");
    }

    /** What two throws of one bug have in common. Their messages may differ. */
    static String signature(Throwable thrown) {
        Throwable bug = unwrap(thrown);
        return bug.getClass().getName() + place(bug);
    }

    private static Throwable unwrap(Throwable thrown) {
        Throwable cause = thrown.getCause();
        return thrown instanceof ExceptionInInitializerError && cause != null ? unwrap(cause) : thrown;
    }

    private static String place(Throwable bug) {
        return Stream.of(bug.getStackTrace())
                .filter(frame ->
                        !NOT_THE_PERSONALITY.matcher(frame.getClassName()).matches())
                .findFirst()
                .filter(frame -> !frame.getClassName().matches("pitot\\.board\\..*"))
                .map(frame -> " at " + frame.getClassName() + "." + frame.getMethodName() + "(" + frame.getFileName()
                        + ":" + frame.getLineNumber() + ")")
                .orElse("");
    }

    private static String fix(Throwable bug) {
        if (bug instanceof UnsupportedClassVersionError) {
            return "build the plugin for Java 17";
        }
        return "build the plugin against this release of pitot"
                + (bug instanceof NoClassDefFoundError ? ", and put the libraries that it needs beside it" : "");
    }
}
