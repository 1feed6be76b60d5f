package dev.sluice.interop;

import static dev.sluice.interop.Traffic.INJECTION;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** The official clients talk to our sample server through Envoy and Sluice. */
@ParameterizedClass
@EnumSource(Client.class)
class SampleServerTest extends ClientContract {
  @AutoClose private static final Server SERVER = Server.sample();

  private static Report report;

  @BeforeParameterizedClassInvocation
  static void runScenario(Client client) {
    Map<String, Object> key = Map.of("key", client.name());
    Scenario scenario =
        commonSteps()
            .call("injection in progress", "announce", Map.of("message", INJECTION))
            .call("mirrored", "show-mirrored-header", Map.of("city", "Oslo"))
            .call("mirrored in base64", "show-mirrored-header", Map.of("city", "Tromsø"))
            .start("hold", "hold", key)
            .call("release", "release", key)
            .finish("released");
    report = Traffic.throughSluice(client, SERVER, scenario);
  }

  @Override
  Report report() {
    return report;
  }

  @Test
  void speaksTheStatelessRevisionIfItPrefersIt() {
    String version = report.result("connect").path("protocolVersion").asText();

    assertThat(version.equals("2026-07-28")).as(version).isEqualTo(client.prefersStateless());
  }

  /** The server ends the call only after the client, having seen progress, has released it. */
  @Test
  void getsProgressAsItIsSent() {
    assertThat(report.all("hold", "progress"))
        .extracting(progress -> progress.get("message").asText())
        .containsExactly("waiting");
    assertThat(report.text("released")).isEqualTo("released");
  }

  @Test
  void listsPastAPageThatLostItsDeniedAndPoisonedTools() {
    assertThat(report.toolNames("list"))
        .containsExactly(
            "echo",
            "get-sum",
            "get-env",
            "trigger-sampling-request",
            "hold",
            "release",
            "announce",
            "show-mirrored-header");
  }

  @Test
  void acceptsARedactedResultUnderItsOutputSchema() {
    JsonNode settings = report.result("secret in result").path("structuredContent");

    assertThat(settings.path("REGION").asText()).isEqualTo(Server.REGION);
    assertThat(settings.path("DEPLOY_TOKEN").asText()).containsIgnoringCase("redacted");
  }

  @Test
  void getsALogMessageInPlaceOfABlockedNotification() {
    assertThat(report.all("injection in progress", "progress")).isEmpty();
    assertThat(report.all("logs", "log")).asString().contains("prompt_injection");
    assertThat(report.text("injection in progress")).isEqualTo("announced");
  }

  @Test
  void mirroredHeadersReachTheServer() {
    List<String> sent =
        client.prefersStateless()
            ? List.of("Oslo", "=?base64?VHJvbXPDuA==?=")
            : List.of("absent", "absent");

    assertThat(List.of(report.text("mirrored"), report.text("mirrored in base64"))).isEqualTo(sent);
  }
}
