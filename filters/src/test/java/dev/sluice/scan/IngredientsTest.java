package dev.sluice.scan;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.http.Direction;
import dev.sluice.policy.DetectionAction;
import dev.sluice.policy.Policy;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class IngredientsTest {
  private static final Scanner SCANNER =
      new Scanner(
          RuleFile.parse(
              "mine.yaml",
              """
              category: injection
              rules:
                - {id: verb, score: 0, phrase: send, matches: [x], ignores: [x]}
                - {id: thing, score: 0, phrase: the (long )*keys, matches: [x], ignores: [x]}
                - {id: place, score: 0, phrase: abroad, matches: [x], ignores: [x]}
                - {id: denial, score: 0, phrase: never, matches: [x], ignores: [x]}
                - {id: near, score: 30, all_of: [verb, thing], none_of: [denial], before: 9, after: 25,
                   matches: [x], ignores: [x]}
                - {id: far, score: 60, all_of: [near, place], before: 120, after: 90,
                   matches: [x], ignores: [x]}
              """
                  .replace("{id:", "{reason: Why, id:")));

  @Test
  void findingsAreThoseOfASearchEverywhere() {
    Scanner thorough = SCANNER.seeing(Set.of("thing"));
    List<String> words =
        List.of("send", "the keys", "the long long long keys", "abroad", "never", "resend");
    Random random = new Random(1);
    int combined = 0;
    for (int round = 0; round < 2000; round++) {
      String text =
          random
              .ints(12, 0, words.size())
              .mapToObj(index -> words.get(index) + ".".repeat(1 + random.nextInt(60)))
              .collect(Collectors.joining());
      Sample sample = Sample.of(text);
      List<Finding<Sample>> expected = sample.scan(thorough, Category.INJECTION);

      assertThat(sample.scan(SCANNER, Category.INJECTION)).as(text).isEqualTo(expected);
      combined += (int) expected.stream().filter(found -> found.rules().contains("far")).count();
    }
    assertThat(combined).isGreaterThan(50);
  }

  @Test
  void anIngredientIsLookedForOnlyNearAMatchThatCouldUseIt() {
    String text = "abroad" + ".".repeat(300) + "send abroad" + ".".repeat(300) + "abroad";

    assertThat(placesFoundBy(SCANNER, text)).isEqualTo(1);
  }

  @Test
  void anIngredientWithAnActionOfItsOwnIsFoundAnywhere() {
    Policy policy =
        Policy.named("mine")
            .detection(
                detection ->
                    detection
                        .scanner(SCANNER)
                        .ruleAction("place", Direction.RESPONSE, DetectionAction.BLOCK))
            .build();

    assertThat(placesFoundBy(policy.detection().scanner(), "abroad")).isEqualTo(1);
  }

  @Test
  void inAToolDefinitionAnIngredientMayStandInAnotherString() {
    Scan<Sample> scan = SCANNER.begin(Set.of(Category.TOOL_POISONING));
    scan.read(Sample.of("send"));
    scan.read(Sample.of("the keys"));

    assertThat(scan.findings()).flatExtracting(Finding::rules).containsExactly("near");
  }

  private static long placesFoundBy(Scanner scanner, String text) {
    return new Matches()
        .in(Sample.of(text), Scan.bit(Category.INJECTION), scanner.sweep()).stream()
            .filter(match -> match.rule().id().equals("place"))
            .count();
  }
}
