package dev.sluice.sequence;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.config.ConfigException;
import dev.sluice.config.ConfigSource;
import dev.sluice.filter.Exchange;
import dev.sluice.filter.Origin;
import dev.sluice.filter.Verdict;
import dev.sluice.http.Direction;
import dev.sluice.json.JsonStrings;
import dev.sluice.mcp.Message;
import dev.sluice.mcp.Payload;
import dev.sluice.mcp.UnreadableException;
import dev.sluice.policy.Policy;
import dev.sluice.records.Records;
import dev.sluice.state.InMemoryRowStore;
import dev.sluice.state.Tables;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;

/** This package's filters, in the engine's order, on a clock that a test moves. */
final class Rig {
  static final Policy BALANCED = Policy.named("default").build();

  private Instant now = Instant.parse("2026-01-01T00:00:00Z");
  private final InstantSource clock = () -> now;
  private final Tables tables = new Tables(new InMemoryRowStore());
  final Records<Trail> records = new Records<>(tables, "on", Trail.class, clock, Duration.ZERO);
  boolean isStateUnknown;
  final Trails trails =
      new Trails(
          records,
          new Records<>(tables, "off", Trail.class, clock, Duration.ZERO),
          () -> isStateUnknown,
          clock);
  final Sequences sequences = new Sequences(trails);
  final SecretsInPieces pieces = new SecretsInPieces(trails);
  Policy policy = BALANCED;
  String agent = "a";

  /** The default policy of a configuration. */
  static Policy load(Path folder, String yaml) throws IOException, ConfigException {
    Path file = Files.writeString(folder.resolve("sluice.yaml"), yaml);
    return ConfigSource.find(file, Map.of(), Map.of()).load().policies().named("default");
  }

  void use(Path folder, String flowStylePolicy) throws IOException, ConfigException {
    policy = load(folder, "policies: {default: {%s}}".formatted(flowStylePolicy));
  }

  void pass(Duration time) {
    now = now.plus(time);
  }

  /** From a tool's name, and the text of its one argument after a space. */
  static String request(String call) {
    String[] parts = (call + " ").split(" ", 2);
    return "{\"id\":1,\"method\":\"tools/call\",\"params\":{\"name\":\"%s\",\"arguments\":{\"text\":%s}}}"
        .formatted(parts[0], JsonStrings.quote(parts[1].strip()));
  }

  static List<Message> read(String json, Direction direction) {
    try {
      return Payload.read(json.getBytes(UTF_8), direction, BALANCED.limits()).messages();
    } catch (UnreadableException e) {
      throw new AssertionError(e);
    }
  }

  Exchange exchange() {
    return new Exchange(policy, new Origin("", "", "", agent, ""), "");
  }

  Verdict send(String json) {
    Exchange exchange = exchange();
    List<Message> messages = read(json, Direction.REQUEST);
    Verdict verdict = Verdict.ALLOW;
    for (Message message : messages) {
      verdict = Verdict.stricter(verdict, pieces.judge(message, exchange));
    }
    for (Message message : messages) {
      verdict = Verdict.stricter(verdict, sequences.judge(message, exchange));
    }
    if (!(verdict instanceof Verdict.Deny)) {
      messages.forEach(message -> pieces.remember(message, exchange));
      messages.forEach(message -> sequences.advance(message, exchange));
    }
    return verdict;
  }

  /** The verdicts' names, with spaces between. */
  String play(String... calls) {
    return String.join(
        " ", List.of(calls).stream().map(call -> name(send(request(call)))).toList());
  }

  static String name(Verdict verdict) {
    return verdict.getClass().getSimpleName();
  }
}
