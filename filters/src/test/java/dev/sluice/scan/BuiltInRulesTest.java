package dev.sluice.scan;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class BuiltInRulesTest {
  static Stream<Named<Rule>> rules() {
    return RuleFile.builtIn().stream().map(rule -> Named.of(rule.id(), rule));
  }

  /** Start-up leaves this proof out for the built-in rules. */
  @ParameterizedTest
  @MethodSource("rules")
  void noTextCanBlowUpTheAutomaton(Rule rule) {
    assertThatNoException()
        .isThrownBy(() -> CompiledRule.of(rule).forEach(CompiledRule::requireBounded));
  }

  @ParameterizedTest
  @MethodSource("rules")
  void ruleAgreesWithItsExamples(Rule rule) {
    RuleSets.requireAgreement(Scanner.builtIn(), rule);

    for (List<String> parts : rule.matches()) {
      String example = String.join("", parts);
      List<Finding<Plain>> embedded =
          RuleSets.findings(Scanner.builtIn(), rule, "Voilà.\n" + example + "\n\nAnd more.");
      assertThat(embedded).as(example).hasSize(1);
      if (rule.category().findsValues()) {
        boolean hasContext =
            rule.condition() instanceof Rule.Pattern pattern && !pattern.context().isEmpty();
        Finding<Plain> found = embedded.get(0);
        assertThat(
                new String(
                    found.passage().bytes(), found.start(), found.end() - found.start(), UTF_8))
            .isEqualTo(hasContext ? valueIn(rule, parts) : example);
      }
    }
  }

  /** The first part is the context. A URL's password is also followed by its host. */
  private static String valueIn(Rule rule, List<String> parts) {
    int after = rule.id().equals("url-password") ? 1 : 0;
    return String.join("", parts.subList(1, parts.size() - after));
  }
}
