package dev.sluice.admin;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.net.InetAddresses;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The addresses here are only values; nothing connects to them. */
class DoorTest {
  private static final String SHORT = "open-sesame";
  private static final String LONG = "0123456789abcdef".repeat(2);
  private static final String DULL = "ab".repeat(20);
  private static final String HERE = "192.0.2.1";
  private static final List<Grant> GRANTS =
      Stream.of(SHORT, LONG, DULL, "clé\n").map(Grant::ofAdmin).toList();

  private Instant now = Instant.parse("2026-01-01T00:00:00Z");
  private final Door door = new Door(() -> now);

  @Test
  void onceTheLimitIsReachedARightGuessLooksLikeAWrongOne() {
    guess(HERE, FailedAttempts.MOST_FROM_ONE);

    assertThat(List.of(status(HERE, SHORT), status(HERE, DULL), status(HERE, "wrong")))
        .containsOnly(429);
    assertThat(status(HERE, LONG)).isEqualTo(200);
    assertThat(status("192.0.2.2", SHORT)).isEqualTo(200);
  }

  @Test
  void limitEndsAMinuteAfterTheFirstFailureHoweverManyFollow() {
    guess(HERE, FailedAttempts.MOST_FROM_ONE);
    now = now.plusSeconds(59);
    assertThat(status(HERE, "wrong")).isEqualTo(429);

    now = now.plusSeconds(1);

    assertThat(status(HERE, SHORT)).isEqualTo(200);
  }

  @Test
  void holderOfOneTokenCannotClearItsCountWithIt() {
    guess(HERE, FailedAttempts.MOST_FROM_ONE - 1);
    assertThat(List.of(status(HERE, SHORT), status(HERE, LONG))).containsOnly(200);
    guess(HERE, 1);

    assertThat(status(HERE, "wrong")).isEqualTo(429);
  }

  @Test
  void manyAddressesShareOneTotal() {
    IntStream.range(0, FailedAttempts.MOST_IN_ALL).forEach(i -> guess("198.51.100." + i, 1));

    assertThat(status(HERE, SHORT)).isEqualTo(429);
    assertThat(status(HERE, LONG)).isEqualTo(200);
  }

  @Test
  void oneAddressCannotSpendTheTotal() {
    IntStream.range(0, 2 * FailedAttempts.MOST_IN_ALL).forEach(i -> status(HERE, "wrong"));

    assertThat(status("192.0.2.2", SHORT)).isEqualTo(200);
  }

  @Test
  void ipv6NetworkCountsAsOneAddress() {
    IntStream.range(0, FailedAttempts.MOST_FROM_ONE).forEach(i -> guess("2001:db8::" + i, 1));

    assertThat(status("2001:db8::ffff", "wrong")).isEqualTo(429);
    assertThat(status("2001:db8:0:1::1", "wrong")).isEqualTo(401);
  }

  @Test
  void requestWithNoTokenIsNoGuess() {
    IntStream.range(0, FailedAttempts.MOST_IN_ALL).forEach(i -> status(HERE, null));

    assertThat(status(HERE, SHORT)).isEqualTo(200);
  }

  @Test
  void tokenIsComparedAsUtf8WithoutTheSpaceAroundIt() {
    assertThat(status(HERE, new String(" clé".getBytes(UTF_8), ISO_8859_1))).isEqualTo(200);
  }

  private void guess(String address, int times) {
    for (int i = 0; i < times; i++) {
      assertThat(status(address, "wrong")).isEqualTo(401);
    }
  }

  private int status(String address, String token) {
    try {
      door.admit(
          GRANTS, token == null ? null : "bearer " + token, InetAddresses.forString(address));
      return 200;
    } catch (ApiException e) {
      return e.status();
    }
  }
}
