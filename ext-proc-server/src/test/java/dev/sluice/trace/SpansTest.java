package dev.sluice.trace;

import static dev.sluice.trace.Passage.call;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.CompletableFuture.completedFuture;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.block.BlockReason;
import dev.sluice.block.Cause;
import dev.sluice.engine.Decision;
import dev.sluice.engine.Ledger;
import dev.sluice.filter.Exchange;
import dev.sluice.filter.Gate;
import dev.sluice.filter.Origin;
import dev.sluice.filter.Secrets;
import dev.sluice.filter.Verdict;
import dev.sluice.http.Headers;
import dev.sluice.policy.Policy;
import io.opentelemetry.api.common.AttributeKey;
import io.opentelemetry.api.trace.propagation.W3CTraceContextPropagator;
import io.opentelemetry.context.propagation.ContextPropagators;
import io.opentelemetry.sdk.OpenTelemetrySdk;
import io.opentelemetry.sdk.testing.exporter.InMemorySpanExporter;
import io.opentelemetry.sdk.trace.SdkTracerProvider;
import io.opentelemetry.sdk.trace.data.SpanData;
import io.opentelemetry.sdk.trace.export.SimpleSpanProcessor;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** When spans begin and end, and how. Each is shown as: name, seconds, decision and error. */
class SpansTest {
  private static final String SECRET = "AK" + "IA" + "Q3ZT7RW2" + "MH5KD4PB";
  private static final String PARENT = "00-" + "a".repeat(32) + "-" + "b".repeat(16) + "-01";

  private Instant now = Instant.parse("2030-01-01T00:00:00Z");
  private final InMemorySpanExporter exporter = InMemorySpanExporter.create();
  private final TraceGate gate =
      new TraceGate(
          OpenTelemetrySdk.builder()
              .setTracerProvider(
                  SdkTracerProvider.builder()
                      .addSpanProcessor(SimpleSpanProcessor.create(exporter))
                      .build())
              .setPropagators(ContextPropagators.create(W3CTraceContextPropagator.getInstance()))
              .build(),
          () -> now,
          () -> {});
  private final List<Gate> gates = new ArrayList<>(List.of(gate));
  private Ledger ledger = Ledger.NONE;
  private String policy = "default";

  @Test
  void eachCallOfABatchLastsFromItsArrivalToItsOwnAnswer() {
    Passage passage = open("POST");
    pass(1);
    passage.send(
        "[%s,%s,{'method':'notifications/initialized'}]".formatted(call(1, ""), call(2, "")));
    pass(1);
    passage.stream();
    pass(1);
    passage.event("{'id':2,'result':{}}");
    pass(4);
    passage.event("{'id':1,'result':{}}");

    assertThat(spans())
        .containsExactly(
            "notifications/initialized 2 allow",
            "tools/call read 3 allow",
            "tools/call read 7 allow");
    assertThat(values("jsonrpc.request.id")).containsExactly(null, "2", "1");
    passage.close();
    assertThat(spans()).hasSize(3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          200 | {'id':1,'result':{'isError':true}}    | tool_error |
          200 | {'id':1,'result':{'isError':false}}   |            |
          200 | {'id':1,'error':{'code':-32603}}      | -32603     | -32603
          200 | {'id':1,'error':{'code':-32602}}      |            | -32602
          200 | {'id':1,'error':{'code':'any text'}}  | _OTHER     |
          200 | {'id':1,'error':'any text'}           | _OTHER     |
          400 | {'id':null,'error':{'code':-32000}}   | -32000     | -32000
          401 | {'error':'invalid_token'}             | 401        |
          503 | no healthy upstream                   | 503        |
          200 | {broken                               | parse_error |
          """)
  void answersGiveTheConventionalErrors(int status, String answer, String error, String code) {
    open("POST").send(call(1, "")).answer(status, answer).close();

    assertThat(values("error.type")).containsExactly(error);
    assertThat(values("rpc.response.status_code")).containsExactly(code);
    assertThat(ended().get(0).getStatus().getStatusCode().name())
        .isEqualTo(error == null ? "UNSET" : "ERROR");
  }

  @Test
  void whatAServerSendsDuringACallIsThatCallsChild() {
    open("POST").send(call(1, "")).stream()
        .event("{'method':'notifications/progress'}")
        .event("{'id':1,'result':{}}");

    assertThat(spans())
        .containsExactly("notifications/progress 0 allow", "tools/call read 0 allow");
    assertThat(ended().get(0).getParentSpanId()).isEqualTo(ended().get(1).getSpanId());
  }

  @Test
  void serversRequestLastsUntilItsOwnClientAnswers() {
    open("GET", "mcp-session-id", "one").stream().event("{'id':5,'method':'roots/list'}");
    pass(2);
    open("POST", "mcp-session-id", "another").send("{'id':5,'result':{}}").respond(202, "").close();
    pass(1);
    open("POST", "mcp-session-id", "one").send("{'id':5,'result':{}}").respond(202, "").close();

    assertThat(spans()).containsExactly("GET 0", "response 0 allow", "roots/list 3 allow");
  }

  @Test
  void endlessStreamKeepsOnlySoManySpansOpenAndOnlySoLong() {
    Passage stream = open("GET", "mcp-session-id", "one").stream();
    exporter.reset();
    for (int id = 0; id < ServerRequests.MOST + 50; id++) {
      stream.event("{'id':%d,'method':'ping'}".formatted(id));
    }
    gate.serverRequests().expire();
    assertThat(spans()).hasSize(50);

    now = now.plus(ServerRequests.PATIENCE.multipliedBy(2));
    gate.serverRequests().expire();
    assertThat(spans()).hasSize(ServerRequests.MOST + 50).containsOnly("ping 0 allow");
  }

  @Test
  void callOfThe2024TransportEndsWhenItIsAccepted() {
    Passage stream = open("GET").stream();
    open("POST").send(call(1, "")).respond(202, "").close();
    stream.event("{'id':1,'result':{}}");

    assertThat(spans()).containsExactly("GET 0", "tools/call read 0 allow", "response 0 allow");
  }

  @Test
  void abandonedExchangesEndTheirSpans() {
    List<Passage> passages =
        List.of(
            open("POST"),
            open("POST").send(call(1, "")).stream(),
            open("POST").send("{'id':1,'method':'subscriptions/listen'}").stream());
    pass(9);
    passages.forEach(Passage::close);

    assertThat(spans())
        .containsExactly(
            "POST 9 unanswered",
            "tools/call read 9 allow unanswered",
            "subscriptions/listen 9 allow");
  }

  @Test
  void cutEndsOpenCallsAndMarksAQuietStream() {
    Cause stop = new Cause(BlockReason.KILL_SWITCH_ACTIVE, "all is stopped");
    open("POST").send(call(1, "")).stream().inspection.cut(stop, true);
    open("GET").stream().inspection.cut(stop, true);

    assertThat(spans())
        .containsExactly(
            "tools/call read 0 block kill_switch_active",
            "GET 0",
            "GET 0 block kill_switch_active");
    assertThat(ended().get(0).getStatus().getDescription()).isEqualTo("all is stopped");
  }

  @Test
  void requestsWithNoReadableMessageAreNamedForTheirHttpMethod() {
    open("POST").send("{broken").close();
    open("GET").respond(405, "").close();
    open("MY-OWN").respond(502, "").close();
    policy = "missing";
    open("GET").close();

    assertThat(spans())
        .containsExactly(
            "POST 0 block parse_error", "GET 0", "HTTP 0 502", "GET 0 block not_enabled");
  }

  @Test
  void monitoredBlockIsShownAndIsNoError() {
    policy = "watching";
    Passage passage = open("POST").send(call(1, SECRET));
    pass(2);
    passage.answer(200, "{'id':1,'result':{}}").close();

    assertThat(spans()).containsExactly("tools/call read 2 block");
    assertThat(values("sluice.reason")).containsExactly("dlp_match");
    assertThat(ended().get(0).getAttributes().get(AttributeKey.booleanKey("sluice.monitored")))
        .isTrue();
  }

  @Test
  void requestWhoseReceiptFailsHasOneSpanWhichShowsTheBlock() {
    ledger =
        new Ledger() {
          @Override
          public boolean keepsAllows() {
            return true;
          }

          @Override
          public CompletableFuture<Boolean> record(Decision decision) {
            return completedFuture(false);
          }
        };
    open("POST").send(call(1, "")).close();
    open("GET").close();

    assertThat(spans())
        .containsExactly(
            "tools/call read 0 block receipt_emission_failed",
            "GET 0 block receipt_emission_failed");
  }

  @ParameterizedTest
  @CsvSource({"'1'", "null", "[]", "{}", "true"})
  void oddlyTypedContextIsIgnored(String odd) {
    for (String params :
        List.of(odd, "{'_meta':" + odd + "}", "{'_meta':{'traceparent':" + odd + "}}")) {
      open("POST", "traceparent", PARENT)
          .send("{'id':1,'method':'prompts/get','params':" + params + "}")
          .answer(200, "{'id':1,'result':" + odd + "}");
    }

    assertThat(ended()).hasSize(3).allMatch(span -> span.getParentSpanId().equals("b".repeat(16)));
  }

  @Test
  void onlyTheSamplingEntryOfATracestateIsKept() {
    open("GET", "traceparent", PARENT, "tracestate", "user=kim,ot=th:8").close();
    open("GET", "traceparent", PARENT, "tracestate", "ot=kim").close();

    assertThat(ended())
        .extracting(span -> span.getSpanContext().getTraceState().asMap())
        .containsExactly(Map.of("ot", "th:8"), Map.of());
  }

  @Test
  void gatewaysOwnCredentialIsMaskedInIdsAndNames() {
    gates.add(
        new Secrets.Keeper() {
          @Override
          public Secrets secretsOn(Policy inForce, Origin origin) {
            return bytes -> {
              String text = new String(bytes, UTF_8);
              return text.contains("heron") ? text.replace("heron", "*").getBytes(UTF_8) : null;
            };
          }

          @Override
          public CompletableFuture<Verdict> admit(Exchange exchange, Headers request) {
            return completedFuture(Verdict.ALLOW);
          }
        });
    open("POST").send("{'id':'heron','method':'prompts/get','params':{'name':'a-heron'}}").close();

    assertThat(values("gen_ai.prompt.name")).containsExactly("a-*");
    assertThat(ended().toString()).contains("prompts/get a-*").doesNotContain("heron");
  }

  private Passage open(String method, String... headers) {
    return new Passage(gates, ledger, policy, method, headers);
  }

  private void pass(int seconds) {
    now = now.plusSeconds(seconds);
  }

  private List<SpanData> ended() {
    return exporter.getFinishedSpanItems();
  }

  private List<String> values(String key) {
    return ended().stream().map(span -> value(span, key)).toList();
  }

  private static String value(SpanData span, String key) {
    return span.getAttributes().get(AttributeKey.stringKey(key));
  }

  private List<String> spans() {
    return ended().stream().map(SpansTest::shown).toList();
  }

  private static String shown(SpanData span) {
    long seconds =
        Duration.ofNanos(span.getEndEpochNanos() - span.getStartEpochNanos()).toSeconds();
    return Stream.of(
            span.getName(), "" + seconds, value(span, "sluice.decision"), value(span, "error.type"))
        .filter(Objects::nonNull)
        .collect(Collectors.joining(" "));
  }
}
