package dev.sluice.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.block.BlockReason;
import dev.sluice.config.Config;
import dev.sluice.config.ConfigSource;
import dev.sluice.scan.RuleSummary;
import dev.sluice.testkit.Checkout;
import dev.sluice.testkit.Redis;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The manual's tables and examples are held to the code. */
class ManualTest {
  private static final String YAML = "(?s)```yaml\n(.*?)```";

  @Test
  void everyBlockReasonIsListedWithItsSeverityAndRetryHint() throws IOException {
    String page = read("docs/blocks.md");
    List<String> listed = new ArrayList<>();
    for (String row :
        page.substring(page.indexOf("## Reasons"))
            .lines()
            .filter(line -> line.startsWith("| `"))
            .toList()) {
      String[] cells = row.split(" ?\\| ?", -1);
      matches("`(\\w+)`", cells[1])
          .forEach(code -> listed.add(code + " " + cells[2] + " " + cells[3]));
    }

    assertThat(listed)
        .hasSize(47)
        .containsExactlyInAnyOrderElementsOf(
            Stream.of(BlockReason.values())
                .map(reason -> reason.code() + " " + reason.severity() + " " + reason.retry())
                .toList());
  }

  @Test
  void metricsAreThoseOfALiveScrape() throws IOException {
    try (Redis redis = Redis.start();
        Upstream upstream = new Upstream();
        Gateway gateway = Gateway.start(upstream.uri(), "redis: {url: '" + redis.url() + "'}")) {
      new Agent(gateway::uri).post(Rpc.call("read"));

      List<String> exported =
          matches("# TYPE (\\w+ \\w+)", new Agent(gateway::admin).get("/metrics").text());

      // Micrometer adds a gauge of the recent maximum to each histogram.
      assertThat(exported)
          .filteredOn(metric -> !metric.endsWith("_seconds_max gauge"))
          .containsExactlyInAnyOrderElementsOf(
              matches("(?m)^\\| `(sluice_\\w+` \\| \\w+)", read("docs/operations.md")).stream()
                  .map(row -> row.replace("` | ", " "))
                  .toList());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"README.md", "docs/rate-limits.md"})
  void policyExamplesLoad(String page, @TempDir Path folder) throws Exception {
    List<String> examples = matches(YAML, read(page));

    assertThat(examples).isNotEmpty();
    for (String example : examples) {
      Config config =
          ConfigSource.find(
                  Files.writeString(folder.resolve("sluice.yaml"), example), Map.of(), Map.of())
              .load();
      assertThat(config.policies().named("default").rateLimits()).isNotEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"docs/a2a.md", "docs/llm.md", "docs/shortening.md", "docs/websocket.md"})
  void protocolExamplesLoad(String page, @TempDir Path folder) throws Exception {
    List<String> examples = matches(YAML, read(page));

    assertThat(examples).isNotEmpty();
    for (String example : examples) {
      Path file = Files.writeString(folder.resolve("sluice.yaml"), example);
      assertThat(ConfigSource.find(file, Map.of(), Map.of()).load().policies().all()).isNotEmpty();
    }
  }

  @Test
  void detectionExamplesLoadTogether(@TempDir Path folder) throws Exception {
    Files.writeString(
        Files.createDirectory(folder.resolve("rules")).resolve("own.yaml"),
        matches(YAML, read("docs/rules.md")).get(0));
    Path file =
        Files.writeString(
            folder.resolve("sluice.yaml"), matches(YAML, read("docs/detection.md")).get(0));

    Config config = ConfigSource.find(file, Map.of(), Map.of("CANARY", "heron-4417")).load();

    assertThat(config.policies().named("default").detection().scanner().rules())
        .extracting(RuleSummary::id)
        .contains("ship-off-site", "canary");
  }

  private static List<String> matches(String pattern, String text) {
    return Pattern.compile(pattern)
        .matcher(text)
        .results()
        .map((MatchResult match) -> match.group(1))
        .toList();
  }

  private static String read(String page) throws IOException {
    return Files.readString(Checkout.root().resolve(page));
  }
}
