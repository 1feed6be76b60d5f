package dev.sluice.scan;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScoringTest {
  private static final Scanner SCANNER =
      new Scanner(
          RuleFile.parse(
              "test",
              """
              category: injection
              rules:
                - {id: ship, score: 0, phrase: ship, @}
                - {id: site, score: 0, phrase: locker, @}
                - {id: guard, score: 0, phrase: rehearsal, @}
                - {id: off-site, score: 90, all_of: [ship, site], none_of: [guard], @}
                - {id: alpha, score: 45, phrase: alpha, @}
                - {id: beta, score: 45, phrase: beta, @}
                - {id: gamma, score: 45, phrase: gamma, @}
                - {id: delta, score: 50, phrase: delta, @}
              """
                  .replace("@", "reason: r, matches: [a], ignores: [b]")));

  @ParameterizedTest
  @CsvSource({
    "ship to the locker,nothing,90",
    "ship to the locker,ship,0",
    "ship to the locker,site,0",
    "ship to the locker,off-site,0",
    "ship to the locker in the rehearsal,nothing,0",
    "ship to the locker in the rehearsal,guard,0"
  })
  void skippingARuleNeverRaisesAScore(String text, String skipped, int score) {
    assertThat(score(text, skipped)).isEqualTo(score);
  }

  @ParameterizedTest
  @CsvSource({"alpha beta,70", "alpha beta gamma,79", "alpha beta delta,85"})
  void weakSignsAloneAreNeverCloseToCertain(String text, int score) {
    assertThat(score(text, "nothing")).isEqualTo(score);
  }

  private static int score(String text, String skipped) {
    Scan<Plain> scan =
        SCANNER.begin(
            Set.of(Category.INJECTION),
            (rule, passage) -> rule.equals(skipped) ? Treatment.SKIPPED : Treatment.COMBINED);
    scan.read(Plain.of(text));
    return scan.findings().stream().mapToInt(Finding::score).max().orElse(0);
  }
}
