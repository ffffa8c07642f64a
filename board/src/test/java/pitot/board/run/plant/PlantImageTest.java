package pitot.board.run.plant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import pitot.board.plant.Equations;
import pitot.board.plant.Formula;
import pitot.board.plant.Plant;
import pitot.board.plant.Variable;
import pitot.board.state.StateFolder;
import pitot.board.state.Store;
import pitot.firmware.instrument.ConfigurationException;
import pitot.firmware.store.Memory;
import pitot.hal.RamEeprom;
import pitot.hal.Write;

@Timeout(60)
class PlantImageTest {
    private static final long DAY_NANOS = 86_400_000_000_000L;

    private final List<String> said = new CopyOnWriteArrayList<>();

    @TempDir
    Path folder;

    private StateFolder state;

    @BeforeEach
    void open() {
        state = new StateFolder(folder);
    }

    @AfterEach
    void close() throws IOException {
        state.close();
    }

    @Test
    void valuesBelongToNamesAndKeepEveryBit() {
        image(states("a", "A")).save(Map.of("a", 0.1 + 0.2, "A", -7.0));
        image(states("b")).save(Map.of("b", 1.0));
        PlantImage image = image(states("c", "A", "a"));
        image.describe(said::add);
        assertThat(image.starts()).containsOnly(entry("a", 0.1 + 0.2), entry("A", -7.0));
        assertThat(said)
                .containsExactly(
                        "plant: goes on from the stored A=-7, a=0.30000000000000004;"
                                + " to start again, stop pitot and delete "
                                + file() + ", or use --set plant:NAME=VALUE",
                        "plant: starts with c=0, since the image " + file() + " has no earlier value");
    }

    @Test
    void setWinsOverTheImageButNotOverAnEarlierPlantOfThisProcess() {
        image(states("a")).save(Map.of("a", 12.5));
        Equations set = states("a").withStarts(Map.of("a", 3.0));
        image(set).describe(said::add);
        assertThat(image(set).starts()).isEmpty();
        assertThat(said).containsExactly("plant: --set starts a at 3, in place of the stored 12.5");
        assertThat(new PlantImage(store(), set, Map.of("a", 4.0)).starts()).containsOnly(entry("a", 4.0));
    }

    @Test
    void valueOutsideNewLimitsStartsAtTheNearest() {
        image(states("a", "b")).save(Map.of("a", 250.5, "b", -250.0));
        PlantImage image = image(states("a", "b"));
        image.describe(said::add);
        assertThat(image.starts()).containsOnly(entry("a", 100.0), entry("b", -100.0));
        assertThat(said)
                .containsExactly(
                        "plant: the stored a=250.5 no longer fits, so it starts at its max of 100",
                        "plant: the stored b=-250 no longer fits, so it starts at its min of -100");
    }

    @Test
    void failedStateKeepsItsLastGoodValue() {
        Plant plant = new Plant(states("a"));
        plant.connect("u", nowNanos -> nowNanos < 3_000_000_000L ? 2 : Double.NaN);
        plant.start(line -> {});
        for (int step = 0; step < 5; step++) {
            plant.step();
        }
        assertThat(plant.latest("a").getAsDouble()).isNaN();
        assertThat(plant.persistentValues().get("a")).isCloseTo(6, within(1e-12));
    }

    @Test
    void powerCutAtAnyByteLeavesTheOldValuesOrTheNew() {
        Map<String, Double> old = Map.of("a", 1.5, "b", 2.5);
        Map<String, Double> next = Map.of("a", 10.25, "b", 20.0);
        Disk whole = new Disk(new byte[0], Integer.MAX_VALUE);
        whole.open().save(old);
        for (int bytes = 0; bytes < 200; bytes++) {
            Disk first = new Disk(new byte[0], bytes);
            first.open().save(old);
            Disk later = new Disk(whole.image(), bytes);
            later.open().save(next);
            later.open().keepIfDamaged(said::add);
            assertThat(first.open().starts()).isIn(Map.of(), old);
            assertThat(later.open().starts()).isIn(bytes == 199 ? List.of(next) : List.of(old, next));
        }
        assertThat(said).isEmpty();
    }

    @Test
    void valuesThatHaveNotChangedAreNotWritten() {
        Disk disk = new Disk(new byte[0], Integer.MAX_VALUE);
        disk.open().save(Map.of("a", 1.0, "b", 2.0));
        int left = disk.bytesLeft;
        disk.open().save(Map.of("a", 1.0, "b", 2.0));
        assertThat(disk.bytesLeft).isEqualTo(left);
    }

    @Test
    void damagedImageIsKeptAsideAndNamed() throws IOException {
        byte[] damaged = new byte[5000];
        Files.write(file(), damaged);
        saver(() -> Map.of("a", 1.0), DAY_NANOS).close();
        try (Stream<Path> files = Files.list(folder)) {
            Path kept = files.filter(each -> each.toString().contains(".damaged-"))
                    .findFirst()
                    .orElseThrow();
            assertThat(kept).hasBinaryContent(damaged);
            assertThat(said.get(0)).startsWith("the plant's image is damaged and has been kept as " + kept);
        }
        assertThat(image(states("a")).starts()).containsOnly(entry("a", 1.0));
    }

    @Test
    void imageOfAnotherOwnerOrWithNoNumberIsRefused() throws IOException {
        for (String owner : List.of("sge25", PlantImage.NAME)) {
            RamEeprom written = new RamEeprom();
            Memory memory = new Memory(written, owner);
            memory.settings().number("a", 0).set(Double.NaN);
            memory.commit();
            memory.poll();
            Files.write(file(), written.image());
            assertThatThrownBy(() -> image(states("a")))
                    .isInstanceOf(ConfigurationException.class)
                    .hasMessageContainingAll(owner.equals("sge25") ? "the model sge25" : "holds a=NaN", "move it away");
        }
    }

    @Test
    void savesComeAtTheIntervalWithoutAStop() throws InterruptedException {
        AtomicReference<Double> value = new AtomicReference<>(1.0);
        Semaphore begun = new Semaphore(0);
        PlantSaver saver = saver(
                () -> {
                    begun.release();
                    return Map.of("a", value.get());
                },
                1_000_000);
        begun.acquire(2);
        value.set(2.0);
        begun.drainPermits();
        begun.acquire(2);
        assertThat(image(states("a")).starts()).containsOnly(entry("a", 2.0));
        saver.close();
    }

    @Test
    void failedSavesGetOneLineAndTheLastGivesTheValues() throws IOException {
        Path inTheWay = Files.createDirectory(folder.resolve("plant.states.eeprom.new"));
        AtomicReference<Double> value = new AtomicReference<>(1.0);
        PlantSaver saver = saver(() -> Map.of("a", value.get()), DAY_NANOS);
        assertThat(await(saver.saveNow()).failure()).isPresent();
        assertThat(await(saver.saveNow()).failure()).isPresent();
        Files.delete(inTheWay);
        assertThat(await(saver.saveNow()).failure()).isEmpty();
        assertThat(image(states("a")).starts()).containsOnly(entry("a", 1.0));
        Files.delete(file());
        Files.createDirectory(file());
        value.set(2.5);
        saver.close();
        assertThat(said).hasSize(4);
        assertThat(said.get(1)).startsWith("cannot save the plant's states (" + file());
        assertThat(said.get(2)).isEqualTo("the plant's states have been saved again");
        assertThat(said.get(3)).contains("it stopped at a=2.5");
    }

    private static Write await(Write write) {
        while (write.isPending()) {
            LockSupport.parkNanos(100_000);
        }
        return write;
    }

    /** Persistent states from -100 to 100 that start at 0, and change by {@code u} in each step of 1 s. */
    private static Equations states(String... names) {
        Stream<Variable> states = Stream.of(names)
                .map(name -> new Variable.State(
                        name,
                        Formula.of(0, ""),
                        Formula.parse("u", ""),
                        Formula.of(-100, ""),
                        Formula.of(100, ""),
                        true));
        return new Equations(
                Stream.concat(states, Stream.of(new Variable.External("u", ""))).toList(), 1_000_000_000);
    }

    private PlantSaver saver(Supplier<Map<String, Double>> values, long intervalNanos) {
        return new PlantSaver(image(states("a")), values, intervalNanos, said::add, said::add);
    }

    private PlantImage image(Equations equations) {
        return new PlantImage(store(), equations, Map.of());
    }

    private Store store() {
        return state.eeprom(PlantImage.NAME);
    }

    private Path file() {
        return folder.resolve("plant.states.eeprom");
    }

    /** A disk that loses its power after so many bytes. */
    private static final class Disk implements Store {
        private final RamEeprom contents;
        private int bytesLeft;

        Disk(byte[] image, int bytesLeft) {
            contents = new RamEeprom(image);
            this.bytesLeft = bytesLeft;
        }

        PlantImage open() {
            return new PlantImage(this, states("a", "b"), Map.of());
        }

        @Override
        public Write write(int offset, byte[] bytes) {
            int count = Math.min(bytesLeft, bytes.length);
            bytesLeft -= count;
            return contents.write(offset, Arrays.copyOf(bytes, count));
        }

        @Override
        public byte[] read(int offset, int length) {
            return contents.read(offset, length);
        }

        @Override
        public byte[] image() {
            return contents.image();
        }

        @Override
        public String place() {
            return "the disk";
        }

        @Override
        public String howToReset() {
            return "wipe it";
        }

        @Override
        public Path keepAside() {
            return Path.of("aside");
        }
    }
}
