package dev.sluice.scan;

import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RuleFileTest {
  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '"',
      textBlock =
          """
          score: 101, pattern: abc => score must be a whole number from 0 to 100
          score: 50 => give one of pattern, phrase, all_of and detector
          score: 50, pattern: abc, cheks: [] => unknown key cheks
          score: 50, all_of: [nothing] => no earlier rule of its category has the technique nothing
          score: 50, pattern: abc, checks: [luck] => a check must be one of
          score: 50, pattern: 'a{missing}' => the term missing is not defined
          score: 50, pattern: '(abc' => expected ')'
          score: 50, pattern: 'abc)' => a ')' closes no group
          score: 50, pattern: 'a[bc' => expected ']'
          score: 50, pattern: 'a[z-b]' => a range in a class must run upwards
          score: 50, pattern: 'a|*b' => there is nothing to repeat
          score: 50, pattern: 'ab{3,2}' => a repeat runs from 3 down to 2
          score: 50, pattern: 'ab{99999999999}' => a repeat counts to more than 10000
          score: 50, pattern: 'a((b{999}){999}){999}' => with its repeats written out
          score: 50, pattern: 'a(((){999}){999}){999}' => with its repeats written out
          score: 50, pattern: 'a((b?){9000}){9}' => the automaton takes too long to build
          score: 50, pattern: '^abc' => anchors are not supported
          score: 50, pattern: '(?i)abc' => groups that begin with (?
          score: 50, pattern: 'abc\\b' => unknown escape \\b
          score: 50, pattern: 'caf[eé]' => a class holds single bytes
          score: 50, pattern: '[a-z]+@' => a match must begin with literal text
          score: 50, pattern: '(abc)?' => a match must begin with literal text
          score: 50, pattern: 'k[ab]*a[ab]{40}' => the automaton needs more than 10000 states
          """)
  void aFaultyRuleIsRefusedByName(String fields, String complaint) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Scanner(RuleFile.parse("mine.yaml", file(rule(fields)))))
        .withMessageContaining("rule mine: " + complaint);
  }

  @Test
  void syntaxErrorNamesItsLine() {
    assertThatThrownBy(() -> RuleFile.parse("own.yaml", "category: secrets\nrules:\n\t- id: a\n"))
        .hasMessageStartingWith("own.yaml:3: not valid YAML: ")
        .hasMessageNotContaining("\n");
  }

  @Test
  void twoRulesCannotShareAnId() {
    String rule = rule("score: 50, pattern: abc");

    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Scanner(RuleFile.parse("mine.yaml", file(rule + ", " + rule))))
        .withMessage("rule mine: the id is used twice");
  }

  @Test
  void malformedYamlNamesItsFile() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> RuleFile.parse("mine.yaml", "rules: ["))
        .withMessageStartingWith("mine.yaml:1: not valid YAML: ");
  }

  private static String rule(String fields) {
    return "{id: mine, reason: Why, matches: [a], ignores: [b], " + fields + "}";
  }

  private static String file(String rules) {
    return "{category: secrets, rules: [" + rules + "]}";
  }
}
