package dev.sluice.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.identity.ApiKeys;
import dev.sluice.webhook.MockReceiver;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A gateway with a browser on its console, and a receiver of its webhooks. */
final class ConsoleRig implements AutoCloseable {
  static final String ADMIN = "admin-" + "0123456789abcdef".repeat(2);
  static final String APPROVER = "approver-" + "0123456789abcdef".repeat(2);
  static final String READER = "reader-" + "0123456789abcdef".repeat(2);

  private static final Map<String, String> KEYS =
      Map.of("builder", ApiKeys.generate(), "leaky", ApiKeys.generate(), "odd", ApiKeys.generate());

  final Browser browser = new Browser();
  final Upstream upstream = new Upstream();
  final MockReceiver receiver = new MockReceiver();
  final Gateway gateway =
      Gateway.start(
          upstream.uri(),
          configuration("http://127.0.0.1/"),
          envoy -> Stream.of("prompt", "firm", "watch").forEach(name -> Routes.add(envoy, name)));
  final String console = gateway.admin("/").toString();
  private boolean isUp = true;

  ConsoleRig() {
    // Only now is the admin port known.
    gateway.reconfigure(configuration(console));
    gateway.reloadNow();
  }

  private String configuration(String publicUrl) {
    return """
      admin:
        public_url: %s
        token: %s
        tokens:
          on-call: {token: %s, roles: [approver]}
          wallboard: {token: %s, roles: [reader]}
      webhooks:
        approvers: {url: '%s', secret: '%s', match: [{events: approval}]}
      agents:
        builder: {api_keys: ['%s']}
        leaky: {api_keys: ['%s']}
        odd: {api_keys: ['%s']}
      policies:
        default: {tools: {ask: [deploy]}, approvals: {hold: 2m}, pins: {on_change: withhold}}
        prompt: {extends: default, tools: {ask: ['*']}, approvals: {hold: 0s, timeout: 30m}}
        firm: {extends: strict}
        watch: {mode: monitor}
      """
        .formatted(
            publicUrl,
            ADMIN,
            APPROVER,
            READER,
            receiver.url("approvers"),
            MockReceiver.SECRET,
            ApiKeys.hashOf(KEYS.get("builder")),
            ApiKeys.hashOf(KEYS.get("leaky")),
            ApiKeys.hashOf(KEYS.get("odd")));
  }

  static String[] as(String agent) {
    return new String[] {"Authorization", "Bearer " + KEYS.get(agent)};
  }

  Answer call(String agent, String route, String tool, String text) {
    upstream.reset();
    return new Agent(gateway::uri).post(route, Rpc.call(1, tool, text), as(agent));
  }

  JsonNode api(String path) {
    Answer answer =
        new Agent(gateway::admin).get("/api/v1" + path, "Authorization", "Bearer " + ADMIN);
    assertThat(answer.status()).as(answer.text()).isEqualTo(200);
    return answer.json();
  }

  /** The link in the alert about this tool. */
  String awaitLink(String tool) {
    return await()
        .pollInterval(Duration.ofMillis(20))
        .atMost(Duration.ofMinutes(1))
        .until(
            () ->
                receiver.posts().stream()
                    .map(MockReceiver.Post::json)
                    .filter(alert -> alert.at("/data/tool").asText().equals(tool))
                    .findAny(),
            Optional::isPresent)
        .orElseThrow()
        .path("link")
        .asText();
  }

  void signIn(String token) {
    browser.fill("Admin token", token);
    browser.press("Enter");
  }

  /** Leaves the browser at the sign-in form, before this address. */
  void arriveSignedOut(String address) {
    browser.press("Escape");
    if (browser.count("nav") > 0) {
      browser.click("button", "Sign out");
    }
    browser.open(console + address);
    browser.awaitPage("Sign in");
  }

  void assertNothingWentWrongInTheBrowser() {
    Browser.History history = browser.history();
    assertThat(history.faults()).isEmpty();
    assertThat(history.urls())
        .isNotEmpty()
        .noneMatch(url -> List.of(ADMIN, APPROVER, READER).stream().anyMatch(url::contains));
  }

  void stopSluice() {
    if (isUp) {
      isUp = false;
      gateway.close();
    }
  }

  @Override
  public void close() throws IOException {
    try (upstream;
        receiver;
        browser) {
      stopSluice();
    }
  }
}
