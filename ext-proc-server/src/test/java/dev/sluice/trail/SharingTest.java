package dev.sluice.trail;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.audit.Entry;
import dev.sluice.limit.InMemoryRateLimitStore;
import dev.sluice.redis.OnFailure;
import dev.sluice.redis.RedisSettings;
import dev.sluice.redis.RedisState;
import dev.sluice.state.RecentStore;
import dev.sluice.state.StateException;
import dev.sluice.testkit.Redis;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Two replicas on a real Redis, whose batches the test sends. */
class SharingTest {
  @AutoClose private static final Redis REDIS = Redis.start();

  @TempDir Path data;
  @AutoClose private RedisState state;
  @AutoClose private LiveIndexer indexer;
  private final List<CompletableFuture<?>> calls = new ArrayList<>();
  private boolean isDown;
  private Outbox ours;
  private Outbox theirs;
  private DecisionSearch search;

  @BeforeEach
  void connect() {
    RedisSettings settings =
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
            UUID.randomUUID().toString(),
            OnFailure.DENY);
    state = RedisState.connect(settings, new InMemoryRateLimitStore());
    await().pollDelay(Duration.ZERO).until(state::isUp);
    RecentStore store =
        new RecentStore() {
          @Override
          public CompletableFuture<?> add(String list, int room, List<String> texts) {
            // While it is down, a write takes effect and its answer is lost.
            calls.add(
                state
                    .recent()
                    .add(list, room, texts)
                    .thenCompose(done -> unlessDown(CompletableFuture.completedFuture(""))));
            return calls.get(calls.size() - 1);
          }

          @Override
          public CompletableFuture<Page> after(String list, long number, int most) {
            return unlessDown(state.recent().after(list, number, most));
          }
        };
    ours = new Outbox(store, "here");
    theirs = new Outbox(store, "there");
    indexer = new LiveIndexer(data);
    search = new DecisionSearch(data, indexer, ours);
  }

  @Test
  void decisionOnFileAndInRedisIsListedOnceAndFollowedOnce() throws IOException {
    Receipts.append(data, List.of());
    String start = Receipts.ask(search, "").path("follow").asText();
    indexer.written(Receipts.append(data, Receipts.usual(0, 2)));
    JsonNode first = Receipts.ask(search, "follow=" + start);
    Receipts.usual(0, 2).forEach(ours::add);
    theirs.add(Receipts.usual(7));
    send();
    JsonNode second = Receipts.ask(search, "follow=" + first.path("follow").asText());

    assertThat(Receipts.ids(first)).containsExactly(Receipts.id(0), Receipts.id(1));
    assertThat(Receipts.ids(second)).containsExactly(Receipts.id(7));
    assertThat(second.at("/decisions/0"))
        .isEqualTo(new Row(Position.of(Receipts.usual(7)), Receipts.usual(7), "there").toJson());
    assertThat(Receipts.ids(Receipts.ask(search, "")))
        .containsExactly(Receipts.id(7), Receipts.id(1), Receipts.id(0));
  }

  @Test
  void ownDecisionsAreListedAndFollowedWithNoReceiptsAndNoIds() throws IOException {
    String start = Receipts.ask(search, "").path("follow").asText();
    Entry allow =
        new Entry(
            "",
            Receipts.START,
            "",
            "a",
            "",
            "",
            "",
            "",
            false,
            "",
            "request",
            "",
            "",
            "allow",
            List.of());
    List.of(allow, allow, Receipts.usual(7)).forEach(ours::add);
    send();

    for (String parameters : List.of("order=oldest", "follow=" + start)) {
      assertThat(Receipts.ask(search, parameters).findValuesAsText("action"))
          .containsExactly("allow", "allow", "block");
    }
  }

  @Test
  void floodOfAllowsIsSentInBoundedBatchesAndPushesOutNoBlock() throws IOException {
    theirs.add(Receipts.usual(0));
    int rounds = Shelf.ALLOWS.room / Shelf.ALLOWS.batch + 1;
    for (int round = 0; round < rounds; round++) {
      for (int i = 1; i <= 200; i++) {
        theirs.add(Receipts.entry(round * 200 + i, "flood", "read", "allow"));
      }
      send();
    }

    JsonNode allows = Receipts.ask(search, "action=allow order=oldest");
    assertThat(calls).hasSize(rounds + 1);
    assertThat(state.recent().after("allows", 0, 9999).join().items()).hasSize(Shelf.ALLOWS.room);
    assertThat(allows.path("notes").toString()).contains("allows only since", "came too fast");
    assertThat(Receipts.ids(Receipts.ask(search, "action=block"))).containsExactly(Receipts.id(0));
  }

  @Test
  void outageIsStatedAndWhatWaitedArrivesOnceAfterIt() throws IOException {
    indexer.written(Receipts.append(data, Receipts.usual(0, 1)));
    isDown = true;
    theirs.add(Receipts.usual(7));
    send();
    theirs.add(Receipts.usual(14));
    JsonNode during = Receipts.ask(search, "");
    isDown = false;
    send();
    send();
    JsonNode after = Receipts.ask(search, "follow=" + during.path("follow").asText());

    assertThat(Receipts.ids(during)).containsExactly(Receipts.id(0));
    assertThat(during.path("replicas").asText()).isEqualTo("one");
    assertThat(during.path("notes").toString()).contains("Redis does not answer");
    assertThat(Receipts.ids(after)).containsExactly(Receipts.id(7), Receipts.id(14));
    assertThat(state.recent().after("blocks", 0, 9).join().items()).hasSize(2);
    assertThat(after.path("replicas").asText()).isEqualTo("all");
  }

  private <T> CompletableFuture<T> unlessDown(CompletableFuture<T> call) {
    return isDown ? CompletableFuture.failedFuture(new StateException("down")) : call;
  }

  private void send() {
    ours.send();
    theirs.send();
    calls.forEach(call -> call.handle((done, failure) -> "").join());
  }
}
