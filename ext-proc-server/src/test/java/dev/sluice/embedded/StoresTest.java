package dev.sluice.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.sluice.limit.InMemoryRateLimitStore;
import dev.sluice.redis.OnFailure;
import dev.sluice.redis.RedisSettings;
import dev.sluice.redis.RedisState;
import dev.sluice.state.Claims;
import dev.sluice.state.InMemoryClaims;
import dev.sluice.state.RowStore;
import dev.sluice.state.Table;
import dev.sluice.state.Tables;
import dev.sluice.testkit.Redis;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One contract for the embedded store and for Redis. Each set of tables is another replica's. */
class StoresTest {
  @AutoClose private static final Redis REDIS = Redis.start();

  abstract static class Contract {
    private final List<AutoCloseable> opened = new ArrayList<>();

    abstract RowStore rows();

    abstract Claims claims();

    <T extends AutoCloseable> T closedLater(T part) {
      opened.add(part);
      return part;
    }

    @org.junit.jupiter.api.AfterEach
    void closeAll() throws Exception {
      for (AutoCloseable part : opened) {
        part.close();
      }
      opened.clear();
    }

    Tables replica() {
      Tables tables = new Tables(rows());
      tables.refresh().join();
      return tables;
    }

    @Test
    void writesAndRemovalsReachAnotherReplica() {
      Table mine = replica().table("a.v1");
      Tables other = replica();

      mine.update("k/é\n", old -> "").join();
      mine.update("gone", old -> "soon").join();
      other.refresh().join();
      assertThat(other.table("a.v1").all()).isEqualTo(Map.of("k/é\n", "", "gone", "soon"));
      assertThat(other.table("b.v1").all()).isEmpty();

      mine.update("gone", old -> null).join();
      other.refresh().join();
      assertThat(other.table("a.v1").all()).containsOnlyKeys("k/é\n");
    }

    @Test
    void manyPagesOfRowsOutliveARestart() throws Exception {
      Tables behind = replica();
      Table before = replica().table("a.v1");
      IntStream.range(0, 205).forEach(i -> before.update("k" + i, old -> "v" + i).join());
      behind.refresh().join();
      assertThat(behind.table("a.v1").all()).isEqualTo(before.all());

      closeAll();

      assertThat(replica().table("a.v1").all()).hasSize(205).isEqualTo(before.all());
    }

    @Test
    void noUpdateIsLostBetweenReplicas() {
      List<Table> tables = List.of(replica().table("a.v1"), replica().table("a.v1"));

      IntStream.range(0, 20)
          .mapToObj(i -> tables.get(i % 2).update("k", old -> old == null ? "x" : old + "x"))
          .toList()
          .forEach(CompletableFuture::join);

      assertThat(replica().table("a.v1").get("k")).hasSize(20);
    }

    @Test
    void firstWriterWinsEvenOverAReplicaThatHasNotHeardOfIt() {
      Table late = replica().table("a.v1");
      replica().table("a.v1").update("k", old -> "first").join();

      assertThat(late.update("k", old -> old == null ? "second" : old).join()).contains("first");
      assertThat(late.get("k")).isEqualTo("first");
    }

    @Test
    void claimStaysWithItsHolderUntilItIsAssignedOrExpires() {
      Claims claims = claims();
      Duration hour = Duration.ofHours(1);

      assertThat(claims.claim("n", "ann", hour).join()).isEmpty();
      assertThat(claims.claim("n", "bob", hour).join()).isEqualTo("ann");
      assertThat(claims.claim("n", "ann", hour).join()).isEqualTo("ann");
      assertThat(claims.assign("n", "bob", Duration.ofMillis(20)).join()).isEqualTo("ann");
      await().until(() -> claims.claim("n", "cy", hour).join().isEmpty());
    }
  }

  @Nested
  class Embedded extends Contract {
    @TempDir Path folder;

    @Override
    RowStore rows() {
      return closedLater(new SqliteRows(folder.resolve("da?ta #1")));
    }

    @Override
    Claims claims() {
      return new InMemoryClaims();
    }

    @Test
    void nothingIsMadeUntilSomethingIsStored() {
      assertThat(replica().areKnown()).isTrue();
      assertThat(folder).isEmptyDirectory();
    }

    @Test
    void damagedFileIsRefusedAndLeftAlone() throws Exception {
      replica().table("a.v1").update("k", old -> "v").join();
      closeAll();
      Path file = folder.resolve("da?ta #1/state.db");
      byte[] good = Files.readAllBytes(file);

      for (byte[] bad :
          List.of("no database".repeat(99).getBytes(UTF_8), Arrays.copyOf(good, 5000))) {
        Files.write(file, bad);
        assertThatThrownBy(this::replica).hasMessageContaining("state.db (data_dir)");
        assertThat(file).hasBinaryContent(bad);
      }
    }

    @Test
    void fileThatCannotBeReachedIsNotTakenForAnEmptyStore() throws Exception {
      Path data = Files.createDirectory(folder.resolve("da?ta #1"));
      Files.createSymbolicLink(data.resolve("state.db"), folder.resolve("elsewhere.db"));

      assertThatThrownBy(this::replica).hasMessageContaining("a link that leads nowhere");
    }

    @Test
    void newerFormatIsRefusedAndLeftAlone() throws Exception {
      replica().table("a.v1").update("k", old -> "v").join();
      Path file = folder.resolve("da?ta #1/state.db");
      try (var database = DriverManager.getConnection("jdbc:sqlite:" + file.toUri());
          var statement = database.createStatement()) {
        statement.execute("PRAGMA user_version = 2");
      }
      byte[] before = Files.readAllBytes(file);

      assertThatThrownBy(this::replica).hasMessageContaining("written by a newer Sluice");
      assertThat(file).hasBinaryContent(before);
    }
  }

  @Nested
  class Shared extends Contract {
    private final String prefix = "t" + UUID.randomUUID();

    private RedisState connect() {
      var settings =
          new RedisSettings(
              REDIS.url(),
              false,
              null,
              null,
              null,
              null,
              null,
              null,
              Duration.ofSeconds(20),
              prefix,
              OnFailure.DENY);
      RedisState state = closedLater(RedisState.connect(settings, new InMemoryRateLimitStore()));
      await().pollDelay(Duration.ZERO).until(state::isUp);
      return state;
    }

    @Override
    RowStore rows() {
      return connect().rows();
    }

    @Override
    Claims claims() {
      return connect().claims();
    }

    @Test
    void replicaPutsBackWhatRedisLost() throws Exception {
      Tables survivor = replica();
      survivor.table("a.v1").update("kept", old -> "v").join();
      survivor.table("a.v1").update("rewritten", old -> "old").join();
      survivor.refresh().join();

      try (var socket = new java.net.Socket(InetAddress.getLoopbackAddress(), REDIS.port())) {
        socket.getOutputStream().write("FLUSHALL\r\n".getBytes(UTF_8));
        assertThat(socket.getInputStream().readNBytes(3)).asString().isEqualTo("+OK");
      }
      replica().table("a.v1").update("rewritten", old -> "new").join();
      survivor.refresh().join();

      assertThat(replica().table("a.v1").all())
          .isEqualTo(Map.of("kept", "v", "rewritten", "new"))
          .isEqualTo(survivor.table("a.v1").all());
    }
  }
}
