package dev.sluice.config;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.policy.Policies;
import dev.sluice.scan.RuleSummary;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConfigDetectionTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
          rules: {aws-acess-key-id: warn} => did you mean "aws-access-key-id"?
          rules: {override-instructions: redact} => finds no value to redact
          exempt: [{rules: [aws-acess-*]}] => exempt[0].rules: expected a rule that 'sluice rules' lists
          exempt: [{tools: [a]}] => exempt[0].rules
          exempt: [{rules: '*', tools: []}] => exempt[0].tools: expected at least one glob
          exempt: [{rules: '*', paths: [params.text]}] => expected paths that start with $
          """)
  void referenceThatWouldDoNothingOrTooMuchIsRefused(String detection, String message) {
    assertThat(new ConfigFolder(folder).problems("policies: {p: {detection: {" + detection + "}}}"))
        .startsWith("F:1: ")
        .contains(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
          id: mine, pattern: '(abc' => rule mine:
          id: mine, pattern: 'k[ab]*a[ab]{40}' => rule mine: the automaton needs more than
          id: mine, pattern: abd => rule mine: it does not match example 1
          id: mine, pattern: 'abc|x' => rule mine: it matches example 1 of ignores
          id: aws-access-key-id, pattern: abc => rule aws-access-key-id: the id is used twice
          """)
  void faultyRuleIsRefusedByName(String fields, String message) throws IOException {
    writeRule(fields, UTF_8);

    assertThat(new ConfigFolder(folder).problems("detection: {rules_dir: rules}"))
        .startsWith("F:1: detection.rules_dir: ")
        .contains(message);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE"})
  void ruleFileLoadsInAnyEncodingForEveryPolicy(String charset) throws Exception {
    writeRule("id: mine, pattern: abc", Charset.forName(charset));

    Policies policies =
        new ConfigFolder(folder)
            .load(
                "detection: {rules_dir: rules}\npolicies: {p: {detection: {rules: {mine: warn}}}}")
            .policies();

    for (String name : List.of("p", "default", "strict")) {
      assertThat(policies.named(name).detection().scanner().rules())
          .extracting(RuleSummary::id)
          .contains("mine", "aws-access-key-id");
    }
  }

  @Test
  void missingFolderAndShortCanaryAreMistakes() {
    ConfigFolder config = new ConfigFolder(folder);

    assertThat(config.problems("detection: {rules_dir: nowhere}"))
        .contains("expected a folder that can be read");
    assertThat(config.problems("detection: {canaries: [tiny]}"))
        .contains("8 to 1024 characters")
        .doesNotContain("tiny");
  }

  private void writeRule(String fields, Charset charset) throws IOException {
    Files.writeString(
        Files.createDirectories(folder.resolve("rules")).resolve("mine.yaml"),
        "category: secrets\r\nrules:\r\n  - {reason: Mine, score: 90, matches: [abc], ignores: [x], "
            + fields
            + "}\r\n",
        charset);
  }
}
