package dev.sluice.scan;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ValueCheckTest {
  private final Random random = new Random(1);

  /** Users' rules can put any check behind any pattern. */
  @ParameterizedTest
  @EnumSource(ValueCheck.class)
  void aCheckJudgesAnyMatchByItsOwnPassageAlone(ValueCheck check) {
    for (int i = 0; i < 500; i++) {
      String text = drawn(i % 2 == 0 ? "0123456789" : "019aAXZ_-.:@= \u00e9", 1 + i % 45);
      byte[] alone = text.getBytes(ISO_8859_1);
      byte[] inside = ("1234567" + text + "@\"kty").getBytes(ISO_8859_1);
      int end = 7 + alone.length;

      assertThat(check.passes(inside, 7, end, 7, end))
          .isEqualTo(check.passes(alone, 0, alone.length, 0, alone.length));
    }
  }

  @Test
  void skippingFindsTheSameRunAsReadingEveryByte() {
    for (int i = 0; i < 2000; i++) {
      String text = drawn("111a", random.nextInt(40));
      int least = 1 + random.nextInt(8);

      assertThat(Alphabet.DIGITS.nextRun(text.getBytes(US_ASCII), 0, text.length(), least))
          .isEqualTo(text.indexOf("1".repeat(least)));
    }
  }

  private String drawn(String alphabet, int length) {
    return random
        .ints(length, 0, alphabet.length())
        .mapToObj(index -> alphabet.substring(index, index + 1))
        .collect(Collectors.joining());
  }
}
