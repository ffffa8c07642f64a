package pitot.board.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import pitot.board.OperatingSystem;
import pitot.hal.Write;

class StateFolderTest {
    @TempDir
    Path folder;

    @Test
    void defaultIsEachSystemsUsualFolder() {
        Map<String, String> environment = Map.of(
                "HOME",
                folder.toString(),
                "LOCALAPPDATA",
                folder.resolve("Local").toString(),
                "XDG_STATE_HOME",
                "relative");
        assertThat(StateFolder.defaultPath(environment, OperatingSystem.LINUX))
                .isEqualTo(folder.resolve(".local/state/pitot"));
        assertThat(StateFolder.defaultPath(environment, OperatingSystem.WINDOWS))
                .isEqualTo(folder.resolve("Local/pitot"));
        assertThat(StateFolder.defaultPath(environment, OperatingSystem.MAC_OS))
                .isEqualTo(folder.resolve("Library/Application Support/pitot"));
    }

    @ParameterizedTest
    @EnumSource
    void xdgVariableAndFolderOfAnEarlierReleaseComeFirst(OperatingSystem system) throws IOException {
        Path earlier = Files.createDirectories(folder.resolve(".local/state/pitot"));
        assertThat(StateFolder.defaultPath(Map.of("HOME", folder.toString()), system))
                .isEqualTo(earlier);
        assertThat(StateFolder.defaultPath(
                        Map.of("HOME", folder.toString(), "XDG_STATE_HOME", folder.toString()), system))
                .isEqualTo(folder.resolve("pitot"));
    }

    @Test
    void fileIsMadeByTheFirstWriteAndItsGapsAreBlank() throws IOException {
        FileEeprom eeprom = new FileEeprom(folder.resolve("a.eeprom"), Runnable::run);
        assertThat(eeprom.read(0, 2)).containsExactly(-1, -1);
        assertThat(folder).isEmptyDirectory();
        assertThat(eeprom.write(2, new byte[] {7}).failure()).isEmpty();
        eeprom.write(4, new byte[] {8});
        eeprom.write(0, new byte[] {9});
        assertThat(eeprom.file()).hasBinaryContent(new byte[] {9, -1, 7, -1, 8});
    }

    @Test
    void writeIsPendingUntilTheWriterHasDoneIt() throws IOException {
        List<Runnable> queued = new ArrayList<>();
        Write write = new FileEeprom(folder.resolve("a.eeprom"), queued::add).write(0, new byte[1]);
        assertThat(write.isPending()).isTrue();
        queued.forEach(Runnable::run);
        assertThat(write.isPending()).isFalse();
    }

    @Test
    void startThatFailsLeavesNoNewFolder() throws IOException {
        new StateFolder(folder.resolve("new/state")).close();
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void folderStaysIfItWasThereOrWasUsed() throws IOException {
        new StateFolder(Files.createDirectory(folder.resolve("old"))).close();
        try (StateFolder started = new StateFolder(folder.resolve("started"));
                StateFolder written = new StateFolder(folder.resolve("written"))) {
            started.retain();
            written.keep("sge25", "erased", new byte[1]);
        }
        for (String name : List.of("old", "started", "written")) {
            assertThat(folder.resolve(name).resolve("lock")).exists();
        }
    }

    @Test
    void imagePast16MegabytesIsRefusedUnread() throws IOException {
        Files.write(folder.resolve("big.eeprom"), new byte[(16 << 20) + 1]);
        try (StateFolder state = new StateFolder(folder)) {
            assertThatThrownBy(() -> state.eeprom("big")).hasMessageContaining("at most 16 megabytes");
        }
    }
}
