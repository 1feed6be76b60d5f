package dev.sluice.redis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sluice.limit.Admission;
import dev.sluice.limit.Charge;
import dev.sluice.limit.InMemoryRateLimitStore;
import dev.sluice.limit.Rate;
import dev.sluice.state.RecentStore;
import dev.sluice.state.Tables;
import dev.sluice.testkit.Certificates;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Consumer;

/** Settings for a test, with a timeout that a busy machine meets. */
final class Setup {
  private final String url;
  boolean cluster;
  String username;
  String password;
  String sentinelPassword;
  Path caFile;
  Path certFile;
  Path keyFile;
  Duration timeout = Duration.ofSeconds(20);
  String keyPrefix = "test";
  OnFailure onFailure = OnFailure.DENY;

  private Setup(String url) {
    this.url = url;
  }

  static RedisSettings settings(String url, Consumer<Setup> changes) {
    Setup s = new Setup(url);
    changes.accept(s);
    return new RedisSettings(
        s.url,
        s.cluster,
        s.username,
        s.password,
        s.sentinelPassword,
        s.caFile,
        s.certFile,
        s.keyFile,
        s.timeout,
        s.keyPrefix,
        s.onFailure);
  }

  static RedisState connect(String url, Consumer<Setup> changes) {
    return RedisState.connect(settings(url, changes), new InMemoryRateLimitStore());
  }

  static RedisState connected(String url) {
    return connected(url, setup -> {});
  }

  static RedisState connected(String url, Consumer<Setup> changes) {
    RedisState state = connect(url, changes);
    eventually(state::isUp);
    return state;
  }

  static void eventually(Callable<Boolean> condition) {
    await()
        .atMost(Duration.ofSeconds(60))
        .pollDelay(Duration.ZERO)
        .pollInterval(Duration.ofMillis(50))
        .until(condition);
  }

  /** One call on a bucket that holds two and, for a test's purposes, never refills. */
  static Admission take(RedisState state, String shard) {
    return state
        .rateLimits()
        .take(shard, List.of(new Charge("b", new Rate(1, Duration.ofDays(1), 2), 1)))
        .join();
  }

  static void assertCounts(RedisState state, String shard) {
    assertThat(take(state, shard)).isEqualTo(Admission.ADMITTED);
    assertThat(take(state, shard)).isEqualTo(Admission.ADMITTED);
    assertThat(take(state, shard)).isInstanceOf(Admission.Refused.class);
  }

  static void assertKeepsTablesAndClaims(RedisState state) {
    Tables writer = new Tables(state.rows());
    writer.table("a.v1").update("kept", none -> "v").join();
    writer.table("a.v1").update("gone", none -> "v").join();
    writer.table("a.v1").update("gone", old -> null).join();
    Tables reader = new Tables(state.rows());
    reader.refresh().join();
    assertThat(reader.table("a.v1").all()).containsOnlyKeys("kept");
    assertClaims(state);
    assertKeepsTheNewestOnce(state.recent());
  }

  private static void assertKeepsTheNewestOnce(RecentStore store) {
    store.add("other", 3, List.of("alone")).join();
    store.add("list", 3, List.of("d", "c")).join();
    long seen = store.after("list", 0, 9).join().last();
    store.add("list", 3, List.of("c", "b", "a")).join();

    assertThat(store.after("list", 0, 9).join().items())
        .extracting(RecentStore.Item::text)
        .containsExactly("c", "b", "a");
    assertThat(store.after("list", seen, 1).join().items())
        .extracting(RecentStore.Item::text)
        .containsExactly("b");
    assertThat(store.after("other", 0, 9).join().items()).hasSize(1);
    assertThat(store.after("none", 0, 9).join()).isEqualTo(new RecentStore.Page(0, 0, List.of()));
  }

  static void assertClaims(RedisState state) {
    assertThat(state.claims().claim("n", "ann", Duration.ofHours(1)).join()).isEmpty();
    assertThat(state.claims().claim("n", "bob", Duration.ofHours(1)).join()).isEqualTo("ann");
  }

  void useTls(Certificates.Issued client) {
    caFile = client.caFile();
    certFile = client.certFile();
    keyFile = client.keyFile();
  }
}
