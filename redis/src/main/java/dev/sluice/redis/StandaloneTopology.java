package dev.sluice.redis;

import io.lettuce.core.RedisClient;
import io.lettuce.core.resource.ClientResources;

/** One server at a fixed address. */
final class StandaloneTopology implements Topology {
  private final RedisClient client;

  StandaloneTopology(Access access, ClientResources resources) {
    client = RedisClient.create(resources, access.server(access.url().nodes().get(0)));
    client.setOptions(access.options());
  }

  @Override
  public Link open() {
    return Link.to(client.connect());
  }

  @Override
  public void close() {
    client.shutdown();
  }
}
