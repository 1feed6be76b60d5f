package dev.sluice.redis;

import dev.sluice.testkit.Redis;
import io.lettuce.core.RedisClient;
import io.lettuce.core.RedisURI;
import io.lettuce.core.api.StatefulRedisConnection;
import io.lettuce.core.api.sync.RedisCommands;
import io.lettuce.core.codec.StringCodec;
import io.lettuce.core.output.StatusOutput;
import io.lettuce.core.protocol.CommandArgs;
import io.lettuce.core.protocol.CommandType;
import java.util.function.Function;

/** A test's own connection to a server, to set it up and to look inside. */
final class Operator implements AutoCloseable {
  private static final RedisClient CLIENT = RedisClient.create();

  final StatefulRedisConnection<String, String> connection;
  final RedisCommands<String, String> commands;

  Operator(Redis redis) {
    connection = CLIENT.connect(RedisURI.create(redis.url()));
    commands = connection.sync();
  }

  static <T> T ask(Redis redis, Function<RedisCommands<String, String>, T> question) {
    try (Operator operator = new Operator(redis)) {
      return question.apply(operator.commands);
    }
  }

  /** Sends a command that answers OK, for those that Lettuce has no method for. */
  static void send(Redis redis, String command, String... arguments) {
    try (Operator operator = new Operator(redis)) {
      operator.commands.dispatch(
          CommandType.valueOf(command),
          new StatusOutput<>(StringCodec.UTF8),
          new CommandArgs<>(StringCodec.UTF8).addValues(arguments));
    }
  }

  static boolean knowsALiveReplica(Redis sentinel, String master) {
    try (var watcher = CLIENT.connectSentinel(RedisURI.create(sentinel.url()))) {
      return watcher.sync().replicas(master).stream()
          .anyMatch(replica -> "ok".equals(replica.get("master-link-status")));
    }
  }

  @Override
  public void close() {
    connection.close();
  }
}
