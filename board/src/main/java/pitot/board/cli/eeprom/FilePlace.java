package pitot.board.cli.eeprom;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import pitot.board.files.EarlierRuns;
import pitot.board.state.FileEeprom;
import pitot.firmware.instrument.ConfigurationException;
import pitot.firmware.store.ImageLayout;
import pitot.hal.Eeprom;

/** An image in a file. */
public record FilePlace(Path file) implements Place {
    @Override
    public byte[] read() throws IOException {
        if (!Files.exists(file)) {
            throw new NoSuchFileException(file.toString());
        }
        return FileEeprom.load(file);
    }

    @Override
    @SuppressWarnings("try")
    public Optional<Path> replace(byte[] image, BiConsumer<byte[], Eeprom> update) throws IOException {
        Path folder = Objects.requireNonNullElse(file.toAbsolutePath().getParent(), file);
        Files.createDirectories(folder);
        Path real = Files.exists(file) ? file.toRealPath() : file;
        try (FileChannel here = lock(file);
                FileChannel linked =
                        Files.isSymbolicLink(file) && !folder.toRealPath().equals(real.getParent())
                                ? lock(real)
                                : null) {
            return FileEeprom.replace(real, image);
        }
    }

    /** The model of the image that is there now, if any. */
    public Optional<String> owner() throws IOException {
        return ImageLayout.owner(FileEeprom.load(file));
    }

    /** Locks the state folder that an image is in. Any other folder has no lock, and is not given one. */
    private @Nullable FileChannel lock(Path image) throws IOException {
        Path lock = image.resolveSibling("lock");
        if (!Files.isRegularFile(lock)) {
            return null;
        }
        return EarlierRuns.claim(lock)
                .orElseThrow(() -> new ConfigurationException(
                        "a running pitot has locked the folder of " + this + "; stop it first"));
    }

    @Override
    public String toString() {
        return "the image " + file;
    }
}
