package dev.sluice.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.cli.Run;
import io.modelcontextprotocol.client.McpClient;
import io.modelcontextprotocol.client.McpSyncClient;
import io.modelcontextprotocol.client.transport.HttpClientStreamableHttpTransport;
import io.modelcontextprotocol.spec.McpSchema.CallToolRequest;
import io.modelcontextprotocol.spec.McpSchema.CallToolResult;
import io.modelcontextprotocol.spec.McpSchema.TextContent;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpRequest;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;

@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ApprovalsTest {
  @AutoClose
  private final Replicas replicas =
      new Replicas(
          """
          policies:
            default: {tools: {ask: ["deploy*"]}}
            prompt:
              extends: default
              detection: {secrets: {request: ask}}
              approvals: {hold: 0s, http: [{methods: DELETE}]}
            streamed: {extends: prompt}
            brief: {extends: default, approvals: {timeout: 1s}}
          """,
          envoy -> {
            // Clients know both replicas by one name, as they would behind a load balancer.
            envoy.withObject(Gateway.HTTP).put("strip_any_host_port", true);
            List.of("prompt", "brief").forEach(name -> Routes.add(envoy, name));
            Routes.processingMode(envoy, "streamed").put("request_body_mode", "STREAMED");
          });

  private final Agent first = new Agent(replicas.first::uri);
  private final Agent second = new Agent(replicas.second::uri);

  @AutoClose("shutdownNow")
  private final ExecutorService threads = Executors.newCachedThreadPool();

  @BeforeEach
  void forgetEarlierTraffic() {
    replicas.upstream.reset();
  }

  @Test
  void realClientsHeldCallIsApprovedOnTheOtherReplicaAndCompletes() throws Exception {
    String origin = replicas.first.uri("/").toString();
    try (McpSyncClient client =
        McpClient.sync(HttpClientStreamableHttpTransport.builder(origin).build())
            .requestTimeout(Duration.ofSeconds(60))
            .build()) {
      replicas.upstream.script(
          exchange -> {
            String result = exchange.getRequestMethod().equals("POST") ? answerToLatestPost() : "";
            int status =
                !result.isEmpty() ? 200 : exchange.getRequestMethod().equals("GET") ? 405 : 202;
            Upstream.begin(
                exchange, status, result.isEmpty() ? "" : Upstream.JSON, result.isEmpty() ? -1 : 0);
            exchange.getResponseBody().write(result.getBytes(UTF_8));
          });
      client.initialize();
      CompletableFuture<CallToolResult> call =
          CompletableFuture.supplyAsync(
              () ->
                  client.callTool(
                      CallToolRequest.builder("deploy_web")
                          .arguments(Map.of("env", "prod"))
                          .build()),
              threads);

      String id = awaitPending("deploy_web");
      assertThat(approvals("list").out())
          .containsPattern(id + " +pending +127.0.0.1 .* deploy_web");
      assertThat(approvals("show", id).out())
          .contains("arguments:   {\"env\":\"prod\"}", "tools.ask");
      assertThat(replicas.upstream.received())
          .noneMatch(each -> each.text().contains("deploy_web"));
      assertThat(approvals("approve", id).out()).isEqualTo(id + " is approved\n");

      assertThat(((TextContent) call.get().content().get(0)).text()).isEqualTo("deployed");
      awaitLogged("approval " + id + " was given by admin");
    }
  }

  private String answerToLatestPost() {
    JsonNode request =
        Rpc.parse(
            replicas.upstream.received().stream()
                .map(Upstream.Received::text)
                .filter(text -> !text.isEmpty())
                .reduce((earlier, later) -> later)
                .orElseThrow());
    return switch (request.path("method").asText()) {
      case "initialize" ->
          Rpc.response(
              request.get("id"),
              Rpc.json(
                  "{'protocolVersion':'2025-06-18','capabilities':{'tools':{}},'serverInfo':{'name':'s','version':'1'}}"));
      case "tools/call" -> Rpc.result(request.get("id"), "deployed");
      default -> "";
    };
  }

  @Test
  void neitherADenialNorATimeoutReachesTheUpstream() {
    var denied = CompletableFuture.supplyAsync(() -> first.post(Rpc.call("deploy_db")), threads);
    var late =
        CompletableFuture.supplyAsync(() -> first.post("/brief", Rpc.call("deploy_late")), threads);

    assertThat(approvals("deny", awaitPending("deploy_db")).exit()).isZero();

    assertThat(denied.join().reason()).isEqualTo("tool_policy_deny");
    assertThat(denied.join().text()).contains("was denied by an approver");
    assertThat(late.join().text()).contains("nobody answered in time");
    assertThat(replicas.upstream.begun()).isEmpty();
  }

  @Test
  void retryAfterApprovalPassesOnceAndAChangedArgumentDoesNot() {
    Answer pending = first.post("/prompt", Rpc.call(7, "send", "key " + Rpc.SECRET));
    assertThat(pending.header(Answer.REASON + "-Retry")).isEqualTo("transient");
    assertThat(pending.header("Retry-After")).isEqualTo("5");
    String id = idIn(pending);
    assertThat(approvals("show", id, "--json").out())
        .contains("key [REDACTED:")
        .doesNotContain(Rpc.SECRET);
    assertThat(approvals("approve", id).exit()).isZero();

    assertThat(idIn(first.post("/prompt", Rpc.call(1, "send", "Key " + Rpc.SECRET))))
        .isNotEqualTo(id);
    assertThat(replicas.upstream.begun()).isEmpty();

    String retry = Rpc.call(1, "send", "key " + Rpc.SECRET);
    assertThat(second.post("/prompt", retry).text()).contains("fine");
    assertThat(idIn(first.post("/prompt", retry))).isNotEqualTo(id);
    assertThat(replicas.upstream.only().text()).isEqualTo(retry);
  }

  @Test
  void clientThatHangsUpDoesNotSpendTheApproval() throws IOException {
    String call = Rpc.call("deploy_cache");
    URI gateway = replicas.first.uri("/mcp");
    String id;
    try (Socket client = new Socket(gateway.getHost(), gateway.getPort())) {
      String head =
          "POST /mcp HTTP/1.1\r\nHost: %s\r\nContent-Type: application/json\r\nContent-Length: %d\r\n\r\n";
      client
          .getOutputStream()
          .write((head.formatted(gateway.getAuthority(), call.length()) + call).getBytes(UTF_8));
      id = awaitPending("deploy_cache");
    }
    awaitLogged("the call ended while it waited for approval");
    assertThat(approvals("approve", id).exit()).isZero();

    assertThat(approvals("list", "--state", "approved").out()).contains(id);
    assertThat(replicas.upstream.begun()).isEmpty();
    assertThat(second.post(call).text()).contains("fine");
  }

  @Test
  void httpRequestWithoutABodyNeedsApprovalToo() {
    Answer pending = first.send(first.request("/prompt/items/7").DELETE());
    assertThat(pending.status()).isEqualTo(403);
    assertThat(replicas.upstream.begun()).isEmpty();
    assertThat(approvals("approve", idIn(pending)).exit()).isZero();

    assertThat(first.send(first.request("/prompt/items/7").DELETE()).status()).isEqualTo(200);
    assertThat(replicas.upstream.only().path()).isEqualTo("/prompt/items/7");
  }

  @Test
  void requestWhoseHeadersCannotBeHeldIsRefusedBeforeTheyLeave() {
    var delete =
        first
            .request("/streamed/items/7")
            .method("DELETE", HttpRequest.BodyPublishers.ofString(Rpc.call("read")));

    assertThat(first.send(delete).reason()).isEqualTo("not_enabled");
    assertThat(replicas.upstream.begun()).isEmpty();
  }

  @Test
  void holdOutlastsEnvoysMessageTimeoutAndIsNotCountedAsLatency() {
    try (Gateway hasty =
        Gateway.start(
            replicas.upstream.uri(),
            "policies: {default: {tools: {ask: [deploy]}, approvals: {hold: 3s}}}",
            envoy -> envoy.withObject(Gateway.EXT_PROC).put("message_timeout", "2s"))) {
      assertThat(new Agent(hasty::uri).post(Rpc.call("deploy")).text()).contains("is pending");
      assertThat(new Agent(hasty::admin).get("/metrics").text())
          .doesNotContain("sluice_processing_seconds_count{direction=\"request\"} 1");
      new Agent(hasty::uri).post(Rpc.call("read"));
      assertThat(new Agent(hasty::admin).get("/metrics").text())
          .contains("sluice_processing_seconds_count{direction=\"request\"} 1");
    }
  }

  @Test
  void commandsSayWhatIsWrong() {
    String id =
        idIn(second.post("/prompt", Rpc.call(1, "deploy_big", "lorem ipsum ".repeat(1000))));

    assertThat(approvals("show", id).out()).contains("THIS IS ONLY A PART");
    assertThat(approvals("approve", id).err()).contains("--accept-partial", "(409)");
    assertThat(approvals("list", "--state", "open").exit()).isEqualTo(2);
    assertThat(approvals("show", "unknown").err()).contains("no approval with this id (404)");
  }

  private Run approvals(String... arguments) {
    String[] all = new String[arguments.length + 1];
    all[0] = "approvals";
    System.arraycopy(arguments, 0, all, 1, arguments.length);
    return Replicas.command(replicas.second, all);
  }

  private String awaitPending(String tool) {
    Agent admin = new Agent(replicas.second::admin);
    return await()
        .atMost(Duration.ofSeconds(40))
        .until(
            () ->
                admin
                    .get("/api/v1/approvals", "Authorization", "Bearer " + Replicas.TOKEN)
                    .json()
                    .path("approvals")
                    .valueStream()
                    .filter(approval -> approval.path("tool").asText().equals(tool))
                    .findAny(),
            found -> found.isPresent())
        .orElseThrow()
        .path("id")
        .asText();
  }

  private void awaitLogged(String text) {
    await()
        .until(() -> replicas.first.decisionLog().stream().anyMatch(line -> line.contains(text)));
  }

  private static String idIn(Answer pending) {
    assertThat(pending.text()).contains("is pending");
    return Pattern.compile("approval (\\w+) is pending")
        .matcher(pending.text())
        .results()
        .findFirst()
        .orElseThrow()
        .group(1);
  }
}
