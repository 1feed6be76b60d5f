package dev.sluice.interop;

import static dev.sluice.interop.Traffic.INJECTION;
import static dev.sluice.interop.Traffic.SECRET;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;

/**
 * What holds for every official client with any server. A subclass runs one scenario for each
 * client, on one connection, and the tests read its report.
 */
abstract class ClientContract {
  private static final String GREETING = "Grüße, 世界 🌊\n\ndata: \"not an event\"";

  @Parameter Client client;

  abstract Report report();

  static Scenario commonSteps() {
    return new Scenario()
        .list("list")
        .echo("echo", GREETING)
        .sample("sampling", "Name a colour.", "Teal")
        .call("secret in result", "get-env", Map.of())
        .echo("injection in result", INJECTION)
        .prompt("injection in prompt", INJECTION)
        .sample("injection in sampling request", INJECTION, "Teal")
        .sample("secret in sampling answer", "Name a colour.", SECRET)
        .echo("afterwards", "still here");
  }

  @Test
  void listsToolsWithoutTheDeniedOne() {
    assertThat(report().toolNames("list"))
        .contains("echo", "get-sum", "trigger-sampling-request")
        .doesNotContain("get-tiny-image");
  }

  @Test
  void callsATool() {
    assertThat(report().text("echo")).isEqualTo("Echo: " + GREETING);
  }

  @Test
  void answersASamplingRequest() {
    assertThat(report().all("sampling", "sampled"))
        .singleElement()
        .asString()
        .contains("Name a colour.");
    assertThat(report().text("sampling")).contains("Teal");
  }

  @Test
  void getsAResultWithItsSecretRedacted() {
    assertThat(report().text("secret in result")).contains("DEPLOY_TOKEN", Server.REGION);
    assertThat(report().toString()).doesNotContain(Server.DEPLOY_TOKEN);
  }

  @Test
  void getsABlockedResultAsAToolError() {
    assertThat(report().blockedToolReason("injection in result")).isEqualTo("prompt_injection");
  }

  @Test
  void getsABlockedPromptAsAProtocolError() {
    assertThat(report().blockedRequestReason("injection in prompt")).isEqualTo("prompt_injection");
  }

  @Test
  void blockedSamplingRequestEndsTheCallWithoutReachingTheModel() {
    String step = "injection in sampling request";

    assertThat(report().all(step, "sampled")).isEmpty();
    assertThat(report().result(step).path("isError").asBoolean()).isTrue();
  }

  /** The server would repeat an answer that reached it. */
  @Test
  void blockedSamplingAnswerEndsTheCall() {
    String step = "secret in sampling answer";
    JsonNode result = report().result(step);

    assertThat(report().all(step, "sampled")).hasSize(1);
    assertThat(result.path("isError").asBoolean()).isTrue();
    assertThat(result.toString()).contains("dlp_match").doesNotContain(SECRET);
  }

  @Test
  void neverSeesTheInjection() {
    assertThat(report().toString()).doesNotContain(INJECTION);
  }

  @Test
  void carriesOnAfterBlockedResponses() {
    assertThat(report().text("afterwards")).isEqualTo("Echo: still here");
  }
}
