package dev.sluice.flow;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.config.ConfigSource;
import dev.sluice.filter.Exchange;
import dev.sluice.filter.Origin;
import dev.sluice.http.Direction;
import dev.sluice.mcp.Payload;
import dev.sluice.mcp.UnreadableException;
import dev.sluice.policy.MessageLimits;
import dev.sluice.policy.Policies;
import dev.sluice.policy.Policy;
import dev.sluice.testkit.Checkout;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Policies from YAML, and messages from JSON with single quotes. */
final class Traffic {
  private Traffic() {}

  static Policies load(Path folder, String yaml) throws Exception {
    Path file = Files.writeString(folder.resolve("sluice.yaml"), yaml);
    return ConfigSource.find(file, Map.of(), Map.of()).load().policies();
  }

  /** The default policy of one of the manual's examples. */
  static Policy example(Path folder, int index) throws Exception {
    String page = Files.readString(Checkout.root().resolve("docs/flows.md"));
    List<String> examples =
        Pattern.compile("(?s)```yaml\n(.*?)```")
            .matcher(page)
            .results()
            .map(match -> match.group(1))
            .toList();
    assertThat(examples).hasSize(3);
    return load(folder, examples.get(index)).named("default");
  }

  static Exchange exchange(Policy policy, String server) {
    return new Exchange(policy, new Origin("", "route", server, "agent", ""), "");
  }

  static Payload payload(Direction direction, String json) {
    try {
      return Payload.read(
          json.replace('\'', '"').getBytes(UTF_8), direction, MessageLimits.DEFAULT);
    } catch (UnreadableException e) {
      throw new AssertionError(json, e);
    }
  }

  static String call(String tool, String arguments) {
    return "{'id':1,'method':'tools/call','params':{'name':'%s','arguments':%s}}"
        .formatted(tool, arguments);
  }

  static String read(String uri) {
    return "{'id':1,'method':'resources/read','params':{'uri':'%s'}}".formatted(uri);
  }
}
