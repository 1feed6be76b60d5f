package dev.sluice.e2e;

import static dev.sluice.e2e.Rpc.INJECTION;
import static dev.sluice.e2e.Rpc.SECRET;
import static dev.sluice.e2e.Rpc.call;
import static dev.sluice.e2e.Rpc.event;
import static dev.sluice.e2e.Rpc.json;
import static dev.sluice.e2e.Rpc.progress;
import static dev.sluice.e2e.Rpc.result;
import static dev.sluice.e2e.Upstream.JSON;
import static dev.sluice.e2e.Upstream.SSE;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.testkit.Compress;
import dev.sluice.testkit.Loopback;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** One table of calls, through Envoy and through both ways of the Kong plugin, to one Sluice. */
class KongParityTest extends ThroughEnvoy {
  private static final List<String> ROUTES =
      List.of("mcp", "watch", "small", "errors", "statuses", "limited", "mapped", "redacting");
  private static final Map<String, String> NAMED = Map.of("named", "statuses", "lost", "missing");
  private static final Set<String> COMPARED =
      Set.of("content-type", "content-encoding", "mcp-session-id", "retry-after", "x-own");
  private static final String[] GZIP = {"Content-Encoding", "gzip"};
  private static final String[] FORGED = {Answer.REASON, "forged", "X-Pipelock-Other", "forged"};
  private static final String READ = call("read");
  private static final String DELETE = call("delete_all");
  private static final String LARGE = "plain words ".repeat(100_000);

  private final int port = Loopback.freePort();
  private KongStandIn buffering;
  private KongStandIn relaying;

  /** A call, and the status, the reason and the number of requests to the server that it makes. */
  record Row(
      String name, String expected, Function<Agent, Answer> call, Consumer<Upstream> server) {
    Row from(Consumer<Upstream> other) {
      return new Row(name, expected, call, other);
    }

    Row answered(String body, String... headers) {
      return from(server -> server.answer(200, JSON, body, headers));
    }

    Row streamed(String... events) {
      return from(server -> server.answer(200, SSE, String.join("", events)));
    }

    @Override
    public String toString() {
      return name;
    }
  }

  /** All that a client and a server can tell, but for ids and the clock. */
  record Seen(int status, Map<String, String> headers, String body, List<String> atServer) {}

  @Override
  String policies() {
    return KongStandIn.inspectionOn(port)
        + """
        routes: {mapped: errors}
        policies:
          default: {tools: {deny: ['delete_*']}, first_event_wait: 1m}
          watch: {extends: default, mode: monitor}
          small: {limits: {max_message_size: 1KiB}}
          errors: {extends: default, block_style: jsonrpc_error}
          statuses: {extends: default, block_style: http_status}
          redacting: {detection: {secrets: redact}}
          limited: {rate_limits: [{per: [agent], limit: 1, window: 1h}]}
        """;
  }

  @Override
  void configure(ObjectNode envoy) {
    ROUTES.forEach(name -> Routes.add(envoy, name));
    NAMED.forEach(
        (name, policy) ->
            Routes.add(envoy, name)
                .withObject("/metadata/filter_metadata/sluice")
                .put("policy", policy));
  }

  @BeforeAll
  void startKong() throws IOException {
    buffering = kong(false);
    relaying = kong(true);
    assertThat(relaying.agent.post("/limited", READ).reason()).isEmpty();
  }

  private KongStandIn kong(boolean relay) throws IOException {
    KongStandIn kong = new KongStandIn(upstream.uri());
    ROUTES.forEach(name -> kong.route(name, port, relay));
    NAMED.forEach(
        (name, policy) ->
            kong.route(name, port, relay).withObject("/config").put("policy", policy));
    kong.start();
    return kong;
  }

  @AfterAll
  void stopKong() {
    String log = buffering.log() + relaying.log();
    buffering.close();
    relaying.close();
    assertThat(log).doesNotContain("[error]", "[alert]");
  }

  static Stream<Row> table() {
    String list = Rpc.request(1, "tools/list", "{}");
    String tools =
        Rpc.response(
            1, json("{'tools':[{'name':'a'},{'name':'b','description':'" + INJECTION + "'}]}"));
    String leak = call(1, "read", SECRET);
    String injected = result(1, INJECTION);
    return Stream.of(
        post("allowed", "200  1", "/mcp?a=b%20c", READ, "X-Own", "1")
            .answered(result(1, "é"), "Mcp-Session-Id", "s1"),
        post("allowed, large", "200  1", "/mcp", call(1, "read", LARGE)).answered(result(1, LARGE)),
        post("allowed, SSE", "200  1", "/mcp", READ)
            .streamed(": hi\n\n", event(progress("half")), event(result(1, "ok"))),
        post("notification", "202  1", "/mcp", Rpc.notification("notifications/initialized", "{}"))
            .from(server -> server.answer(202, "", "")),
        post("server's error page", "500  1", "/mcp", READ)
            .from(server -> server.answer(500, "text/plain", "out of order")),
        row("GET", "200  1", agent -> agent.get("/mcp/about", "Accept", JSON)).answered("{}"),
        row("DELETE", "204  1", agent -> agent.send(agent.request("/mcp").DELETE()))
            .from(server -> server.answer(204, "", "")),
        row(
                "HEAD",
                "200  1",
                agent ->
                    agent.send(
                        agent.request("/mcp").method("HEAD", HttpRequest.BodyPublishers.noBody())))
            .answered(""),
        row("chunked request", "200  1", agent -> agent.postChunked("/mcp", READ)),
        post("denied", "200 tool_policy_deny 0", "/mcp", DELETE),
        post(
            "denied in a batch",
            "200 tool_policy_deny 0",
            "/mcp",
            "[" + call(2, "read", "") + "," + DELETE + "]"),
        post("secret", "200 dlp_match 0", "/mcp", leak),
        post("redacted request", "200 dlp_match 1", "/redacting", leak),
        post("redacted response", "200 dlp_match 1", "/mcp", READ)
            .answered(result(1, "key " + SECRET)),
        post("removed tool", "200 tool_poisoning 1", "/mcp", list).answered(tools),
        post("injection in JSON", "200 prompt_injection 1", "/mcp", READ).answered(injected),
        post("injection in SSE", "200 prompt_injection 1", "/mcp", READ).streamed(event(injected)),
        post("injection in chunked SSE", "200 prompt_injection 1", "/mcp", READ)
            .from(server -> server.stream(SSE, "data: ", injected, "\n\n")),
        post("rate limit", "200 rate_limit 0", "/limited", READ),
        post("malformed request", "400 parse_error 0", "/mcp", "{\"jsonrpc\":"),
        post("malformed response", "200 parse_error 1", "/mcp", READ).answered("{\"result\":"),
        post(
            "oversized request",
            "413 data_budget 0",
            "/small",
            call(1, "read", "x".repeat(20_000))),
        row(
            "oversized chunked request",
            "413 data_budget 0",
            agent -> agent.postChunked("/small", call(1, "read", LARGE))),
        post("oversized response", "200 response_size 1", "/small", READ)
            .answered(result(1, LARGE), "Mcp-Session-Id", "s1", "X-Own", "1"),
        row("compressed request", "200  1", agent -> agent.post("/mcp", gzip(READ), GZIP)),
        row("compressed secret", "200 dlp_match 0", agent -> agent.post("/mcp", gzip(leak), GZIP)),
        row(
            "compressed, redacted request",
            "200 dlp_match 1",
            agent -> agent.post("/redacting", gzip(leak), GZIP)),
        post("compressed response", "200  1", "/mcp", READ)
            .from(server -> server.answer(200, JSON, gzip(result(1, "ok")), GZIP)),
        post("compressed injection", "200 prompt_injection 1", "/mcp", READ)
            .from(server -> server.answer(200, JSON, gzip(injected), GZIP)),
        post("compressed SSE", "200  1", "/mcp", READ)
            .from(server -> server.answer(200, SSE, gzip(event(result(1, "ok"))), GZIP)),
        post("forged headers", "200  1", "/mcp", READ, FORGED).answered(result(1, "ok"), FORGED),
        post("forged headers on a block", "200 prompt_injection 1", "/mcp", READ)
            .answered(injected, FORGED),
        post("monitor mode", "200  1", "/watch", DELETE, FORGED).answered(injected, FORGED),
        post("policy by routes", "200 tool_policy_deny 0", "/mapped", DELETE),
        post("policy by setting", "403 tool_policy_deny 0", "/named", DELETE),
        post("unknown policy", "200 not_enabled 0", "/lost", READ),
        post("jsonrpc_error", "200 tool_policy_deny 0", "/errors", DELETE),
        post("jsonrpc_error for a response", "200 prompt_injection 1", "/errors", READ)
            .answered(injected),
        post("http_status", "403 tool_policy_deny 0", "/statuses", DELETE),
        post("http_status for a response", "403 prompt_injection 1", "/statuses", READ)
            .answered(injected),
        post("http_status for SSE", "403 prompt_injection 1", "/statuses", READ)
            .streamed(event(injected)));
  }

  @ParameterizedTest
  @MethodSource("table")
  void callGetsTheSameAnswerThroughEnvoyAndKong(Row row) {
    Seen envoy = send(row, agent);

    String reason = envoy.headers().getOrDefault("x-pipelock-block-reason", "");
    assertThat(envoy.status() + " " + reason + " " + envoy.atServer().size())
        .isEqualTo(row.expected());
    assertThat(envoy.toString()).doesNotContain("forged", SECRET);
    assertThat(send(row, buffering.agent)).as("buffering").isEqualTo(envoy);
    assertThat(send(row, relaying.agent)).as("relaying").isEqualTo(envoy);
  }

  @Test
  void decisionIsLoggedAndCountedAsEnvoysAre() {
    ObjectNode envoy = (ObjectNode) logged(agent.post("/errors", call("delete_one")));
    String before = metrics();

    ObjectNode kong = (ObjectNode) logged(buffering.agent.post("/errors", call("delete_one")));

    assertThat(kong.get("server").asText()).isEqualTo("tools");
    List<String> own = List.of("time", "receipt", "request_id", "server");
    assertThat(kong.remove(own)).isEqualTo(envoy.remove(own));
    assertThat(blocksIn(metrics())).isEqualTo(blocksIn(before) + 1);
  }

  private static double blocksIn(String metrics) {
    return metrics
        .lines()
        .filter(line -> line.startsWith("sluice_decisions_total{action=\"block\""))
        .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' '))))
        .sum();
  }

  private Seen send(Row row, Agent through) {
    upstream.reset();
    row.server().accept(upstream);
    Answer answer = row.call().apply(through);
    return new Seen(
        answer.status(),
        compared(answer.headers().map()),
        withoutIds(new String(answer.body(), ISO_8859_1)),
        upstream.received().stream()
            .map(got -> got.path() + compared(got.headers()) + new String(got.body(), ISO_8859_1))
            .toList());
  }

  private static Map<String, String> compared(Map<String, List<String>> headers) {
    Map<String, String> kept = new TreeMap<>();
    headers.forEach(
        (spelled, values) -> {
          String name = spelled.toLowerCase(Locale.ROOT);
          if (name.startsWith("x-pipelock-") || COMPARED.contains(name)) {
            kept.put(name, withoutIds(String.join(", ", values)));
          }
        });
    return kept;
  }

  private static String withoutIds(String text) {
    return text.replaceAll("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}", "ID")
        .replaceAll("\\b3[0-6]\\d\\d\\b", "SECONDS");
  }

  private static Row post(
      String name, String expected, String path, String body, String... headers) {
    return row(name, expected, agent -> agent.post(path, body, headers));
  }

  private static Row row(String name, String expected, Function<Agent, Answer> call) {
    return new Row(name, expected, call, server -> {});
  }

  private static byte[] gzip(String text) {
    return Compress.whole("gzip", text.getBytes(UTF_8));
  }
}
