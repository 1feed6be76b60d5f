package dev.sluice.records;

import static java.util.concurrent.CompletableFuture.completedFuture;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.state.InMemoryRowStore;
import dev.sluice.state.RowStore;
import dev.sluice.state.StateException;
import dev.sluice.state.Tables;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RecordsTest {
  record Count(int calls, long expiresAt, boolean pinned) implements Kept {
    @Override
    public boolean mustStay(long now) {
      return pinned;
    }
  }

  /** A store that can be down, or hold its writes back. */
  private static final class Flaky implements RowStore {
    final RowStore rows = new InMemoryRowStore();
    CompletableFuture<Boolean> gate = completedFuture(true);
    int swaps;

    @Override
    public CompletableFuture<Page> after(long version, int most) {
      return rows.after(version, most);
    }

    @Override
    public CompletableFuture<Swap> swap(String key, String expected, String value) {
      swaps++;
      return gate.thenCompose(open -> rows.swap(key, expected, value));
    }
  }

  private static final Records.Change<Count> ONE_MORE =
      count -> new Count(count == null ? 1 : count.calls + 1, 100, false);

  private final Flaky store = new Flaky();
  private long now;
  private final Records<Count> here = replica(Duration.ZERO);

  private Records<Count> replica(Duration spread) {
    Tables tables = new Tables(store);
    tables.refresh().join();
    return new Records<>(tables, "counts.v1", Count.class, () -> Instant.ofEpochMilli(now), spread);
  }

  private Count stored(String key) {
    return replica(Duration.ZERO).get(key);
  }

  private void storeGoesDown() {
    store.gate = CompletableFuture.failedFuture(new StateException("down"));
  }

  private static List<String> onOneShelf(int count) {
    return IntStream.range(0, 1_000_000)
        .mapToObj(i -> "k" + i)
        .filter(key -> Shelves.shelfOf(key) == 5)
        .limit(count)
        .toList();
  }

  @Test
  void storedFormatIsFixed() {
    here.change("alice", ONE_MORE);

    assertThat(store.after(0, 10).join().rows())
        .singleElement()
        .satisfies(
            row -> {
              assertThat(row.key()).isEqualTo("counts.v1/752");
              assertThat(row.value())
                  .isEqualTo("{\"alice\":{\"calls\":1,\"expires_at\":100,\"pinned\":false}}");
            });
  }

  @Test
  void changesOfTwoReplicasAddUp() {
    Records<Count> there = replica(Duration.ZERO);

    here.change("a", ONE_MORE);
    there.change("a", ONE_MORE);

    assertThat(stored("a").calls).isEqualTo(2);
    assertThat(there.get("a").calls).isEqualTo(2);
  }

  @Test
  void changeThatChangesNothingMakesNoTrip() {
    here.change("a", ONE_MORE);
    here.change("a", same -> same);

    assertThat(store.swaps).isEqualTo(1);
  }

  @Test
  void changesHoldAtOnceAndShareTheNextWrite() {
    store.gate = new CompletableFuture<>();
    IntStream.range(0, 50).forEach(i -> here.change("a", ONE_MORE));
    assertThat(here.get("a").calls).isEqualTo(50);

    store.gate.complete(true);

    assertThat(stored("a").calls).isEqualTo(50);
    assertThat(store.swaps).isEqualTo(2);
  }

  @Test
  void changesOutliveAnOutageAndCommitsFailInIt() {
    storeGoesDown();
    IntStream.range(0, 5000).forEach(i -> here.change("k" + i, ONE_MORE));
    here.retry();

    assertThat(here.all()).hasSize(5000);
    assertThat(here.commit("k1", count -> null)).isCompletedExceptionally();
    store.gate = completedFuture(true);
    here.retry();
    assertThat(stored("k1").calls).isEqualTo(1);
  }

  @Test
  void recordGoesOnChangingHoweverLongTheOutage() {
    storeGoesDown();
    IntStream.range(0, 1000).forEach(i -> here.change("a", ONE_MORE));
    assertThat(here.get("a").calls).isEqualTo(1000);

    store.gate = completedFuture(true);
    here.retry();

    assertThat(stored("a").calls).isEqualTo(1000);
  }

  @Test
  void commitIsNotUndoneByAnEarlierChange() {
    storeGoesDown();
    here.change("a", ONE_MORE);
    store.gate = completedFuture(true);

    assertThat(here.commit("a", count -> null).join().before().calls).isEqualTo(1);
    here.retry();

    assertThat(here.get("a")).isNull();
    assertThat(stored("a")).isNull();
  }

  @Test
  void fullShelfEvictsTheSoonestToExpireAndNeverOneThatMustStay() {
    List<String> keys = onOneShelf(Shelves.ROOM + 1);
    for (int i = 0; i < keys.size(); i++) {
      Count count = new Count(1, 10 + i, i == 0);
      here.change(keys.get(i), none -> count);
    }

    assertThat(here.all())
        .hasSize(Shelves.ROOM)
        .containsKey(keys.get(0))
        .doesNotContainKey(keys.get(1));
    now = 1000;
    assertThat(here.all()).containsOnlyKeys(keys.get(0));
  }

  @Test
  void shelfOfRecordsThatMustStayRefusesMore() {
    List<String> keys = onOneShelf(Shelves.MOST_ROOM + 1);

    var commits =
        keys.stream().map(key -> here.commit(key, none -> new Count(1, 1, true))).toList();

    assertThat(here.all()).hasSize(Shelves.MOST_ROOM);
    assertThat(commits.get(Shelves.MOST_ROOM)).isCompletedExceptionally();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "null", "[]", "{\"a\":null}", "{\"a\":{\"newer\":1}}"})
  void unreadableRowIsLeftAsItIs(String row) {
    store.swap("counts.v1/" + Shelves.shelfOf("a"), null, row).join();
    Records<Count> records = replica(Duration.ZERO);

    assertThat(records.get("a")).isNull();
    assertThat(records.commit("a", ONE_MORE)).isCompletedExceptionally();
    assertThat(store.after(0, 10).join().rows().get(0).value()).isEqualTo(row);
  }

  @Test
  void commitThatChangesARecordHasToSpreadToo() {
    Records<Count> shared = replica(Duration.ofDays(1));

    assertThat(shared.commit("a", ONE_MORE)).isDone();
    assertThat(shared.commit("b", same -> same)).isDone();

    assertThat(shared.everywhere("a")).isNotDone();
    assertThat(shared.everywhere("b")).isDone();
  }

  @Test
  void waitForOtherReplicasBeginsAfterTheWriteAndEndsWithAFailedOne() {
    Records<Count> shared = replica(Duration.ofDays(1));
    shared.change("a", ONE_MORE);
    storeGoesDown();
    shared.change("b", ONE_MORE);

    assertThat(shared.everywhere("a")).isNotDone();
    assertThat(shared.everywhere("b")).succeedsWithin(Duration.ofMinutes(1));
    assertThat(shared.everywhere("c")).isDone();
  }
}
