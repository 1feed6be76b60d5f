package dev.sluice.redis;

import io.lettuce.core.RedisException;
import io.lettuce.core.cluster.ClusterClientOptions;
import io.lettuce.core.cluster.ClusterTopologyRefreshOptions;
import io.lettuce.core.cluster.RedisClusterClient;
import io.lettuce.core.cluster.SlotHash;
import io.lettuce.core.cluster.api.StatefulRedisClusterConnection;
import io.lettuce.core.cluster.models.partitions.RedisClusterNode;
import io.lettuce.core.resource.ClientResources;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** A Redis Cluster. Its layout is read for each new link, after a redirection, and at intervals. */
final class ClusterTopology implements Topology {
  private static final int[] TAG_BY_SLOT = tagsBySlot();

  private final RedisClusterClient client;

  ClusterTopology(Access access, ClientResources resources) {
    client =
        RedisClusterClient.create(
            resources, access.url().nodes().stream().map(access::server).toList());
    client.setOptions(
        ClusterClientOptions.builder(access.options())
            // A redirection may name a node that has joined since the last refresh.
            .validateClusterNodeMembership(false)
            .topologyRefreshOptions(
                ClusterTopologyRefreshOptions.builder()
                    .enablePeriodicRefresh(Duration.ofSeconds(30))
                    .adaptiveRefreshTriggersTimeout(Duration.ofSeconds(1))
                    .build())
            .build());
  }

  @Override
  public Link open() {
    client.refreshPartitions();
    StatefulRedisClusterConnection<String, String> cluster = client.connect();
    return new Link(cluster, cluster.async(), () -> probeShards(cluster));
  }

  @Override
  public void close() {
    client.shutdown();
  }

  private static List<String> probeShards(StatefulRedisClusterConnection<String, String> cluster) {
    Set<String> masters = new HashSet<>();
    List<String> shards = new ArrayList<>();
    for (int slot = 0; slot < SlotHash.SLOT_COUNT; slot++) {
      RedisClusterNode master = cluster.getPartitions().getMasterBySlot(slot);
      if (master == null) {
        // Perhaps only in the layout of a node that has just joined; a new link asks again.
        throw new RedisException("slot " + slot + " of the cluster has no master");
      }
      if (masters.add(master.getNodeId())) {
        // Lettuce connects to a node on first use; let that be here and not in a call.
        cluster.getConnection(master.getUri().getHost(), master.getUri().getPort());
        shards.add(Integer.toString(TAG_BY_SLOT[slot]));
      }
    }
    return shards;
  }

  private static int[] tagsBySlot() {
    int[] tags = new int[SlotHash.SLOT_COUNT];
    for (int tag = 1, missing = tags.length; missing > 0; tag++) {
      int slot = SlotHash.getSlot(Integer.toString(tag));
      if (tags[slot] == 0) {
        tags[slot] = tag;
        missing--;
      }
    }
    return tags;
  }
}
