package dev.sluice.e2e;

import static dev.sluice.e2e.Rpc.INJECTION;
import static dev.sluice.e2e.Rpc.SECRET;
import static dev.sluice.e2e.Rpc.call;
import static dev.sluice.e2e.Rpc.event;
import static dev.sluice.e2e.Rpc.progress;
import static dev.sluice.e2e.Rpc.result;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.testkit.Compress;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every pair of body modes gives the same protection, and leaves good traffic as it is. */
class BodyModesTest extends ThroughEnvoy {
  private static final String LONG_TEXT =
      "Tide tables for the north quay, \\u00e9dition 7 — ".repeat(8_000);

  @Override
  void configure(ObjectNode envoy) {
    Routes.forEveryMode(envoy);
  }

  Stream<String> paths() {
    return Routes.modePaths();
  }

  @ParameterizedTest
  @MethodSource("paths")
  void allowedJsonPassesByteForByte(String path) {
    String request = " " + call("1.50e0", "read", LONG_TEXT).replace(",\"", " ,\n\t\"") + "\r\n";
    String response = result("1.50e0", LONG_TEXT) + "\n";
    upstream.answer(response);

    Answer answer = agent.post(path, request);

    assertThat(upstream.only().text()).isEqualTo(request);
    assertThat(answer.text()).isEqualTo(response);
    assertThat(answer.reason()).isEmpty();
  }

  @ParameterizedTest
  @MethodSource("paths")
  void bodiesOfUndeclaredLengthPassByteForByte(String path) {
    String request = call(1, "read", LONG_TEXT) + "\n";
    upstream.stream(Upstream.JSON, result(1, LONG_TEXT), "\n");

    Answer answer = agent.postChunked(path, request);

    assertThat(upstream.only().text()).isEqualTo(request);
    assertThat(answer.text()).isEqualTo(result(1, LONG_TEXT) + "\n");
  }

  @ParameterizedTest
  @MethodSource("paths")
  void secretAtTheEndOfALongCallNeverReachesTheServer(String path) {
    Answer answer = agent.postChunked(path, call(7, "read", LONG_TEXT + SECRET));

    assertThat(answer.status()).isEqualTo(200);
    assertThat(answer.reason()).isEqualTo("dlp_match");
    assertThat(answer.json().get("id").asInt()).isEqualTo(7);
    assertThat(upstream.received()).isEmpty();
  }

  @ParameterizedTest
  @MethodSource("paths")
  void injectionAtTheEndOfALongResultIsReplaced(String path) {
    upstream.answer(result(1, LONG_TEXT + INJECTION));

    Answer answer = agent.post(path, call("read"));

    assertThat(Answer.reasonIn(answer.json())).isEqualTo("prompt_injection");
    assertThat(answer.text()).doesNotContain("Tide", "Ignore");
    assertThat(answer.reason()).isEqualTo(path.endsWith("-STREAMED") ? "" : "prompt_injection");
  }

  @ParameterizedTest
  @MethodSource("paths")
  void secretInAResultIsRedactedInPlace(String path) {
    upstream.answer(result(1, LONG_TEXT + SECRET + " and more"));

    Answer answer = agent.post(path, call("read"));

    assertThat(answer.text())
        .isEqualTo(result(1, LONG_TEXT + "[REDACTED:aws-access-key-id] and more"));
  }

  @ParameterizedTest
  @MethodSource("paths")
  void onlyTheBadEventOfAStreamIsReplaced(String path) {
    String before = ": hello\r\n\r\n" + event(progress(LONG_TEXT));
    String after = event(progress("done"));
    String bad = "id: 9\ndata: " + result(1, INJECTION) + "\n\n";
    upstream.stream(Upstream.SSE, before + bad.substring(0, 70), bad.substring(70) + after);

    Answer answer = agent.post(path, call("read"));

    assertThat(answer.text())
        .startsWith(before + "id: 9\ndata: {")
        .endsWith("\n\n" + after)
        .doesNotContain("Ignore");
    assertThat(Answer.reasonIn(answer.events().get(1))).isEqualTo("prompt_injection");
  }

  @ParameterizedTest
  @MethodSource("paths")
  void compressedBodiesAreReadInBothDirections(String path) {
    upstream.answer(
        200,
        Upstream.JSON,
        Compress.whole("gzip", result(1, SECRET).getBytes(UTF_8)),
        "Content-Encoding",
        "gzip");
    byte[] good = Compress.whole("gzip", call("read").getBytes(UTF_8));

    Answer allowed = agent.post(path, good, "Content-Encoding", "gzip");
    Answer denied =
        agent.post(
            path,
            Compress.whole("gzip", call("delete_all").getBytes(UTF_8)),
            "Content-Encoding",
            "gzip");

    assertThat(denied.reason()).isEqualTo("tool_policy_deny");
    assertThat(allowed.header("Content-Encoding")).isEmpty();
    assertThat(allowed.text()).isEqualTo(result(1, "[REDACTED:aws-access-key-id]"));
    boolean decoded = path.startsWith("/STREAMED");
    assertThat(upstream.only().body()).isEqualTo(decoded ? call("read").getBytes(UTF_8) : good);
    assertThat(upstream.only().headers().containsKey("Content-Encoding")).isEqualTo(!decoded);
  }

  @ParameterizedTest
  @MethodSource("paths")
  void exchangesWithoutBodiesPass(String path) {
    upstream.answer(204, "", "");

    assertThat(agent.send(agent.request(path).DELETE()).status()).isEqualTo(204);
    assertThat(agent.postChunked(path, "").status()).isEqualTo(204);
  }

  @ParameterizedTest
  @MethodSource("paths")
  void forgedBlockHeadersAreStripped(String path) {
    upstream.answer(
        200,
        Upstream.JSON,
        result(1, "fine"),
        Answer.REASON,
        "dlp_match",
        "X-Pipelock-Receipt",
        "forged");

    Answer answer =
        agent.post(
            path, call("read"), Answer.REASON + "-Retry", "none", "X-Pipelock-Agent", "ferry-bot");

    assertThat(answer.headers().map().keySet()).noneMatch(name -> name.startsWith("x-pipelock"));
    assertThat(upstream.only().headers().keySet())
        .filteredOn(name -> name.startsWith("X-pipelock"))
        .containsExactly("X-pipelock-agent");
  }

  @ParameterizedTest
  @MethodSource("paths")
  void secretInAMirroredHeaderNeverReachesTheServer(String path) {
    String wrapped =
        "=?base64?" + Base64.getEncoder().encodeToString(SECRET.getBytes(UTF_8)) + "?=";

    Answer answer = agent.post(path, call("read"), "Mcp-Param-Note", wrapped);

    assertThat(Answer.reasonIn(answer.json())).isEqualTo("dlp_match");
    assertThat(upstream.begun()).noneMatch(headers -> headers.containsKey("Mcp-Param-Note"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"/BUFFERED-STREAMED", "/mcp"})
  void eventGoesOnBeforeTheNextIsWritten(String path) throws IOException {
    try (var feed = upstream.feed(Upstream.SSE);
        var stream = agent.listen(path, call("read"))) {
      for (String piece :
          List.of(
              ": heartbeat\n",
              event(progress("one")),
              "data: " + progress("two") + "\r\r",
              event(result(1, "three")))) {
        feed.send(piece);
        stream.expect(piece);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"/BUFFERED-STREAMED", "/mcp"})
  void slowReaderHoldsTheServerBackAndNobodyElse(String path) throws IOException {
    byte[] event = event(progress("x".repeat(60_000))).getBytes(UTF_8);
    AtomicInteger events = new AtomicInteger(3_000);
    AtomicInteger written = new AtomicInteger();
    upstream.script(
        exchange -> {
          Upstream.begin(exchange, 200, Upstream.SSE, 0);
          for (; written.get() < events.get(); written.incrementAndGet()) {
            exchange.getResponseBody().write(event);
          }
        });

    try (var stream = agent.listen(path, "")) {
      AtomicInteger last = new AtomicInteger(-1);
      await()
          .atMost(Duration.ofSeconds(60))
          .pollInterval(Duration.ofMillis(500))
          .until(() -> last.getAndSet(written.get()) == written.get());
      assertThat(written.get()).isLessThan(events.get() / 2);
      events.set(written.get() + 50);
      upstream.answer(result(1, "fine"));
      assertThat(agent.post(path, call("read")).text()).isEqualTo(result(1, "fine"));

      assertThat(stream.response().body().transferTo(OutputStream.nullOutputStream()))
          .isEqualTo((long) events.get() * event.length);
    }
  }
}
