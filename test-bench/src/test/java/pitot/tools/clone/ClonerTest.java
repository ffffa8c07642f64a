package pitot.tools.clone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pitot.bench.Frames;
import pitot.bench.VirtualBus;
import pitot.board.catalog.map.Column;
import pitot.board.catalog.map.MapDraft;
import pitot.board.catalog.map.MapRow;
import pitot.tools.master.BusMaster;
import pitot.tools.master.Channel;
import pitot.tools.master.VirtualChannel;
import pitot.tools.master.WriteGuard;

class ClonerTest {
    private static final IntPredicate SPARSE = at -> at < 3 || at == 57 || (at >= 195 && at < 470) || at == 999;

    private final List<String> report = new ArrayList<>();
    private final Slave slave = new Slave();

    @TempDir
    Path folder;

    @Test
    void cloneOfAMapAnswersAsTheMapDoes() throws IOException {
        Path map = Files.writeString(folder.resolve("meter.csv"), """
                #pitot address=7
                #pitot vendor=Acme
                #pitot product=M-1
                #pitot identification=individual
                #pitot server-id=9
                #pitot max-read=4
                #pitot functions=1 3 4 17 43
                table,address,name,type,access,value
                holding,3,tag,string(12),r,TK-101
                input,21,level,float32,r,2.5
                coil,8,pump,bool,rw,1
                coil,9,valve,bool,rw,0
                """);
        VirtualBus original = VirtualBus.with(map.toString()).start();
        Cloner cloner = cloner(new VirtualChannel(original), 7, "0-29", () -> false);
        assertThat(cloner.run()).isTrue();
        cloner.map().write(folder.resolve("clone.csv"), false);
        VirtualBus clone =
                VirtualBus.with(folder.resolve("clone.csv").toString()).start();
        for (String request : List.of(
                "2B 0E 04 01",
                "03 00 03 00 04",
                "03 00 05 00 04",
                "03 00 03 00 05",
                "03 00 02 00 01",
                "04 00 15 00 02",
                "01 00 08 00 02",
                "01 00 08 00 03",
                "02 00 00 00 01",
                "11",
                "2B 0E 01 00")) {
            assertThat(clone.ask("07 " + request)).isEqualTo(original.ask("07 " + request));
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void everyRegisterIsFoundWhetherTheDeviceRefusesOrIsSilent(boolean silent) {
        slave.silent = silent;
        MapDraft map = cloneSlave("0-1099");
        assertHolds(map, SPARSE);
        assertThat(map.settings()).containsEntry("delay", "5.0ms").doesNotContainKey("max-read");
        assertThat(report).contains("found holding 195-469").anyMatch(line -> line.contains("left to try"));
        assertThat(slave.nowNanos).isLessThan(Duration.ofMinutes(3).toNanos());
    }

    @Test
    void longBlockTakesFewRequestsAndShowsTheLimitOfARead() {
        slave.readable = at -> true;
        slave.maxRead = 100;
        MapDraft map = cloneSlave("0-9999");
        assertThat(map.rows()).hasSize(10_000);
        assertThat(map.settings()).containsEntry("max-read", "100");
        assertThat(slave.requests).isLessThan(400);
    }

    @Test
    void borderThatNoReadMayCrossIsNotTakenForALimit() {
        slave.readable = at -> at < 60;
        slave.border = 10;
        MapDraft map = cloneSlave("0-99");
        assertHolds(map, slave.readable);
        assertThat(map.settings()).doesNotContainKey("max-read");
    }

    @Test
    void meterThatTakesOnlyPairsOfRegistersIsFound() {
        slave.readable = at -> at < 6 || at == 72 || at == 73;
        slave.onlyPairs = true;
        MapDraft map = cloneSlave("0-99");
        assertHolds(map, slave.readable);
        assertThat(map.settings()).doesNotContainKey("max-read");
    }

    @Test
    void lateReplyIsNotTakenForThatOfTheNextAddress() {
        slave.silent = true;
        slave.slowAddress = 57;
        assertHolds(cloneSlave("0-1099"), SPARSE);
    }

    @Test
    void damagedAndLostRepliesAreAskedForAgain() {
        slave.damagesEvery = 7;
        slave.losesEvery = 11;
        assertHolds(cloneSlave("0-1099"), SPARSE);
    }

    @Test
    void stopKeepsWhatHasBeenFound() {
        Cloner cloner = cloner(slave, 1, "0-9999", () -> report.contains("found holding 195-469"));
        assertThat(cloner.run()).isFalse();
        assertHolds(cloner.map(), at -> at < 3 || (at >= 195 && at < 470));
    }

    @Test
    void deviceThatGoesAwayEndsTheSearchAndWhatWasFoundIsKept() {
        slave.lastRequest = 30;
        Cloner cloner = cloner(slave, 1, "0-9999", () -> false);
        assertThatThrownBy(cloner::run).hasMessage("address 1 has stopped answering");
        assertHolds(cloner.map(), at -> at < 3);
    }

    @Test
    void wrongAddressIsGivenUpWithinHalfAMinute() {
        slave.lastRequest = 0;
        assertThatThrownBy(cloner(slave, 1, "0-9999", () -> false)::run).hasMessageContaining("does not answer");
        assertThat(slave.nowNanos).isLessThan(Duration.ofSeconds(30).toNanos());
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "5-1", "0-65536", "a-b", "0-9,"})
    void badRangeIsRefused(String text) {
        assertThatThrownBy(() -> Search.ranges(text)).hasMessageContaining("FIRST-LAST");
    }

    private MapDraft cloneSlave(String ranges) {
        Cloner cloner = cloner(slave, 1, ranges, () -> false);
        assertThat(cloner.run()).isTrue();
        return cloner.map();
    }

    private Cloner cloner(Channel channel, int address, String ranges, BooleanSupplier stop) {
        BusMaster master = new BusMaster(channel, new WriteGuard(false, Set.of()), Duration.ofSeconds(1), false);
        return new Cloner(
                master, address, new Search(Search.ranges(ranges), Search.ALL_TABLES, 1), null, report::add, stop);
    }

    private static void assertHolds(MapDraft map, IntPredicate addresses) {
        assertThat(map.rows())
                .extracting(MapRow::address)
                .isEqualTo(IntStream.range(0, 1100).filter(addresses).boxed().toList());
        assertThat(map.rows())
                .allMatch(row -> row.cell(Column.VALUE).equals(String.valueOf(Slave.valueAt(row.address()))));
    }

    /** A device with holding registers alone, and a clock of its own. */
    private static final class Slave implements Channel {
        private IntPredicate readable = SPARSE;
        private boolean silent;
        private boolean onlyPairs;
        private int maxRead = 125;
        private int border = -1;
        private int slowAddress = -1;
        private int damagesEvery = Integer.MAX_VALUE;
        private int losesEvery = Integer.MAX_VALUE;
        private int lastRequest = Integer.MAX_VALUE;
        private int requests;
        private long nowNanos;
        private long replyNanos;
        private byte[] reply = new byte[0];

        static int valueAt(int address) {
            return 65_535 - 3 * address;
        }

        @Override
        public void write(byte[] frame) {
            if (++requests > lastRequest || requests % losesEvery == 0 || reply.length > 0) {
                return;
            }
            int start = frame[1] == 3 ? ByteBuffer.wrap(frame).getChar(2) : 0;
            reply = frame[1] == 3 ? serve(start, ByteBuffer.wrap(frame).getChar(4)) : refusal(frame[1], 1);
            replyNanos = nowNanos + (start == slowAddress ? 110_000_000 : 5_000_000);
            if (reply.length > 0 && requests % damagesEvery == 0) {
                reply[2] ^= 1;
            }
        }

        private byte[] serve(int start, int count) {
            if (count > maxRead || (start < border && start + count > border)) {
                return refusal(3, 3);
            }
            if (!IntStream.range(start, start + count).allMatch(readable) || (onlyPairs && (start | count) % 2 != 0)) {
                return refusal(3, 2);
            }
            ByteBuffer body = ByteBuffer.allocate(3 + 2 * count).put(new byte[] {1, 3, (byte) (2 * count)});
            IntStream.range(start, start + count).forEach(at -> body.putChar((char) valueAt(at)));
            return Frames.frame(body.array());
        }

        private byte[] refusal(int function, int code) {
            return silent ? new byte[0] : Frames.frame(new byte[] {1, (byte) (function | 0x80), (byte) code});
        }

        @Override
        public byte[] read(long timeoutNanos) {
            if (reply.length == 0 || replyNanos > nowNanos + timeoutNanos) {
                nowNanos += timeoutNanos;
                return new byte[0];
            }
            nowNanos = Math.max(nowNanos, replyNanos);
            byte[] sent = reply;
            reply = new byte[0];
            return sent;
        }

        @Override
        public long nowNanos() {
            return nowNanos;
        }

        @Override
        public void pause(long nanos) {
            nowNanos += nanos;
        }

        @Override
        public void close() {}
    }
}
