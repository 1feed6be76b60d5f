package dev.sluice.e2e;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.cli.Run;
import dev.sluice.testkit.Redis;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Two Sluices in this process on one real Redis, each behind an Envoy of its own, so that a test
 * chooses which replica a call meets.
 */
final class Replicas implements AutoCloseable {
  static final String CONSOLE = "https://sluice.example/ops";
  static final String TOKEN = "admin-" + "token-for-tests";

  final Redis redis = Redis.start();
  final Upstream upstream = new Upstream();
  private final String yaml;
  private final Consumer<ObjectNode> envoyEdit;
  Gateway first;
  Gateway second;

  /** Takes block-style YAML without {@code redis} and {@code admin}. */
  Replicas(String configuration, Consumer<ObjectNode> envoyEdit) {
    this.yaml = yamlWith(configuration);
    this.envoyEdit = envoyEdit;
    first = Gateway.start(upstream.uri(), yaml, envoyEdit);
    second = Gateway.start(upstream.uri(), yaml, envoyEdit);
  }

  /** A whole configuration for either replica. */
  String yamlWith(String configuration) {
    return "redis: {url: '%s', timeout: 10s}\nadmin: {token: %s, public_url: '%s'}\n%s"
        .formatted(redis.url(), TOKEN, CONSOLE, configuration);
  }

  void restartSecond() {
    second.close();
    second = Gateway.start(upstream.uri(), yaml, envoyEdit);
  }

  /** Runs a command against a replica's admin API. */
  static Run command(Gateway replica, String... arguments) {
    return Run.of(
        Stream.concat(
                Stream.of(arguments),
                Stream.of("--api-url", replica.admin("").toString(), "--api-token", TOKEN))
            .toArray(String[]::new));
  }

  @Override
  public void close() {
    first.close();
    second.close();
    upstream.close();
    redis.close();
  }
}
