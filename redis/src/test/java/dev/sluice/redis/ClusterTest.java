package dev.sluice.redis;

import static dev.sluice.redis.Setup.assertCounts;
import static dev.sluice.redis.Setup.connect;
import static dev.sluice.redis.Setup.connected;
import static dev.sluice.redis.Setup.eventually;
import static dev.sluice.redis.Setup.take;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.limit.Admission;
import dev.sluice.limit.Charge;
import dev.sluice.limit.Rate;
import dev.sluice.testkit.Loopback;
import dev.sluice.testkit.Redis;
import io.lettuce.core.api.sync.RedisCommands;
import io.lettuce.core.cluster.SlotHash;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ClusterTest {
  private static final int HALF = SlotHash.SLOT_COUNT / 2;
  // Hash tags with a slot in the lower half, and in the upper.
  private static final String LOW = "b";
  private static final String HIGH = "a";

  private final int lowBus = Loopback.freePort();
  @AutoClose private final Redis low = node(lowBus);
  @AutoClose private final Redis high = node(Loopback.freePort());

  @BeforeEach
  void formCluster() {
    Operator.ask(low, commands -> commands.clusterAddSlots(IntStream.range(0, HALF).toArray()));
    Operator.ask(
        high, commands -> commands.clusterAddSlots(IntStream.range(HALF, 2 * HALF).toArray()));
    join(high);
    eventually(() -> isReady(low) && isReady(high));
  }

  @Test
  void keepsEachShardOnOneNodeAndFollowsASlotThatMoves() {
    try (Redis deadSeed = node(Loopback.freePort())) {
      deadSeed.kill();
      try (RedisState state =
          connected(deadSeed.url() + "," + low.address(), setup -> setup.cluster = true)) {
        Rate rate = new Rate(1, Duration.ofDays(1), 1);
        List<Charge> two = List.of(new Charge("x", rate, 1), new Charge("y", rate, 1));
        assertThat(state.rateLimits().take(HIGH, two).join()).isEqualTo(Admission.ADMITTED);
        assertThat(keys(high, HIGH)).hasSize(2);

        String newOwner = Operator.ask(high, commands -> commands.clusterMyId());
        // First, or the old owner's gossip could take the slot back between the two commands.
        Operator.ask(high, commands -> commands.clusterBumpepoch());
        for (Redis node : List.of(high, low)) {
          Operator.ask(
              node, commands -> commands.clusterSetSlotNode(SlotHash.getSlot(LOW), newOwner));
        }
        assertCounts(state, LOW);
        assertThat(keys(high, LOW)).hasSize(1);
        Setup.assertKeepsTablesAndClaims(state);
        assertThat(state.failures()).isZero();
      }
    }
  }

  @Test
  void isDownWhileAMasterIsAndFollowsItsReplica() {
    try (Redis replica = node(Loopback.freePort());
        Operator operator = new Operator(replica);
        RedisState state = connected(high.url(), setup -> setup.cluster = true)) {
      String master = Operator.ask(high, commands -> commands.clusterMyId());
      join(replica);
      eventually(() -> operator.commands.clusterNodes().contains(master));
      operator.commands.clusterReplicate(master);
      assertCounts(state, HIGH);
      eventually(() -> operator.commands.info("replication").contains("link_status:up"));
      // The link is up before the master sends what was written during the first copy.
      long written = Operator.ask(high, ClusterTest::replicationOffset);
      eventually(() -> replicationOffset(operator.commands) >= written);

      String successor = operator.commands.clusterMyId();
      eventually(
          () ->
              Operator.ask(low, commands -> commands.clusterReplicas(master))
                  .toString()
                  .contains(successor));

      high.kill();
      eventually(() -> !state.isUp());
      Operator.send(replica, "CLUSTER", "FAILOVER", "TAKEOVER");
      eventually(state::isUp);
      assertThat(take(state, HIGH)).isInstanceOf(Admission.Refused.class);
      assertCounts(state, LOW);
    }
  }

  private static long replicationOffset(RedisCommands<String, String> redis) {
    return Long.parseLong(
        redis.info("replication").replaceAll("(?s).*master_repl_offset:(\\d+).*", "$1"));
  }

  @Test
  void isDownWhileASlotHasNoMaster() {
    for (Redis node : List.of(low, high)) {
      Operator.ask(node, commands -> commands.configSet("cluster-require-full-coverage", "no"));
    }
    Operator.ask(high, commands -> commands.clusterDelSlots(2 * HALF - 1));
    Operator.ask(low, commands -> commands.clusterDelSlots(2 * HALF - 1));
    try (Log log = new Log("dev.sluice");
        RedisState state = connect(low.url(), setup -> setup.cluster = true)) {
      eventually(() -> !log.lines.isEmpty());
      assertThat(log.lines.get(0)).contains("slot 16383");
      Operator.ask(high, commands -> commands.clusterAddSlots(2 * HALF - 1));
      eventually(state::isUp);
    }
  }

  private static Redis node(int busPort) {
    return Redis.start(
        "cluster-enabled yes",
        "cluster-port " + busPort,
        "cluster-node-timeout 60000",
        "repl-diskless-sync-delay 0");
  }

  private void join(Redis node) {
    Operator.send(node, "CLUSTER", "MEET", Loopback.HOST, "" + low.port(), "" + lowBus);
  }

  private static boolean isReady(Redis node) {
    return Operator.ask(node, commands -> commands.clusterInfo()).contains("cluster_state:ok");
  }

  private static List<String> keys(Redis node, String shard) {
    return Operator.ask(node, commands -> commands.keys("*{" + shard + "}*"));
  }
}
