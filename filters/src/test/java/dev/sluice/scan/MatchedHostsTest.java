package dev.sluice.scan;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.address.Host;
import dev.sluice.address.Scope;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class MatchedHostsTest {
  private final List<String> parsed = new ArrayList<>();
  private final MatchedHosts hosts =
      new MatchedHosts(
          authority -> {
            parsed.add(authority);
            return Host.afterScheme(authority);
          });

  private List<Scope> scopes(byte[] text, int end) {
    return hosts.in(text, 0, text.length, 0, end).stream().map(Host::scope).toList();
  }

  @Test
  void hostIsParsedOnceForAllRulesAndAllUrlsInARow() {
    for (int page = 0; page < 100; page++) {
      assertThat(scopes(("https://a.example/" + page).getBytes(UTF_8), 17))
          .containsExactly(Scope.PUBLIC);
    }

    assertThat(parsed).containsExactly("//a.example");
  }

  @Test
  void reusedBufferIsReadAgain() {
    byte[] buffer = "http://11.0.0.1/".getBytes(UTF_8);
    assertThat(scopes(buffer, 15)).containsExactly(Scope.PUBLIC);

    buffer[8] = '0';

    assertThat(scopes(buffer, 15)).containsExactly(Scope.PRIVATE);
  }

  @Test
  void sameMatchThatGoesOnDifferentlyIsReadAgain() {
    assertThat(scopes("http://a/".getBytes(UTF_8), 8)).containsExactly(Scope.PUBLIC);
    assertThat(scopes("http://a(@10.0.0.1/".getBytes(UTF_8), 8)).contains(Scope.PRIVATE);
  }
}
