package dev.sluice.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.sluice.demo.Showcase;
import dev.sluice.testkit.Checkout;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What {@code demo --keep} tells its user to try is there, by the address and tokens it prints. */
class ShowcaseTest {
  private static final HttpClient CLIENT = HttpClient.newHttpClient();

  private static Showcase showcase;

  @BeforeAll
  static void start(@TempDir Path folder) throws Exception {
    showcase = Showcase.start(folder, Checkout.tool("envoy").toString());
  }

  @AfterAll
  static void stop() throws Exception {
    showcase.close();
    assertThat(showcase.envoyExit().join()).isZero();
  }

  @Test
  void callWaitsForTheApprover() {
    await()
        .untilAsserted(
            () ->
                assertThat(get("Approver", "approvals").findValuesAsText("tool"))
                    .containsExactly("deploy_service"));
  }

  @Test
  void falseAlarmIsBlockedAndMonitoredCallWouldHaveBeen() {
    await()
        .untilAsserted(
            () -> {
              assertThat(get("Reader", "logs?action=block&route=code").findValuesAsText("tool"))
                  .contains("add_doc_example");
              assertThat(
                      get("Reader", "logs?action=block&route=wiki").findValuesAsText("monitored"))
                  .containsOnly("true");
            });
  }

  @Test
  void changedToolHoldsAnInvisibleCharacter() throws Exception {
    JsonNode changes = get("Reader", "pins/diff");

    assertThat(changes.findValuesAsText("tool")).containsExactly("translate");
    assertThat(changes.findValue("after").asText()).contains("\\u200b");
  }

  @Test
  void onlyTheLeakingAgentIsQuarantined() {
    await()
        .untilAsserted(
            () ->
                assertThat(get("Admin", "sessions?tier=hard").findValuesAsText("key"))
                    .containsExactly("price-scraper"));
  }

  private static JsonNode get(String role, String route) throws Exception {
    HttpRequest request =
        HttpRequest.newBuilder(URI.create(printed("Console") + "api/v1/" + route))
            .header("Authorization", "Bearer " + printed(role + " token"))
            .build();
    HttpResponse<String> answer = CLIENT.send(request, HttpResponse.BodyHandlers.ofString());
    assertThat(answer.statusCode()).as(answer.body()).isEqualTo(200);
    return new ObjectMapper().readTree(answer.body());
  }

  private static String printed(String name) {
    Matcher line = Pattern.compile(name + " +(\\S+)").matcher(showcase.directions());
    assertThat(line.find()).as(name).isTrue();
    return line.group(1);
  }
}
