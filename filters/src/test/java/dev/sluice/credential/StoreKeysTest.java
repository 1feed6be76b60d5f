package dev.sluice.credential;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;

class StoreKeysTest {
  private final StoreKeys keys = new StoreKeys(List.of(new byte[StoreKeys.KEY_BYTES]));
  private final String sealed = keys.seal("github", "a plain text");

  @Test
  void sameTextIsSealedDifferentlyEachTime() throws Exception {
    assertThat(keys.seal("github", "a plain text")).isNotEqualTo(sealed);
    assertThat(keys.open("github", sealed)).isEqualTo("a plain text");
  }

  @Test
  void textDoesNotOpenUnderAnotherName() {
    assertThatThrownBy(() -> keys.open("wiki", sealed)).hasMessageContaining("another name");
  }

  @Test
  void damagedTextIsRefused() {
    String flipped =
        sealed.substring(0, 30) + (sealed.charAt(30) == 'A' ? 'B' : 'A') + sealed.substring(31);

    for (String damaged : List.of("", "?", sealed.substring(0, 13), sealed + "!", flipped)) {
      assertThatThrownBy(() -> keys.open("github", damaged))
          .isInstanceOf(StoreKeys.UnopenedException.class)
          .hasMessageContaining("damaged");
    }
  }
}
