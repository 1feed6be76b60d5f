package dev.sluice.scan;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class BuiltInRulesTest {
  static Stream<Named<Rule>> rules() {
    return RuleFile.builtIn().stream().map(rule -> Named.of(rule.id(), rule));
  }

  @ParameterizedTest
  @MethodSource("rules")
  void ruleAgreesWithItsExamples(Rule rule) {
    for (List<String> parts : rule.matches()) {
      String example = String.join("", parts);
      assertThat(findings(rule, example)).as(example).hasSize(1);
      List<Finding<Sample>> embedded = findings(rule, "Voilà: " + example + ", and more.");
      assertThat(embedded).as(example).hasSize(1);
      if (rule.category() == Category.SECRETS) {
        int contextLength = rule.context().isEmpty() ? 0 : parts.get(0).length();
        assertThat(Sample.matched(embedded.get(0))).isEqualTo(example.substring(contextLength));
      }
    }
    for (List<String> parts : rule.ignores()) {
      String example = String.join("", parts);
      assertThat(findings(rule, example)).as(example).isEmpty();
    }
  }

  @Test
  void theManualListsExactlyTheBuiltInRules() throws IOException {
    Path manual = Path.of(System.getProperty("sluice.root"), "docs", "detection.md");
    List<String> table =
        Files.readAllLines(manual).stream()
            .dropWhile(line -> !line.equals("## Built-in rules"))
            .filter(line -> line.startsWith("| `"))
            .toList();

    assertThat(table)
        .containsExactlyElementsOf(RuleFile.builtIn().stream().map(BuiltInRulesTest::row).toList());
  }

  private static String row(Rule rule) {
    String category = rule.category().name().toLowerCase(Locale.ROOT);
    return "| `%s` | %s | %d | %s |".formatted(rule.id(), category, rule.score(), rule.reason());
  }

  private static List<Finding<Sample>> findings(Rule rule, String text) {
    return Sample.of(text).scan(Scanner.builtIn(), rule.category()).stream()
        .filter(finding -> finding.rules().contains(rule.id()))
        .toList();
  }
}
