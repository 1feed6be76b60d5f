package dev.sluice.scan;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class StandInTest {
  private final Clues clues = Scanner.builtIn().clues();

  @Test
  void everyFormatsStandInLeadsToTheSameStateAndHidesWhatTheRuleLeavesOpen() {
    List<String> tried = new ArrayList<>();
    for (Rule rule : RuleFile.builtIn()) {
      for (List<String> example : rule.matches()) {
        String secret = String.join("", example);
        byte[] bytes = secret.getBytes(ISO_8859_1);
        if (rule.category() != Category.SECRETS || (bytes[0] | bytes[1]) < 0) {
          continue;
        }
        for (CompiledRule each : clues.credentialsBeginningWith(bytes[0], bytes[1])) {
          int end = each.dfa().longestMatch(bytes, 0, bytes.length);
          if (end > 0 && each.rule().id().equals(rule.id())) {
            check(each.dfa(), secret.substring(0, end - 1));
            tried.add(rule.id());
          }
        }
      }
    }
    assertThat(tried).hasSizeGreaterThan(100).contains("github-token", "private-key");
  }

  private static void check(TableDfa dfa, String begun) {
    String standIn = standIn(dfa, begun);
    assertThat(StandIn.stateAfter(dfa, standIn)).isEqualTo(StandIn.stateAfter(dfa, begun));
    for (int at = 0; at < begun.length(); at += 3) {
      String other = begun.substring(0, at) + '7' + begun.substring(at + 1);
      int upTo = at + 1;
      if (StandIn.stateAfter(dfa, other.substring(0, upTo))
          == StandIn.stateAfter(dfa, begun.substring(0, upTo))) {
        assertThat(standIn(dfa, other)).isEqualTo(standIn);
      }
    }
  }

  @Test
  void characterThatCouldHaveBegunALongerPrefixIsNotKept() {
    TableDfa dfa = CompiledRule.of(named("openai-key")).get(0).dfa();
    assertThat(standIn(dfa, "sk" + "-prX9b")).isEqualTo("sk-22222");
  }

  private static Rule named(String id) {
    return RuleFile.builtIn().stream().filter(rule -> rule.id().equals(id)).findAny().orElseThrow();
  }

  private static String standIn(TableDfa dfa, String text) {
    return StandIn.of(dfa, "", text.getBytes(ISO_8859_1), 0, text.length());
  }
}
