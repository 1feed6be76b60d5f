package dev.sluice.config;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShownTest {
  @ParameterizedTest
  @CsvSource({
    "https://h/p?word, https://h/p?[REDACTED]",
    "https://h/p?a=word, https://h/p?[REDACTED]",
    "https://me:word@h/p, https://[REDACTED]@h/p",
    "https://h/@me, https://h/@me"
  })
  void urlShowsNeitherItsQueryNorItsLogin(String written, String shown) {
    assertThat(Shown.text(written).asText()).isEqualTo(shown);
  }
}
