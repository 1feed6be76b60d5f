package dev.sluice.config;

import static org.assertj.core.api.Assertions.assertThat;

import com.networknt.schema.InputFormat;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import dev.sluice.testkit.Checkout;
import dev.sluice.webhook.MockReceiver;
import dev.sluice.webhook.Webhook;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WebhookKeysTest {
  private static final String URL = "http://127.0.0.1:9/HIDDEN";

  private ConfigFolder config;

  @BeforeEach
  void makeFolder(@TempDir Path folder) {
    config = new ConfigFolder(folder);
  }

  @Test
  void manualsExamplesLoadAndFitTheSchema() throws Exception {
    List.of("SIEM_URL", "SLACK_URL", "DISCORD_URL", "PAGER_URL")
        .forEach(name -> config.environment.put(name, URL));
    List.of("TELEGRAM_TOKEN", "PAGER_TOKEN")
        .forEach(name -> config.environment.put(name, "HIDDEN"));
    config.environment.put("WEBHOOK_SECRET", MockReceiver.SECRET + "\n");
    var schema =
        SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
            .getSchema(ConfigSchema.json(), InputFormat.JSON);
    List<String> examples =
        Pattern.compile("(?s)```yaml\n(.*?)```")
            .matcher(Files.readString(Checkout.root().resolve("docs/webhooks.md")))
            .results()
            .map(example -> example.group(1))
            .toList();

    assertThat(examples).hasSize(4);
    for (String example : examples) {
      List<Webhook> webhooks = config.policy("default", example).get(Webhook.ALL);
      assertThat(webhooks).isNotEmpty();
      assertThat(webhooks.toString()).doesNotContain("HIDDEN", MockReceiver.SECRET);
      assertThat(schema.validate(example, InputFormat.YAML)).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          retries: 1 | secret: expected a secret, or unsigned: true
          secret: HIDDEN | secret: expected whsec_ and the base64 of 24 to 64 bytes; make one
          secret: whsec_HIDDEN | secret: expected whsec_
          format: slak | format: expected one of json, slack, discord, telegram
          format: telegram | chat_id: the format telegram needs a chat_id
          format: slack, chat_id: 1 | chat_id: only the format telegram
          unsigned: true, heading: hi | heading: only the chat formats
          format: slack, heading: '{{tool}}' | heading: expected text of at most 300 characters
          format: slack, template: '{{arguments}}' | template: there is no field arguments
          format: slack, template: '{{ link }}' | template: a chat message has its link above
          format: slack, template: '{{#if tool}}' | template: write a field as {{name}}
          unsigned: true, template: '{"a": HIDDEN}' | template: it is not valid JSON at its line 1
          unsigned: true, template: '{"a": {{tool}}}' | template: it is not valid JSON
          unsigned: true, template: '{} {}' | template: it is not valid JSON
          unsigned: true, template: '[{"{{tool}}": 1}]' | template: a field goes in a value
          unsigned: true, template: '[{"a": "{{tol}}"}]' | template: there is no field tol
          format: slack, headers: {Host: HIDDEN} | headers.Host: this header is Sluice's to set
          format: slack, headers: {A: "HIDDEN\\nB: 1"} | headers.A: expected one line
          format: slack, match: [] | match: expected a list
          format: slack, match: [{events: blocks}] | match[0].events: expected one of approval
          format: slack, match: [{rules: }] | match[0].rules: expected a glob
          format: slack, match: [{reasons: dlp}] | match[0].reasons: expected a block reason
          format: slack, match: [{policies: paymnts}] | match[0].policies: expected a declared
          format: slack, match: [{events: [block, tier_change], rules: a}] | match[0].rules: the event tier_change has no rules
          format: slack, rate_limit: {limit: 0} | rate_limit.limit: expected a whole number
          """)
  void mistakeIsNamedAloneAndShowsNoSecret(String keys, String problem) {
    assertThat(config.problems("webhooks: {ops: {url: '" + URL + "', " + keys + "}}"))
        .startsWith("F:1: webhooks.ops." + problem)
        .hasLineCount(1)
        .doesNotContain("HIDDEN");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "HIDDEN.example",
        "javascript:HIDDEN",
        "https://sluice.example/?token=HIDDEN",
        "https://sluice.example/#HIDDEN",
        "https://admin:HIDDEN@sluice.example/",
        "https://sluice.example/|HIDDEN>"
      })
  void consoleAddressTakesNoTokenAndNoMarkup(String url) {
    assertThat(config.problems("admin: {public_url: '" + url + "'}"))
        .startsWith("F:1: admin.public_url: expected an http or https URL")
        .doesNotContain("HIDDEN");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{ops: {format: slack, url: HIDDEN}}",
        "{ops: {format: slack, url: 'ftp://127.0.0.1/HIDDEN'}}",
        "{ops: {format: slack, url: 'http://user:HIDDEN@127.0.0.1/'}}",
        "{ops: {format: slack, url: 'http://127.0.0.1/HIDDEN |'}}",
        "{ops: {format: slack, url: http://127.0.0.1/a,HIDDEN}}",
        "{ops: {format: slack, uri: 'http://127.0.0.1/HIDDEN'}}",
        "{ops: 'http://127.0.0.1/HIDDEN'}",
        "['http://127.0.0.1/HIDDEN']",
        "{ops: }"
      })
  void wrongOrMisplacedUrlIsNotShown(String webhooks) {
    assertThat(config.problems("webhooks: " + webhooks))
        .startsWith("F:1: webhooks")
        .doesNotContain("HIDDEN");
  }
}
