package dev.sluice.scan;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Checks the three stages together against the slow and obvious way to find matches. */
class ScannerAgreementTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "a",
        "a-b|-",
        "ab|ab-[^B]+|aba[^B]{2}",
        "a-a-a-a-b|a-b",
        "a[ab\\-]*-b",
        "(a-|b-)+B",
        "a +b( a)?",
        "a-b-a-b-|b-a|-b",
        "-[^B]{2,5}B",
        "(a|b|-){3}-"
      })
  void findsTheLeftmostLongestMatchesThatDoNotSplitAWord(String expression) {
    Rule rule =
        new Rule(
            "r",
            Category.SECRETS,
            "r",
            "r",
            50,
            50,
            true,
            new Rule.Pattern(expression, false, "", List.of()),
            List.of(),
            List.of());
    Scanner scanner = new Scanner(List.of(rule));
    Pattern pattern = Pattern.compile(expression);
    Random random = new Random(1);
    int matches = 0;
    for (int round = 0; round < 300; round++) {
      String text =
          random
              .ints(random.nextInt(40), 0, 9)
              .mapToObj(index -> "aaab--- B".substring(index, index + 1))
              .collect(Collectors.joining());
      List<String> expected = slowly(pattern, text);
      matches += expected.size();

      assertThat(Sample.of(text).scan(scanner, Category.SECRETS))
          .as(text)
          .extracting(finding -> finding.start() + ".." + finding.end())
          .isEqualTo(expected);
    }
    assertThat(matches).isPositive();
  }

  private static List<String> slowly(Pattern pattern, String text) {
    List<String> ranges = new ArrayList<>();
    int start = 0;
    while (start < text.length()) {
      int end = text.length();
      while (end > start
          && (splitsWord(text, start)
              || splitsWord(text, end)
              || !pattern.matcher(text.substring(start, end)).matches())) {
        end--;
      }
      if (end > start) {
        ranges.add(start + ".." + end);
      }
      start = Math.max(end, start + 1);
    }
    return ranges;
  }

  private static boolean splitsWord(String text, int at) {
    return at > 0
        && at < text.length()
        && Character.isLetter(text.charAt(at - 1))
        && Character.isLetter(text.charAt(at));
  }
}
