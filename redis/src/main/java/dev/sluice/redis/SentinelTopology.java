package dev.sluice.redis;

import io.lettuce.core.RedisClient;
import io.lettuce.core.RedisException;
import io.lettuce.core.api.StatefulRedisConnection;
import io.lettuce.core.codec.StringCodec;
import io.lettuce.core.output.ValueListOutput;
import io.lettuce.core.protocol.CommandArgs;
import io.lettuce.core.protocol.CommandType;
import io.lettuce.core.resource.ClientResources;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The master that the Sentinels name. They are asked at every health check, because a replaced
 * master can go on taking writes, and replicas of Sluice would then count in two places.
 */
final class SentinelTopology implements Topology {
  private final Access access;
  private final String name;
  private final RedisClient client;
  private final Deque<RedisUrl.Node> sentinels;
  private @Nullable StatefulRedisConnection<String, String> sentinel;
  private RedisUrl.@Nullable Node master;

  SentinelTopology(Access access, String name, ClientResources resources) {
    this.access = access;
    this.name = name;
    sentinels = new ArrayDeque<>(access.url().nodes());
    client = RedisClient.create(resources);
    client.setOptions(access.options());
  }

  @Override
  public Link open() {
    RedisUrl.Node named = askAnySentinel();
    if (named.equals(master)) {
      // That master has just failed us. This Sentinel may be cut off, so another is asked next.
      turnToNextSentinel();
    }
    master = named;
    return Link.to(client.connect(access.server(named)));
  }

  @Override
  public boolean hasMoved() {
    try {
      return !askSentinel().equals(master);
    } catch (RedisException unreachable) {
      // A master that works is worth keeping while a Sentinel is away.
      return false;
    }
  }

  @Override
  public void close() {
    client.shutdown();
  }

  private RedisUrl.Node askAnySentinel() {
    for (int left = sentinels.size(); ; left--) {
      try {
        return askSentinel();
      } catch (RedisException e) {
        if (left == 1) {
          throw e;
        }
      }
    }
  }

  private RedisUrl.Node askSentinel() {
    try {
      if (sentinel == null) {
        // Not connectSentinel, which logs every failed attempt.
        sentinel = client.connect(access.sentinel(sentinels.getFirst()));
      }
      var question =
          new CommandArgs<>(StringCodec.UTF8).add("GET-MASTER-ADDR-BY-NAME").addValue(name);
      List<String> address =
          sentinel
              .sync()
              .dispatch(CommandType.SENTINEL, new ValueListOutput<>(StringCodec.UTF8), question);
      if (address.size() == 2) {
        return new RedisUrl.Node(address.get(0), Integer.parseInt(address.get(1)));
      }
      throw new RedisException("the Sentinel knows no master by the name after # in the URL");
    } catch (RedisException e) {
      turnToNextSentinel();
      throw e;
    }
  }

  private void turnToNextSentinel() {
    if (sentinel != null) {
      sentinel.close();
      sentinel = null;
    }
    sentinels.addLast(sentinels.removeFirst());
  }
}
