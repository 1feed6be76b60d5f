package dev.sluice.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.sluice.chart.Yaml;
import dev.sluice.cli.ManualPage.Block;
import dev.sluice.testkit.Checkout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * A YAML block is Sluice's configuration unless its first line says whose it is. Nothing is told by
 * its keys, since a misspelt key would then excuse an example from the check.
 */
class ManualExamplesTest {
  private static final String RULE_FILE = "# A rule file\n";
  private static final String HELM_VALUES = "# Helm values\n";
  private static final Pattern FOREIGN =
      Pattern.compile("# (Envoy|Kubernetes|Kong|Compose)(: .*)?\n");
  private static final Set<String> OTHER_LANGUAGES =
      Set.of("", "sh", "console", "json", "python", "text");
  private static final Pattern VARIABLE = Pattern.compile("(?<!\\$)\\$\\{(\\w+)}");
  private static final Pattern PINS_FILE = Pattern.compile("(?m)^pins_file: (\\w[\\w/-]*\\.json)");
  private static final ObjectMapper JSON = new ObjectMapper();

  @TempDir Path folder;

  static List<Block> examples() throws IOException {
    return blocks().stream().filter(ManualExamplesTest::isOurs).toList();
  }

  @ParameterizedTest
  @MethodSource("examples")
  void everyExamplePassesCheck(Block example) throws IOException {
    Run check = check(example.text());

    assertThat(check.exit()).as("%s%n%s", example, check.err()).isZero();
    assertThat(check.err()).as("warnings of %s", example).isEmpty();
  }

  @Test
  void noOtherBlockHoldsAConfiguration() throws IOException {
    JsonNode schema = JSON.readTree(Checkout.root().resolve("docs/sluice.schema.json").toFile());
    String topKey =
        String.join("|", (Iterable<String>) schema.required("properties")::fieldNames)
            .transform("(?m)^(%s):"::formatted);

    assertThat(blocks())
        .filteredOn(block -> !isOurs(block))
        .allSatisfy(
            block -> {
              if (block.language().equals("yaml")) {
                assertThat(Yaml.parse(block.text()).isObject()).isTrue();
              } else {
                assertThat(block.language()).isIn(OTHER_LANGUAGES);
              }
              // What a command prints may have such a line as "server: crm".
              if (!block.text().startsWith("$ ")) {
                assertThat(block.text()).doesNotContainPattern(topKey);
              }
            });
  }

  @Test
  void aMistakeFailsInEachKindOfExample() throws IOException {
    assertThat(check("polices: {}\n").err()).contains("polices: unknown key");
    assertThat(check(HELM_VALUES + "config: {polices: {}}\n").err()).contains("polices: unknown");
    assertThat(check(RULE_FILE + "category: injektion\n").err()).contains("category");
  }

  private Run check(String example) throws IOException {
    Path rules = Files.createDirectories(folder.resolve("rules"));
    Matcher pins = PINS_FILE.matcher(example);
    if (pins.find()) {
      Path lock = folder.resolve(pins.group(1));
      Files.createDirectories(lock.getParent());
      Files.writeString(lock, "{\"version\": 1, \"tools\": []}");
    }
    String configuration = example;
    if (example.startsWith(RULE_FILE)) {
      Files.writeString(rules.resolve("own.yaml"), example);
      configuration = "detection: {rules_dir: rules}";
    } else if (example.startsWith(HELM_VALUES)) {
      JsonNode values = Yaml.parse(example);
      configuration = values.has("config") ? values.get("config").toString() : "{}";
    }
    // A process cannot set its own variables, so each gets a default.
    String withValues =
        VARIABLE.matcher(configuration).replaceAll(use -> "\\${$1:-" + valueOf(use.group(1)) + "}");
    Path file = Files.writeString(folder.resolve("sluice.yaml"), withValues);
    return Run.of("check", "--config", file.toString());
  }

  private static String valueOf(String variable) {
    if (variable.endsWith("_URL")) {
      return "https://receiver.example.com/hook";
    }
    String key = "k".repeat(43) + "=";
    return switch (variable) {
      case "SLUICE_STORE_KEY" -> key;
      case "WEBHOOK_SECRET" -> "whsec_" + key;
      default -> variable + "-0123456789".repeat(3);
    };
  }

  private static boolean isOurs(Block block) {
    return block.language().equals("yaml") && !FOREIGN.matcher(block.text()).lookingAt();
  }

  private static List<Block> blocks() throws IOException {
    return ManualPage.all().stream().flatMap(page -> page.blocks().stream()).toList();
  }
}
