package dev.sluice.webhook;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.sluice.approval.Approval;
import dev.sluice.approval.Summary;
import dev.sluice.block.BlockReason;
import dev.sluice.block.Cause;
import dev.sluice.block.Evidence;
import dev.sluice.testkit.Checkout;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class BodiesTest {
  private static final Instant NOW = Instant.parse("2030-01-01T00:00:00Z");
  private static final String CONSOLE = "https://sluice.example/ops/";

  private static Alert blockOf(String tool) {
    return Samples.of(Event.BLOCK, NOW).with("tool", tool);
  }

  private static JsonNode body(Format format, String template, String heading, Alert alert)
      throws IOException {
    byte[] bytes = Layout.of(format, template, heading, "-100").write(new Message("msg_1", alert));
    assertThat(new String(bytes, UTF_8)).isASCII();
    return new ObjectMapper().readTree(bytes);
  }

  /** What stands in the part of a message that the service does not parse. */
  private static String contained(Format format, JsonNode body) {
    return switch (format) {
      case SLACK -> {
        assertThat(body.at("/blocks/1/text/type").asText()).isEqualTo("plain_text");
        yield body.at("/blocks/1/text/text").asText();
      }
      case DISCORD -> {
        String[] parts = body.path("content").asText().split("\n```\n?", -1);
        assertThat(parts).hasSize(3).endsWith("");
        yield parts[1];
      }
      case TELEGRAM -> {
        String text = body.path("text").asText().substring(body.at("/entities/0/offset").asInt());
        assertThat(text).hasSize(body.at("/entities/0/length").asInt());
        yield text;
      }
      case JSON -> throw new AssertionError();
    };
  }

  @ParameterizedTest
  @EnumSource(Event.class)
  void everyFieldIsDeclaredAndInTheManual(Event event) throws IOException {
    String row =
        Files.readAllLines(Checkout.root().resolve("docs/webhooks.md")).stream()
            .filter(line -> line.startsWith("| `" + event.key() + "` |"))
            .findFirst()
            .orElseThrow();

    assertThat(event.fields()).allMatch(field -> row.contains("`" + field + "`"));
    assertThat(Samples.of(event, NOW).data().fieldNames()).toIterable().isSubsetOf(event.fields());
  }

  @Test
  void genericBodyIsTheManuals() throws IOException {
    String manual = Files.readString(Checkout.root().resolve("docs/webhooks.md"));
    String example = manual.split("```json\n", -1)[1].split("```", -1)[0];

    assertThat(body(Format.JSON, null, "", Samples.of(Event.BLOCK, NOW)))
        .isEqualTo(new ObjectMapper().readTree(example.replaceFirst("msg_\\w+", "msg_1")));
  }

  private static JsonNode linked(Format format, String template, Alert alert) throws IOException {
    Layout layout = Layout.of(format, template, "", "-100").linkingTo(CONSOLE);
    return new ObjectMapper().readTree(layout.write(new Message("msg_1", alert)));
  }

  @ParameterizedTest
  @CsvSource({
    "APPROVAL, approvals/000000000000",
    "BLOCK, decisions/00000000-0000-7000-8000-000000000000",
    "PIN_CHANGE, tools/0000000000000000000000000000000000000000000000000000000000000000",
    "TIER_CHANGE, sessions",
    "SUPPRESSED, overview"
  })
  void everyFormatLinksToTheEventsPageWithNothingFromTraffic(Event event, String page)
      throws IOException {
    Alert alert = Samples.of(event, NOW);
    List.of("agent", "server", "tool", "link").forEach(field -> alert.with(field, "x|y> <z"));
    String link = CONSOLE + "#/" + page;

    assertThat(linked(Format.JSON, null, alert).path("link").asText()).isEqualTo(link);
    assertThat(linked(Format.JSON, "[\"{{link}}\"]", alert).path(0).asText()).isEqualTo(link);
    assertThat(linked(Format.SLACK, null, alert).at("/blocks/0/text/text").asText())
        .endsWith("\n<" + link + "|Open in the console>");
    assertThat(linked(Format.DISCORD, "{{tool}}", alert).path("content").asText())
        .contains("\n<" + link + ">\n```");
    JsonNode telegram = linked(Format.TELEGRAM, null, alert);
    assertThat(telegram.path("text").asText())
        .endsWith("\n" + link + "\n" + contained(Format.TELEGRAM, telegram));
  }

  @Test
  void linkOutlastsTheCutOfALongMessage() throws IOException {
    JsonNode body = linked(Format.DISCORD, "{{tool}}".repeat(100), blockOf("t".repeat(500)));

    assertThat(body.path("content").asText()).contains(CONSOLE).hasSize(2000);
  }

  @Test
  void invisibleCharactersAndHalfPairsAreSpeltOut() throws IOException {
    JsonNode body = body(Format.JSON, null, "", blockOf("é\n\u001b\u0085\u2028\u202e\ud800😀"));

    assertThat(body.at("/data/tool").asText())
        .isEqualTo("é\\u000a\\u001b\\u0085\\u2028\\u202e\\ud800😀");
  }

  @ParameterizedTest
  @ValueSource(strings = {"\",\"admin\":true,\"x\":\"", "\\", "{{agent}}", "$0", "\"}]}"})
  void valueCannotLeaveItsStringInATemplate(String tool) throws IOException {
    String template = "{\"a\":[{\"b\":\"<{{ tool }}>{{trigger}}\"}],\"n\":2,\"type\":\"{{type}}\"}";

    JsonNode body = body(Format.JSON, template, "", blockOf(tool));

    assertThat(body.fieldNames()).toIterable().containsExactly("a", "n", "type");
    assertThat(body.at("/a/0/b").asText()).isEqualTo("<" + tool + ">");
    assertThat(body.path("type").asText()).isEqualTo("block");
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "JSON")
  void valueCannotCompleteWhatAChatTemplateBegins(Format format) throws IOException {
    Alert alert = blockOf("everyone").with("agent", "//evil.example").with("server", "`");

    JsonNode body = body(format, "@{{tool}} https:{{agent}} ``{{server}}", "@here", alert);

    assertThat(contained(format, body)).isEqualTo("[@]everyone https[:]//evil[.]example ˋˋˋ");
  }

  @ParameterizedTest
  @ValueSource(strings = {"&", "😀", "\u202e", "@"})
  void longestMessageFitsEachService(String filler) throws IOException {
    Alert alert = blockOf(filler.repeat(500));
    String template = "{{tool}}".repeat(100);
    String heading = "h".repeat(300);

    String slack = contained(Format.SLACK, body(Format.SLACK, template, heading, alert));
    JsonNode discord = body(Format.DISCORD, template, heading, alert);
    JsonNode telegram = body(Format.TELEGRAM, template, heading, alert);

    assertThat(slack).hasSizeBetween(2990, 3000).doesNotContainPattern("&(?!amp;)");
    assertThat(discord.path("content").asText()).hasSizeBetween(1990, 2000);
    assertThat(telegram.path("text").asText()).hasSizeBetween(4090, 4096);
    assertThat(
            List.of(
                slack, contained(Format.DISCORD, discord), contained(Format.TELEGRAM, telegram)))
        .allMatch(text -> text.endsWith("...") && UTF_8.newEncoder().canEncode(text));
  }

  @Test
  void longNamesLeaveRoomForTheCause() throws IOException {
    String name = "\u202e".repeat(512);
    Alert alert = blockOf(name).with("agent", name).with("server", name).with("method", name);

    assertThat(contained(Format.DISCORD, body(Format.DISCORD, null, "", alert)))
        .contains("receipt: 0000", "rules: aws-access-key-id")
        .endsWith("categories: secrets");
  }

  @Test
  void discordMayNotifyOnlyThoseWhomTheHeadingNames() throws IOException {
    JsonNode body = body(Format.DISCORD, null, "<@&11> <@22> look", blockOf("<@33> @everyone"));

    assertThat(body.path("content").asText()).startsWith("<@&11> <@22> look\nSluice blocked");
    assertThat(body.path("allowed_mentions"))
        .hasToString("{\"parse\":[],\"users\":[\"22\"],\"roles\":[\"11\"]}");
  }

  @Test
  void templateWithNothingToSayLeavesTheSummary() throws IOException {
    Alert alert = blockOf("t");

    assertThat(body(Format.SLACK, "{{trigger}}", "", alert).path("blocks")).hasSize(1);
    assertThat(body(Format.TELEGRAM, "{{trigger}}", "", alert).has("entities")).isFalse();
    assertThat(body(Format.DISCORD, "{{trigger}}", "", alert).path("content").asText())
        .isEqualTo("Sluice blocked a request");
  }

  @Test
  void approvalHasItsRulesAndNothingOfTheRequestsContent() {
    List<Cause> causes =
        List.of(
            new Cause(BlockReason.DLP_MATCH, "it holds (so) a key")
                .withEvidence(
                    new Evidence(List.of("one", "two"), 90, List.of(), "$.CONTENT", 0, 0)),
            new Cause(BlockReason.TOOL_POLICY_DENY, "ask").withRule("look (twice) at night"),
            new Cause(BlockReason.TOOL_POLICY_DENY, "why (not a rule)"));
    List<String> reasons = List.of("CONTENT");
    Summary request =
        new Summary(
            "a", "p", "s", "POST", "CONTENT", "CONTENT", "m", "t", "CONTENT", "CONTENT", reasons,
            0);

    Alert alert =
        new Alerts(Map.of("two", "secrets"))
            .approval(
                new Approval("id", Approval.State.PENDING, request, List.of(), 0, 0, 0, "", 0),
                causes);

    assertThat(alert.values("rules")).containsExactly("one", "two", "look (twice) at night");
    assertThat(alert.values("categories")).containsExactly("secrets");
    assertThat(alert.values("detail")).containsExactly("it holds (so) a key");
    assertThat(alert.toString()).doesNotContain("CONTENT");
  }
}
