package dev.sluice.redis;

import io.lettuce.core.api.StatefulConnection;
import io.lettuce.core.api.StatefulRedisConnection;
import io.lettuce.core.api.async.RedisScriptingAsyncCommands;
import java.util.List;
import java.util.function.Supplier;

/**
 * A connection to one master, or to all of a cluster's. It is never repaired, only replaced.
 *
 * @param probeShards gives one hash tag for each master; it may block
 */
record Link(
    StatefulConnection<String, String> connection,
    RedisScriptingAsyncCommands<String, String> commands,
    Supplier<List<String>> probeShards) {

  static Link to(StatefulRedisConnection<String, String> master) {
    return new Link(master, master.async(), () -> List.of("0"));
  }
}
