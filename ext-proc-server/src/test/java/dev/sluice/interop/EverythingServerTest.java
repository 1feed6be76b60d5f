package dev.sluice.interop;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** The official clients talk to server-everything through Envoy and Sluice. */
@ParameterizedClass
@EnumSource(Client.class)
class EverythingServerTest extends ClientContract {
  @AutoClose private static final Server STREAMABLE = Server.everything("streamableHttp");
  @AutoClose private static final Server SSE = Server.everything("sse");

  private static Report report;

  @BeforeParameterizedClassInvocation
  static void runScenario(Client client) {
    // Progress comes twice a second, and the result only after an hour.
    Map<String, Object> anHour = Map.of("duration", 3600, "steps", 7200);
    Scenario scenario = commonSteps().start("long call", "trigger-long-running-operation", anHour);
    report = Traffic.throughSluice(client, client.usesSse() ? SSE : STREAMABLE, scenario);
  }

  @Override
  Report report() {
    return report;
  }

  @Test
  void getsProgressBeforeThereIsAResult() {
    assertThat(report.result("long call")).isEmpty();
    assertThat(report.all("long call", "progress"))
        .extracting(progress -> progress.get("progress").asInt())
        .contains(1);
  }
}
