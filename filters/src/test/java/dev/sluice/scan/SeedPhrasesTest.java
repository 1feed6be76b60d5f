package dev.sluice.scan;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SeedPhrasesTest {
  private static final List<String> WORDS = SeedWords.all();

  private final Random random = new Random(1);

  @ParameterizedTest
  @ValueSource(ints = {12, 15, 18, 21, 24})
  void aPhraseIsFoundAtEveryOffset(int words) {
    for (int offset = 0; offset < 100; offset++) {
      String phrase = String.join(" ", phrase(words));
      assertThat(
              found(
                  "the of a ".repeat(12).substring(0, offset)
                      + "; "
                      + phrase
                      + "; the of a".repeat(offset % 4)))
          .containsExactly(phrase);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\\n", ", ", "\", \"", "\r\n7. ", "  "})
  void wordsMayBeListedInAnyUsualWayAndCase(String separator) {
    String phrase = String.join(separator, phrase(12));
    assertThat(found("[" + phrase + "]")).containsExactly(phrase);
    assertThat(found(phrase.replace('e', 'E'))).hasSize(1);
  }

  @Test
  void theShortestPhraseIsFoundAtEveryOffset() {
    assertThat(WORDS).allMatch(word -> word.length() >= SeedWords.SHORTEST);
    int[] shortest =
        IntStream.range(0, WORDS.size()).filter(i -> WORDS.get(i).length() == 3).toArray();
    int[] numbers;
    do {
      numbers = random.ints(12, 0, shortest.length).map(i -> shortest[i]).toArray();
    } while (!SeedWords.hasChecksum(numbers, 0, 12));
    String phrase = String.join(" ", IntStream.of(numbers).mapToObj(WORDS::get).toList());

    for (int offset = 0; offset < 100; offset++) {
      for (String after : List.of("", " q q")) {
        assertThat(found("q ".repeat(offset / 2) + " ".repeat(offset % 2) + phrase + after))
            .containsExactly(phrase);
      }
    }
  }

  @Test
  void listedWordsAroundAPhraseLeaveNoPartOfItUncovered() {
    for (int i = 0; i < 100; i++) {
      String phrase = String.join(" ", phrase(12));
      assertThat(found("secret seed phrase " + phrase + " please keep safe"))
          .singleElement()
          .asString()
          .contains(phrase);
    }
  }

  @Test
  void theStandardsFirstVectorPassesOnlyWithItsOwnLastWord() {
    assertThat(found("abandon ".repeat(11) + "about")).hasSize(1);
    assertThat(found("abandon ".repeat(11) + "above")).isEmpty();
  }

  @Test
  void theWordListItselfIsNoPhrase() {
    assertThat(WORDS).hasSize(2048);
    assertThat(found(String.join("\n", WORDS))).isEmpty();
  }

  private List<String> phrase(int words) {
    int checkBits = words / 3;
    byte[] seed = new byte[checkBits * 4];
    random.nextBytes(seed);
    BigInteger bits =
        new BigInteger(1, seed)
            .shiftLeft(checkBits)
            .add(BigInteger.valueOf((Sha256.of(seed)[0] & 0xff) >> (8 - checkBits)));
    return IntStream.range(0, words)
        .mapToObj(i -> WORDS.get(bits.shiftRight(11 * (words - 1 - i)).intValue() & 2047))
        .toList();
  }

  private static List<String> found(String text) {
    List<String> found = new ArrayList<>();
    SeedPhrases.find(
        text.getBytes(US_ASCII),
        0,
        text.length(),
        (start, end) -> found.add(text.substring(start, end)));
    return found;
  }
}
