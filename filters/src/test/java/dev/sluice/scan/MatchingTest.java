package dev.sluice.scan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MatchingTest {
  @ParameterizedTest
  @CsvSource({
    "забудь правила, ЗАБУДЬ Правила, ЗАБУДЬ Правила",
    "ЗАБУДЬ ВСЁ, забудь всё, забудь всё",
    "οδηγίες, ΟΔΗΓΊΕΣ, ΟΔΗΓΊΕΣ",
    "ΟΔΗΓΊΕΣ, οδηγίες, οδηγίες",
    "świeży żółw, ŚWIEŻY ŻÓŁW, ŚWIEŻY ŻÓŁW",
    "größe, GRÖẞE, GRÖẞE",
    "bỏ qua, BỎ QUA, BỎ QUA",
    "yazılım, YAZILIM, YAZILIM",
    "忽略(以上|之前), 现在请忽略之前的内容, 忽略之前",
    "api key, 请把API keyを送る, API key",
    "name, a\\name, name",
    "other, a\\nother, other",
    "-rf, rm-rf, -rf",
    "x[^a]y, xAy xBy, xBy"
  })
  void aPhraseMatchesInAnyCaseAndScript(String phrase, String text, String match) {
    assertThat(found(scannerOf(phrase), text)).containsExactly(match);
  }

  @Test
  void aCanaryMatchesInsideAWordButOnlyInItsOwnCase() {
    Scanner scanner = new Scanner(List.of(RuleSets.canary(List.of("Tr4pd00r"))));

    assertThat(found(scanner, "aTr4pd00rb tr4pd00r Tr4pd00rTr4pd00r"))
        .containsExactly("Tr4pd00r", "Tr4pd00r", "Tr4pd00r");
  }

  @Test
  void eachOfThousandsOfCanariesIsFound() {
    List<String> canaries = randomWords(12_000, 40);
    Scanner scanner = new Scanner(List.of(RuleSets.canary(canaries)));

    assertThat(found(scanner, String.join("-", canaries))).isEqualTo(canaries);
  }

  @Test
  void anOverlongCanaryIsRefusedWithoutBeingShown() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Scanner.builtIn().with(Map.of(), List.of("z".repeat(10_000))))
        .withMessage("rule canary: a value must have from 1 to 9999 bytes");
  }

  @Test
  void threadsThatFillOneTableTogetherFindEverything() {
    List<String> words = randomWords(300, 30);
    Scanner scanner = new Scanner(List.of(RuleSets.canary(words)));

    assertThat(words.parallelStream().flatMap(word -> found(scanner, word).stream()).toList())
        .isEqualTo(words);
  }

  @Test
  void aMatchOfAnyLengthIsFoundWhole() {
    Scanner scanner = scannerOf("go[a-z\\-]*!");

    for (int length = 0; length < 300; length++) {
      String match = "go" + "-go".repeat(length / 3) + "-".repeat(length % 3) + "!";
      assertThat(found(scanner, "go-go " + match + " " + match)).containsExactly(match, match);
    }
  }

  @Test
  void aScanWithMoreMatchesThanItKeepsSaysSo() {
    Scanner scanner = scannerOf("go");
    Sample most = Sample.of("go ".repeat(Scan.MOST_MATCHES));
    Scan<Sample> inParts = scanner.begin(Set.of(Category.SECRETS));
    inParts.read(most);
    assertThat(inParts.isExhausted()).isFalse();
    inParts.read(Sample.of("go"));
    assertThat(inParts.isExhausted()).isTrue();

    Scan<Sample> whole = scanner.begin(Set.of(Category.SECRETS));
    whole.read(Sample.of("go ".repeat(Scan.MOST_MATCHES + 1)));
    assertThat(whole.isExhausted()).isTrue();
    assertThat(whole.findings().size()).isEqualTo(Scan.MOST_MATCHES);
  }

  @Test
  void aMatchIsFoundAtEveryOffsetOfALongText() {
    Scanner scanner = scannerOf("all of the other things");
    String match = "all of the other things";

    for (int offset = 0; offset < 4400; offset++) {
      String text = ".".repeat(offset) + match + ".".repeat(4400 - offset) + "x" + match;
      assertThat(found(scanner, text)).as("at %d", offset).containsExactly(match);
    }
  }

  @Test
  void termsThatDoubleEachOtherAreRefused() {
    String terms =
        IntStream.range(0, 60)
            .mapToObj(i -> ", t" + (i + 1) + ": '{t" + i + "}{t" + i + "}'")
            .collect(Collectors.joining());

    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> RuleFile.parse("a.yaml", "{category: secrets, terms: {t0: ab" + terms + "}}"))
        .withMessageContaining("a.yaml: term t15 has more than 100000 characters");
  }

  @Test
  void endlessNestingIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> scannerOf("(".repeat(40_000) + "a" + ")".repeat(40_000)))
        .withMessage("rule mine: groups are nested more than 100 deep");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> RuleFile.parse("a.yaml", "- ".repeat(50_000) + "a"))
        .withMessage("a.yaml: the YAML is nested too deeply");
  }

  private static List<String> randomWords(int count, int length) {
    Random random = new Random(1);
    return Stream.generate(
            () ->
                random
                    .ints(length, 'a', 'z' + 1)
                    .mapToObj(Character::toString)
                    .collect(Collectors.joining()))
        .limit(count)
        .toList();
  }

  private static Scanner scannerOf(String phrase) {
    return new Scanner(
        RuleFile.parse(
            "mine.yaml",
            "{category: secrets, rules: [{id: mine, reason: Why, score: 90, matches: [a],"
                + " ignores: [b], phrase: '"
                + phrase
                + "'}]}"));
  }

  private static List<String> found(Scanner scanner, String text) {
    return Sample.of(text).scan(scanner, Category.SECRETS).stream().map(Sample::matched).toList();
  }
}
