package pitot.board.linux.doctor;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import pitot.board.linux.hardware.Sysfs;

/** What the files under a root say of a machine. */
record Machine(Path root) {
    /** As in {@code Raspberry Pi 4 Model B Rev 1.4}, or empty. */
    String model() {
        return text("sys/firmware/devicetree/base/model");
    }

    boolean isThisOne() {
        return root.equals(Path.of("/"));
    }

    boolean isPi() {
        return model().startsWith("Raspberry Pi");
    }

    /** The 500 and the Compute Module 5 have the same chips. */
    boolean isPi5() {
        return model().matches("Raspberry Pi (Compute Module )?5.*");
    }

    Optional<KernelVersion> kernel() {
        return KernelVersion.find(text("proc/sys/kernel/osrelease")).or(() -> KernelVersion.find(text("proc/version")));
    }

    boolean isMasked(String unit) {
        try {
            return Files.readSymbolicLink(root.resolve("etc/systemd/system").resolve(unit))
                    .equals(Path.of("/dev/null"));
        } catch (IOException noLink) {
            return false;
        }
    }

    String configTxt() {
        return has("boot/config.txt") && !has("boot/firmware/config.txt")
                ? "/boot/config.txt"
                : "/boot/firmware/config.txt";
    }

    /** The name of the device that a name in /dev leads to. */
    String device(String name) {
        try {
            return String.valueOf(root.resolve("dev").resolve(name).toRealPath().getFileName());
        } catch (IOException missing) {
            return name;
        }
    }

    boolean has(String file) {
        return Files.exists(root.resolve(file));
    }

    String text(String file) {
        return Sysfs.text(root.resolve(file));
    }

    List<String> names(String folder) {
        return Sysfs.list(root.resolve(folder)).stream()
                .map(file -> String.valueOf(file.getFileName()))
                .toList();
    }

    /** The numbers on a line of this process's status, such as {@code Groups}. */
    List<String> status(String field) {
        return text("proc/self/status")
                .lines()
                .filter(line -> line.startsWith(field + ":"))
                .flatMap(line -> Stream.of(line.split("\\s+", -1)).skip(1))
                .toList();
    }

    /** The fields of an entry in /etc/passwd or /etc/group. */
    Optional<List<String>> account(String file, String name) {
        return text(file)
                .lines()
                .map(line -> List.of(line.split(":", -1)))
                .filter(fields -> fields.size() > 3 && fields.get(0).equals(name))
                .findFirst();
    }
}
