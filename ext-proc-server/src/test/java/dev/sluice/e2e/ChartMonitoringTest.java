package dev.sluice.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.chart.Command;
import dev.sluice.chart.Release;
import dev.sluice.chart.Yaml;
import dev.sluice.testkit.Redis;
import dev.sluice.testkit.Scratch;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The dashboard and the alerts, held to promtool and to a Sluice on the chart's bundled Redis. */
class ChartMonitoringTest {
  /** Prometheus adds these to what it scrapes. */
  private static final Set<String> TARGET_LABELS = Set.of("job", "namespace", "instance");

  private static JsonNode alerts;
  private static JsonNode dashboard;
  private static String scrape;

  @BeforeAll
  static void scrapeAfterSomeTraffic() {
    Release release = Release.named("production");
    alerts = release.get("PrometheusRule", "sluice").get("spec");
    dashboard =
        Rpc.parse(release.get("ConfigMap", "sluice-dashboard").at("/data/sluice.json").asText());
    String encoded = release.get("Secret", "sluice-redis").at("/data/password").asText();
    String password = new String(Base64.getDecoder().decode(encoded), UTF_8);
    try (Redis redis = Redis.start(redisSettings(release).replace("$(REDISCLI_AUTH)", password));
        Upstream upstream = new Upstream()) {
      JsonNode config = Yaml.parse(release.sluiceYaml().replace("${REDIS_PASSWORD}", password));
      config.withObject("/redis").put("url", redis.url()).put("timeout", "30s");
      config.withObject("/policies/trial").put("mode", "monitor");
      try (Gateway gateway =
          Gateway.start(upstream.uri(), config.toString(), ChartMonitoringTest::addRoutes)) {
        Agent admin = new Agent(gateway::admin);
        await("the bundled Redis takes the generated password")
            .atMost(Duration.ofSeconds(60))
            .until(() -> admin.get("/metrics").text().contains("\nsluice_redis_up 1"));
        for (String path : List.of("/mcp", "/trial", "/typo")) {
          new Agent(gateway::uri).post(path, Rpc.call("read"));
        }
        scrape = admin.get("/metrics").text();
      }
    }
  }

  private static void addRoutes(ObjectNode envoy) {
    Routes.add(envoy, "trial");
    Routes.add(envoy, "typo").withObject("/metadata/filter_metadata/sluice").put("policy", "none");
  }

  /** The bundled Redis's arguments, as lines of {@code redis.conf}. */
  private static String redisSettings(Release release) {
    JsonNode arguments = release.get("StatefulSet", "sluice-redis").findValue("args");
    StringBuilder settings = new StringBuilder();
    for (int i = 0; i < arguments.size(); i += 2) {
      settings.append(arguments.get(i).asText().substring(2) + " " + arguments.get(i + 1) + "\n");
    }
    return settings.toString();
  }

  @Test
  void promtoolAcceptsTheMetrics() {
    Command lint = Command.run("promtool", scrape, "check", "metrics");

    assertThat(lint.success() + lint.errors()).isBlank();
  }

  @Test
  void promtoolAcceptsTheRenderedAlerts() {
    assertThat(checkRules(alerts)).contains("SUCCESS: 12 rules found");
    assertThat(alerts.findValuesAsText("expr"))
        .allMatch(query -> query.contains("{job=\"sluice\", namespace=\"sluice\""));
  }

  @Test
  void eachAlertFiresForItsFaultAndNotOtherwise() throws IOException {
    String tests = "monitoring/alerts-test.yaml";

    assertThat(Command.run("promtool", "", "test", "rules", tests).success()).contains("SUCCESS");
    assertThat(Files.readString(Release.CHART.resolve(tests)))
        .contains(alerts.findValuesAsText("alert"));
  }

  @Test
  void promtoolParsesEachQueryOfTheDashboard() {
    List<String> queries = dashboard.findValuesAsText("expr");
    ObjectNode file = new ObjectMapper().createObjectNode();
    var rules = file.putArray("groups").addObject().put("name", "dashboard").putArray("rules");
    for (String query : queries) {
      String name = "query" + rules.size();
      rules.addObject().put("record", name).put("expr", query.replaceAll("\\$__\\w+", "5m"));
    }

    assertThat(queries).isNotEmpty();
    assertThat(checkRules(file)).contains("SUCCESS: " + queries.size() + " rules found");
  }

  @Test
  void everyMetricLabelAndValueInAQueryIsInALiveScrape() {
    List<String> queries = new ArrayList<>(alerts.findValuesAsText("expr"));
    queries.addAll(dashboard.findValuesAsText("expr"));
    queries.addAll(dashboard.findValuesAsText("query"));
    assertThat(queries.remove("prometheus")).as("the data source's variable").isTrue();

    for (String query : queries) {
      List<MatchResult> selectors = find("(sluice_\\w+)(\\{[^}]*})?", query).toList();
      assertThat(selectors).as(query).isNotEmpty();
      for (MatchResult selector : selectors) {
        List<String> samples =
            scrape.lines().filter(line -> line.matches(selector.group(1) + "[ {].*")).toList();
        assertThat(samples).as(selector.group(1)).isNotEmpty();
        labelsNeeded(query, selector.group())
            .forEach(
                label ->
                    assertThat(samples)
                        .as("%s in %s", label, query)
                        .anyMatch(
                            line -> line.contains("{" + label) || line.contains("," + label)));
      }
    }
  }

  @Test
  void legendsAndDescriptionsUseOnlyLabelsThatTheirQueriesKeep() {
    List<JsonNode> owners = new ArrayList<>(alerts.findParents("expr"));
    owners.addAll(dashboard.findParents("expr"));

    for (JsonNode owner : owners) {
      List<String> kept = new ArrayList<>(groupedBy(owner.get("expr").asText()).toList());
      if (kept.isEmpty()) {
        kept.addAll(TARGET_LABELS);
      }
      assertThat(find("\\{\\{ ?(?:\\$labels\\.)?(\\w+)", owner.toString()).map(use -> use.group(1)))
          .as(owner.toString())
          .isSubsetOf(kept);
    }
  }

  /** Each as it starts in a sample: {@code name=}, or {@code name="value"} if one is asked for. */
  private static Stream<String> labelsNeeded(String query, String selector) {
    return Stream.of(
            find("\\w+!?=\"[^\"]*\"", selector).map(each -> each.group().replace("!=", "=")),
            find("(\\w+)[=!]~", selector).map(each -> each.group(1) + "="),
            find("^label_values\\(.*, (\\w+)\\)$", query).map(each -> each.group(1) + "="),
            groupedBy(query).map(name -> name + "="))
        .flatMap(labels -> labels)
        .filter(label -> !TARGET_LABELS.contains(label.substring(0, label.indexOf('='))));
  }

  private static Stream<String> groupedBy(String query) {
    return find("by \\(([^)]*)\\)", query).flatMap(each -> Stream.of(each.group(1).split(", ")));
  }

  private static Stream<MatchResult> find(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results();
  }

  private static String checkRules(JsonNode rules) {
    try (Scratch scratch = new Scratch()) {
      String file = scratch.write("rules.yaml", rules.toString()).toString();
      return Command.run("promtool", "", "check", "rules", "--lint-fatal", file).success();
    }
  }
}
