package dev.sluice.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.block.BlockReason;
import dev.sluice.testkit.Checkout;
import dev.sluice.testkit.Redis;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The manual's tables are held to the code. */
class ManualTest {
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
