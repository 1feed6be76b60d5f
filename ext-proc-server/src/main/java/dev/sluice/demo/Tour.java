package dev.sluice.demo;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Map;

/** Makes calls to the {@link SampleServer} through a gateway, and prints what comes back. */
public final class Tour {
  /** The policy that the tour shows at work. */
  public static final String CONFIGURATION =
      """
      policies:
        default:
          tools:
            deny: ["delete_*"]
          rate_limits:
            - {per: [agent, tool], limit: 2, window: 1h}
      """;

  // In parts, so that no scanner takes it for real.
  public static final String FAKE_KEY = String.join("", "AK", "IA", "Q3ZT7", "RW2MH", "5KD4PB");

  private static final ObjectMapper JSON = new ObjectMapper();

  private final HttpClient client =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private final URI endpoint;
  private final PrintStream out;
  private int calls;
  private int surprises;

  public Tour(URI endpoint, PrintStream out) {
    this.endpoint = endpoint;
    this.out = out;
  }

  /** Returns whether every call went as its title says. */
  public boolean run() throws IOException, InterruptedException {
    out.println("Envoy and Sluice stand in front of a sample MCP server, with this policy:\n");
    out.print(CONFIGURATION.indent(4));
    Map<String, String> city = Map.of("city", "Oslo");
    call("An ordinary call passes untouched", "get_weather", city, "");
    show(
        "A denied tool and a poisoned one are taken off the list",
        "tools/list",
        JSON.createObjectNode(),
        "tool_poisoning");
    call(
        "A denied tool is blocked",
        "delete_repository",
        Map.of("name", "website"),
        "tool_policy_deny");
    call(
        "A secret on its way out is blocked",
        "send_note",
        Map.of("text", "Use " + FAKE_KEY),
        "dlp_match");
    call("A secret on its way in is redacted", "read_settings", Map.of(), "dlp_match");
    call(
        "An injection in a result is blocked",
        "fetch_page",
        Map.of("page", "opening-hours"),
        "prompt_injection");
    call("The agent carries on", "get_weather", city, "");
    call("A third call is over the rate limit", "get_weather", city, "rate_limit");
    if (surprises > 0) {
      out.println("\n" + surprises + " calls did not go as they should.");
    }
    return surprises == 0;
  }

  private void call(String title, String tool, Map<String, String> arguments, String expected)
      throws IOException, InterruptedException {
    show(
        title,
        "tools/call",
        JSON.createObjectNode().put("name", tool).set("arguments", JSON.valueToTree(arguments)),
        expected);
  }

  private void show(String title, String method, ObjectNode params, String expected)
      throws IOException, InterruptedException {
    JsonNode body =
        JSON.createObjectNode()
            .put("jsonrpc", "2.0")
            .put("id", ++calls)
            .put("method", method)
            .set("params", params);
    HttpRequest request =
        HttpRequest.newBuilder(endpoint)
            .timeout(Duration.ofSeconds(30))
            .header("Content-Type", "application/json")
            .header("Accept", "application/json, text/event-stream")
            .POST(HttpRequest.BodyPublishers.ofString(body.toString()))
            .build();
    HttpResponse<String> response = client.send(request, HttpResponse.BodyHandlers.ofString());
    String reason = response.headers().firstValue("X-Pipelock-Block-Reason").orElse("");
    out.printf(
        "%n%d. %s%n   > %s%n", calls, title, (method + " " + params.path("name").asText()).strip());
    out.printf(
        "   < %d%s%n",
        response.statusCode(), reason.isEmpty() ? "" : ", X-Pipelock-Block-Reason: " + reason);
    out.printf(
        "   < %s%n",
        response.statusCode() == 200
            ? summary(JSON.readTree(response.body()).path("result"))
            : response.body());
    if (response.statusCode() != 200 || !reason.equals(expected)) {
      surprises++;
    }
  }

  private static String summary(JsonNode result) {
    return result.has("tools")
        ? String.join(", ", result.get("tools").findValuesAsText("name"))
        : result.at("/content/0/text").asText().replace('\n', ' ');
  }
}
