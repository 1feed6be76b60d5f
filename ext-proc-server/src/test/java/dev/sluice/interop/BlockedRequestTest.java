package dev.sluice.interop;

import static dev.sluice.interop.Traffic.SECRET;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * The official clients carry on after Sluice has blocked what they sent. The server is
 * server-everything, or the sample server for a client that speaks 2026-07-28.
 */
@ParameterizedClass
@EnumSource(Client.class)
class BlockedRequestTest {
  @AutoClose private static final Server STREAMABLE = Server.everything("streamableHttp");
  @AutoClose private static final Server SSE = Server.everything("sse");
  @AutoClose private static final Server STATELESS = Server.sample();

  private static Report report;

  @Parameter Client client;

  @BeforeParameterizedClassInvocation
  static void runScenario(Client client) {
    Map<String, Object> terms = Map.of("a", 2, "b", 3);
    Scenario scenario =
        new Scenario()
            .list("list")
            .call("denied tool", "get-tiny-image", Map.of())
            .echo("secret in call", SECRET)
            .prompt("secret in prompt", SECRET)
            .call("first sum", "get-sum", terms)
            .call("second sum", "get-sum", terms)
            .call("third sum", "get-sum", terms)
            .echo("afterwards", "still here");
    Server server = client.usesSse() ? SSE : client.prefersStateless() ? STATELESS : STREAMABLE;
    report = Traffic.throughSluice(client, server, scenario);
  }

  @Test
  void callOfADeniedToolIsBlocked() {
    assertCallBlocked("denied tool", "tool_policy_deny");
  }

  @Test
  void callWithASecretIsBlocked() {
    assertCallBlocked("secret in call", "dlp_match");
  }

  @Test
  void callPastTheRateLimitIsBlocked() {
    assertThat(report.text("first sum")).contains("5");
    assertThat(report.text("second sum")).contains("5");
    assertCallBlocked("third sum", "rate_limit");
  }

  @Test
  void otherRequestWithASecretIsBlocked() {
    if (getsAFailedPost()) {
      assertRefused("secret in prompt", "dlp_match");
    } else {
      assertThat(report.blockedRequestReason("secret in prompt")).isEqualTo("dlp_match");
    }
  }

  @Test
  void carriesOnAfterBlockedRequests() {
    assertThat(report.text("afterwards")).isEqualTo("Echo: still here");
  }

  private void assertCallBlocked(String step, String reason) {
    if (getsAFailedPost()) {
      assertRefused(step, reason);
    } else {
      assertThat(report.blockedToolReason(step)).isEqualTo(reason);
    }
  }

  /** The Python clients would not survive one, so their answers come by the GET stream. */
  private boolean getsAFailedPost() {
    return client.usesSse() && client != Client.PYTHON_1_SSE && client != Client.PYTHON_2_SSE;
  }

  /** On the 2024 transport the POST itself fails, and the client passes its body on as text. */
  private static void assertRefused(String step, String reason) {
    assertThat(report.error(step).path("message").asText()).contains(reason);
  }
}
