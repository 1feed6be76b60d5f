package dev.sluice.config;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaLocation;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import dev.sluice.http.Direction;
import dev.sluice.policy.Policy;
import dev.sluice.scan.Category;
import dev.sluice.testkit.Checkout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the schema and the manual to the declared keys. */
class ConfigDocsTest {
  private static final Path DOCS = Checkout.root().resolve("docs");
  private static final SchemaRegistry VALIDATORS =
      SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12);
  private static final Schema SCHEMA = VALIDATORS.getSchema(ConfigSchema.json(), InputFormat.JSON);

  private ConfigFolder config;

  @BeforeEach
  void makeFolder(@TempDir Path folder) {
    config = new ConfigFolder(folder);
  }

  @Test
  void publishedSchemaIsCurrent() throws Exception {
    assertCurrent("sluice.schema.json", ConfigSchema.json());
  }

  @Test
  void referenceTableIsCurrent() throws Exception {
    String heading = "| Key | Value | Default | Meaning |\n|---|---|---|---|\n";
    String manual = Files.readString(DOCS.resolve("configuration.md"));
    StringBuilder current =
        new StringBuilder(manual.substring(0, manual.indexOf(heading)) + heading);
    TopKeys.KEYS.keysUnder("").forEach((path, key) -> current.append(row(path, key)));

    assertCurrent("configuration.md", current.toString());
  }

  @Test
  void schemaIsAValidJsonSchema() {
    // The validator carries the meta-schema in its jar.
    Schema meta =
        VALIDATORS.getSchema(SchemaLocation.of(SpecificationVersion.DRAFT_2020_12.getDialectId()));

    assertThat(meta.validate(ConfigSchema.json(), InputFormat.JSON)).isEmpty();
  }

  static Stream<String> examples() throws IOException {
    return Pattern.compile("(?s)```ya?ml\n(.*?)```")
        .matcher(Files.readString(DOCS.resolve("configuration.md")))
        .results()
        .map(example -> example.group(1));
  }

  @ParameterizedTest
  @MethodSource("examples")
  void exampleLoadsAndFitsTheSchema(String yaml) throws Exception {
    config.environment.put("SLUICE_ADMIN_TOKEN", "example");

    assertThat(config.policy("default", yaml))
        .usingRecursiveComparison()
        .isNotEqualTo(Policy.named("default").build());
    assertThat(SCHEMA.validate(yaml, InputFormat.YAML)).isEmpty();
  }

  @Test
  void exampleMessagesAreTheRealOnes() throws Exception {
    String problems =
        config.problems("policies:\n  default:\n    mode: moniter\n    tools:\n      denny: []");

    assertThat(Files.readString(DOCS.resolve("configuration.md")))
        .contains(problems.replace("F:", "sluice.yaml:"));
  }

  @Test
  void documentedPolicyDefaultsAreThoseOfTheEngine() throws Exception {
    Config base = config.load("policies: {p: {}}");
    for (Key<?> key : PolicyKeys.KEYS.keys()) {
      if (key.defaultYaml() != null) {
        String path = "policies.p." + key.path();
        String yaml =
            path.replace(".", ": {")
                + ": "
                + key.defaultYaml()
                + "}".repeat((int) path.chars().filter(c -> c == '.').count());

        if (key.path().startsWith("egress.")) {
          yaml = yaml.replace("{p: {", "{p: {protocol: http, ");
        }
        assertThat(SCHEMA.validate(yaml, InputFormat.YAML)).as(path).isEmpty();
        assertThat(behaviour(config.policy("p", yaml)))
            .as(path)
            .isEqualTo(behaviour(base.policies().named("p")));
      }
    }
  }

  @Test
  void everyDetectionCategoryHasAKey() {
    assertThat(PolicyKeys.KEYS.keysUnder("").keySet())
        .containsAll(
            Stream.of(Category.values())
                .map(category -> "detection." + Scalars.word(category))
                .toList());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "version: 2",
        "servr: {}",
        "server: {drain_delay: 2}",
        "redis: {cluster: maybe}",
        "routes: {a: [b]}",
        "policies: {a/b: {}}",
        "policies: {p: {mode: moniter}}",
        "policies: {p: {tools: {allow: null}}}",
        "policies: {p: {rate_limits: [{window: 1m}]}}",
        "policies: {p: {detection: {injection: redact}}}",
        "policies: {p: {detection: {tool_poisoning: {request: block}}}}",
        "policies: {p: {limits: {max_depth: 1001}}}",
      })
  void schemaAndReaderBothRefuse(String yaml) {
    assertThat(SCHEMA.validate(yaml, InputFormat.YAML)).isNotEmpty();
    assertThat(config.problems(yaml)).startsWith("F:1: ");
  }

  private static List<Object> behaviour(Policy policy) {
    List<Object> seen =
        new ArrayList<>(
            List.of(
                policy.mode(),
                policy.blockStyle(),
                policy.allowsTool("any"),
                policy.rateLimits(),
                policy.detection().warnScore(),
                policy.detection().blockScore(),
                policy.limits(),
                policy.oauthPaths(),
                policy.firstEventWait()));
    for (Category category : Category.values()) {
      for (Direction direction : Direction.values()) {
        seen.add(policy.detection().action(category, direction));
      }
    }
    return seen;
  }

  private static String row(String path, Key<?> key) {
    String unset = key.presence() == Key.Presence.REQUIRED ? "required" : "none";
    return "| `%s` | %s | %s | %s%s |\n"
        .formatted(
            path,
            key.type().expected(),
            key.defaultYaml() == null ? unset : "`" + key.defaultYaml() + "`",
            key.description(),
            key.variable() == null ? "" : " Variable: `" + key.variable() + "`.");
  }

  private static void assertCurrent(String name, String expected) throws IOException {
    Path fresh =
        Files.writeString(
            Checkout.root().resolve("ext-proc-server/target").resolve(name), expected);

    assertThat(DOCS.resolve(name))
        .as("to update it: cp %s %s", fresh, DOCS)
        .content(UTF_8)
        .isEqualTo(expected);
  }
}
