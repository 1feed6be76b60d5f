package dev.sluice.redis;

import static dev.sluice.redis.Setup.assertCounts;
import static dev.sluice.redis.Setup.connect;
import static dev.sluice.redis.Setup.connected;
import static dev.sluice.redis.Setup.eventually;
import static dev.sluice.redis.Setup.take;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.limit.Admission;
import dev.sluice.testkit.Certificates;
import dev.sluice.testkit.Loopback;
import dev.sluice.testkit.Redis;
import java.nio.file.Path;
import java.util.UUID;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SentinelTest {
  @AutoClose private final Redis master = Redis.start("repl-diskless-sync-delay 0");

  @Test
  void followsAFailoverAfterACrashAndKeepsTheCounts() {
    try (Redis replica = replica();
        Redis sentinel = sentinel("sentinel down-after-milliseconds main 1500");
        RedisState state = connected(url(sentinel.address()))) {
      assertCounts(state, "before");
      eventually(() -> "2".equals(taken(replica, "before")));
      eventually(() -> Operator.knowsALiveReplica(sentinel, "main"));
      master.kill();
      eventually(() -> take(state, "after").equals(Admission.ADMITTED));
      assertThat(take(state, "before")).isInstanceOf(Admission.Refused.class);
    }
  }

  @Test
  void leavesAReplacedMasterThatStillTakesWrites() {
    try (Redis successor = Redis.start();
        Redis sentinel = sentinel();
        RedisState state = connected(url(sentinel.address()))) {
      Operator.send(sentinel, "SENTINEL", "REMOVE", "main");
      Operator.send(
          sentinel, "SENTINEL", "MONITOR", "main", Loopback.HOST, "" + successor.port(), "1");
      eventually(
          () -> {
            String shard = UUID.randomUUID().toString();
            return take(state, shard).equals(Admission.ADMITTED) && taken(successor, shard) != null;
          });
      assertThat(state.failures()).isZero();
    }
  }

  @Test
  void skipsADeadSentinelAndOutlivesThemAll() {
    try (Redis dead = sentinel();
        Redis sentinel = sentinel("requirepass watch")) {
      dead.kill();
      try (RedisState state =
              connected(
                  url(dead.address() + "," + sentinel.address()),
                  setup -> setup.sentinelPassword = "watch");
          Operator operator = new Operator(master)) {
        sentinel.kill();
        operator.commands.configResetstat();
        eventually(
            () ->
                operator
                    .commands
                    .info("commandstats")
                    .matches("(?s).*evalsha:calls=([3-9]|\\d\\d).*"));
        assertCounts(state, "agent");
      }
    }
  }

  @Test
  void anUnknownMasterNameIsExplained() {
    try (Redis sentinel = sentinel();
        Log log = new Log("dev.sluice");
        RedisState state = connect(url(sentinel.address()) + "-typo", setup -> {})) {
      eventually(() -> !log.lines.isEmpty());
      assertThat(state.isUp()).isFalse();
      assertThat(log.lines.get(0)).contains("knows no master");
    }
  }

  @Test
  void speaksTlsToTheSentinelAndToTheMaster(@TempDir Path folder) {
    Certificates.Issued identity = Certificates.in(folder).issue("redis", Loopback.HOST);
    try (Redis server = Redis.startTls(identity, "requirepass data");
        Redis sentinel =
            Redis.startTlsSentinel(identity, monitor(server), "sentinel auth-pass main data");
        RedisState state =
            connected(
                "rediss-sentinel://:data@" + sentinel.address() + "#main",
                setup -> setup.useTls(identity))) {
      assertCounts(state, "agent");
    }
  }

  private Redis replica() {
    Redis replica = Redis.start("replicaof " + Loopback.HOST + " " + master.port());
    eventually(
        () ->
            Operator.ask(replica, commands -> commands.info("replication"))
                .contains("link_status:up"));
    return replica;
  }

  private Redis sentinel(String... settings) {
    return Redis.startSentinel(monitor(master), String.join("\n", settings));
  }

  private static String monitor(Redis server) {
    return "sentinel monitor main " + Loopback.HOST + " " + server.port() + " 1";
  }

  private static String url(String sentinels) {
    return "redis-sentinel://" + sentinels + "#main";
  }

  private static String taken(Redis server, String shard) {
    String bucket =
        Operator.ask(server, commands -> commands.get("test:limit:v1:{" + shard + "}:b"));
    return bucket == null ? null : bucket.substring(bucket.indexOf(' ') + 1);
  }
}
