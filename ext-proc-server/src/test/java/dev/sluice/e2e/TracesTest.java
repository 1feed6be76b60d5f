package dev.sluice.e2e;

import static dev.sluice.trace.Collector.attributes;
import static dev.sluice.trace.Collector.hex;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.config.Address;
import dev.sluice.config.ConfigSource;
import dev.sluice.server.Sluice;
import dev.sluice.testkit.Envoy;
import dev.sluice.testkit.Loopback;
import dev.sluice.testkit.Scratch;
import dev.sluice.trace.Collector;
import io.opentelemetry.proto.trace.v1.Span;
import io.opentelemetry.proto.trace.v1.Status;
import java.io.IOException;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;

/** One Envoy with two listeners, of which the second has Envoy's own tracing on. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class TracesTest {
  private static final String CALLER = "00f067aa0ba902b7";
  private static final String TOKEN = "hook-" + "0123456789abcdef".repeat(2);

  private final Scratch scratch = new Scratch();
  private final Collector collector = new Collector();
  private final Upstream upstream = new Upstream();
  private final int plainPort = Loopback.freePort();
  private final int tracingPort = Loopback.freePort();
  private final Agent agent = agentAt(plainPort);
  private Sluice sluice;
  private Envoy envoy;
  private String trace;

  @BeforeAll
  void start() throws Exception {
    String yaml =
        """
        server: {listen: "127.0.0.1:0"}
        admin: {listen: "127.0.0.1:0", tokens: {ci: {token: %s, roles: [hook]}}}
        policies: {default: {tools: {deny: ['delete_*']}}}
        """
            .formatted(TOKEN);
    Map<String, String> environment =
        Map.of(
            "OTEL_EXPORTER_OTLP_ENDPOINT", collector.url("grpc"), "OTEL_BSP_SCHEDULE_DELAY", "10");
    ConfigSource source =
        ConfigSource.find(scratch.write("sluice.yaml", yaml), Map.of(), environment);
    sluice = new Sluice(source, source.load(), line -> {});
    envoy =
        Gateway.envoy(
            new Address(Loopback.HOST, plainPort),
            upstream.uri(),
            sluice.processorAddress(),
            this::addTracingListener);
  }

  private void addTracingListener(ObjectNode config) {
    ObjectNode listener = config.at("/static_resources/listeners/0").deepCopy();
    listener
        .put("name", "tracing")
        .withObject("/address/socket_address")
        .put("port_value", tracingPort);
    String tracing =
        """
        {'provider': {'name': 'envoy.tracers.opentelemetry', 'typed_config': {
          '@type': 'type.googleapis.com/envoy.config.trace.v3.OpenTelemetryConfig',
          'service_name': 'envoy', 'grpc_service': {'envoy_grpc': {'cluster_name': 'collector'}}}}}
        """;
    ((ObjectNode) listener.at("/filter_chains/0/filters/0/typed_config"))
        .set("tracing", Rpc.parse(Rpc.json(tracing)));
    ((ArrayNode) config.at("/static_resources/listeners")).insert(0, listener);

    ObjectNode cluster = config.at("/static_resources/clusters/1").deepCopy();
    cluster.put("name", "collector").remove("health_checks");
    ((ObjectNode) cluster.findValue("socket_address")).put("port_value", collector.grpcPort());
    ((ArrayNode) config.at("/static_resources/clusters")).add(cluster);
    String flushAtOnce =
        "{'layers': [{'name': 'test', 'static_layer': {'tracing.opentelemetry.min_flush_spans': 1}}]}";
    config.set("layered_runtime", Rpc.parse(Rpc.json(flushAtOnce)));
  }

  @BeforeEach
  void beginTrace() {
    upstream.reset();
    trace = newTrace();
  }

  @AfterAll
  void stop() {
    envoy.close();
    sluice.close();
    upstream.close();
    collector.close();
    scratch.close();
  }

  @Test
  void allowedCallJoinsTheTraceInItsMetaAndGoesOnUnchanged() {
    String transport = newTrace();
    String call = callWithin(parent(trace, "01"));
    Answer answer =
        agent.post(
            "/mcp",
            call,
            "traceparent",
            parent(transport, "01"),
            "MCP-Protocol-Version",
            "2025-11-25");

    Span span = spans(1).get(0);
    assertThat(span.getName()).isEqualTo("tools/call read");
    assertThat(span.getKind()).isEqualTo(Span.SpanKind.SPAN_KIND_SERVER);
    assertThat(hex(span.getParentSpanId())).isEqualTo(CALLER);
    assertThat(span.getLinksList())
        .extracting(link -> hex(link.getTraceId()))
        .containsExactly(transport);
    assertThat(span.getStatus().getCode()).isEqualTo(Status.StatusCode.STATUS_CODE_UNSET);
    assertThat(attributes(span))
        .containsEntry("mcp.method.name", "tools/call")
        .containsEntry("gen_ai.tool.name", "read")
        .containsEntry("gen_ai.operation.name", "execute_tool")
        .containsEntry("jsonrpc.request.id", "1")
        .containsEntry("mcp.protocol.version", "2025-11-25")
        .containsEntry("network.transport", "tcp")
        .containsEntry("client.address", "127.0.0.1")
        .containsEntry("sluice.agent", "127.0.0.1")
        .containsEntry("sluice.policy", "default")
        .containsEntry("sluice.decision", "allow")
        .doesNotContainKey("error.type");
    assertThat(upstream.only().text()).isEqualTo(call);
    assertThat(upstream.only().headers().get("traceparent"))
        .containsExactly(parent(transport, "01"));
    assertThat(answer.text()).isEqualTo(Rpc.result(1, "fine"));
  }

  @Test
  void blockedCallJoinsTheTraceInItsHeadersAndNamesItsReceipt() {
    Answer answer = post(Rpc.call("delete_all"));

    Span span = spans(1).get(0);
    assertThat(span.getName()).isEqualTo("tools/call delete_all");
    assertThat(hex(span.getParentSpanId())).isEqualTo(CALLER);
    assertThat(span.getStatus().getCode()).isEqualTo(Status.StatusCode.STATUS_CODE_ERROR);
    assertThat(attributes(span))
        .containsEntry("error.type", "tool_policy_deny")
        .containsEntry("sluice.decision", "block")
        .containsEntry("sluice.reason", answer.reason())
        .containsEntry("sluice.receipt.id", answer.header(Answer.REASON + "-Receipt"));
  }

  @Test
  void unsampledParentGivesNoSpan() {
    String unsampled = newTrace();
    upstream.stream(
        Upstream.SSE, Rpc.event(Rpc.progress("half")), Rpc.event(Rpc.result(1, "fine")));
    agent.post("/mcp", callWithin(parent(unsampled, "00")), "traceparent", parent(unsampled, "01"));
    agent.post("/mcp", Rpc.call("delete_all"), "traceparent", parent(unsampled, "00"));
    // Spans leave in order, so this one shows that no earlier one is on its way.
    post(Rpc.call("delete_all"));

    assertThat(spans(1)).hasSize(1);
    assertThat(collector.spans("sluice"))
        .noneMatch(span -> hex(span.getTraceId()).equals(unsampled));
  }

  @Test
  void noSecretOrPayloadIsInAnyExportedByte() {
    String secret = Rpc.SECRET;
    String word = "heron4417";
    String error =
        Rpc.json("{'jsonrpc':'2.0','id':1,'error':{'code':-32603,'message':'%s'}}").formatted(word);
    upstream.answer(200, Upstream.JSON, error, "Mcp-Session-Id", word);
    List<String> requests =
        List.of(
            Rpc.call(1, "read", word),
            Rpc.call(1, "read", secret),
            Rpc.call(secret),
            Rpc.call('"' + secret + '"', "delete_all", ""),
            Rpc.call("\"my " + word + '"', "delete_all", ""),
            Rpc.request(1, secret, "{}"),
            Rpc.request(1, "prompts/get", "{\"name\":\"" + secret + "\"}"),
            Rpc.request(1, "resources/read", "{\"uri\":\"db://" + word + "/" + word + "\"}"),
            Rpc.request(1, "initialize", "{\"protocolVersion\":\"" + word + "\"}"),
            Rpc.request(1, "ping", "{\"" + word + "\":\"" + secret + "\"}"),
            "{" + word);
    for (String request : requests) {
      agent.post(
          "/" + word + "?key=" + word,
          request,
          "traceparent",
          parent(trace, "01"),
          "tracestate",
          "a=" + word,
          "baggage",
          "a=" + word,
          "Authorization",
          "Bearer " + word,
          "Mcp-Session-Id",
          word,
          "User-Agent",
          word,
          "X-Pipelock-Agent",
          word);
    }

    assertThat(spans(requests.size()))
        .extracting(span -> attributes(span).get("error.type"))
        .contains("-32603", "dlp_match", "parse_error");
    assertThat(collector.bytes("sluice"))
        .contains("tools/call [REDACTED]")
        .doesNotContain(secret, word, TOKEN);
  }

  @Test
  void oddCharactersInANameStayText() {
    post(Rpc.call("delete_\\u001b[2J\\u202e\\ud800é"));

    assertThat(spans(1).get(0).getName()).isEqualTo("tools/call delete_\\u001b[2J\\u202e\ufffdé");
  }

  @Test
  void callWhoseClientLeavesEndsUnanswered() throws IOException {
    try (Upstream.Feed feed = upstream.feed(Upstream.SSE)) {
      feed.send(Rpc.event(Rpc.progress("half")));
      try (var stream =
          agent.listen("/mcp", Rpc.call("read"), "traceparent", parent(trace, "01"))) {
        stream.nextEvent();
      }

      List<Span> spans = spans(2);
      assertThat(spans)
          .extracting(Span::getName)
          .containsExactly("notifications/progress", "tools/call read");
      assertThat(attributes(spans.get(1))).containsEntry("error.type", "unanswered");
    }
  }

  @Test
  void hookCallHasASpanThatEndsWithItsDecision() {
    agentAt(sluice.adminAddress().port())
        .post(
            "/hook",
            Rpc.json("{'client':'ci','tool':'build'}"),
            "Authorization",
            "Bearer " + TOKEN,
            "traceparent",
            parent(trace, "01"));

    Span span = spans(1).get(0);
    assertThat(span.getName()).isEqualTo("tools/call build");
    assertThat(attributes(span))
        .containsEntry("sluice.route", "hook")
        .containsEntry("sluice.agent", "hook:ci")
        .containsEntry("sluice.decision", "allow")
        .doesNotContainKeys("error.type", "jsonrpc.request.id");
  }

  @Test
  void withEnvoysTracingOnTheParentIsEnvoysSpan() {
    Agent traced = agentAt(tracingPort);
    traced.post("/mcp", Rpc.call("joined"), "traceparent", parent(trace, "01"));
    traced.post("/mcp", Rpc.call("bare"));

    assertThat(spans(1)).extracting(Span::getName).containsExactly("tools/call joined");
    for (Span ours :
        collector.awaitSpans("sluice", 2, span -> span.getName().matches(".* (joined|bare)"))) {
      Span parent =
          collector
              .awaitSpans("envoy", 1, span -> span.getSpanId().equals(ours.getParentSpanId()))
              .get(0);
      assertThat(parent.getTraceId()).isEqualTo(ours.getTraceId());
    }
  }

  private Answer post(String body) {
    return agent.post("/mcp", body, "traceparent", parent(trace, "01"));
  }

  private List<Span> spans(int count) {
    return collector.awaitSpans("sluice", count, span -> hex(span.getTraceId()).equals(trace));
  }

  private static String callWithin(String parent) {
    return Rpc.request(
        1, "tools/call", Rpc.json("{'name':'read','_meta':{'traceparent':'" + parent + "'}}"));
  }

  private static String newTrace() {
    return UUID.randomUUID().toString().replace("-", "");
  }

  private static String parent(String traceId, String flags) {
    return "00-" + traceId + "-" + CALLER + "-" + flags;
  }

  private static Agent agentAt(int port) {
    return new Agent(path -> URI.create("http://127.0.0.1:" + port + path));
  }
}
