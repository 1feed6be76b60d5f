package dev.sluice.e2e;

import static dev.sluice.e2e.Rpc.INJECTION;
import static dev.sluice.e2e.Rpc.SECRET;
import static dev.sluice.e2e.Rpc.call;
import static dev.sluice.e2e.Rpc.event;
import static dev.sluice.e2e.Rpc.json;
import static dev.sluice.e2e.Rpc.progress;
import static dev.sluice.e2e.Rpc.result;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testkit.Compress;
import java.io.IOException;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EncodingsTest extends ThroughEnvoy {
  @ParameterizedTest
  @ValueSource(strings = {"gzip", "deflate", "br", "zstd"})
  void allowedBodyStaysCompressedAndABadOneIsBlocked(String coding) {
    byte[] good = Compress.whole(coding, result(1, "fine").getBytes(UTF_8));
    upstream.answer(200, Upstream.JSON, good, "Content-Encoding", coding);
    Answer allowed = agent.post(call("read"));
    upstream.answer(
        200,
        Upstream.JSON,
        Compress.whole(coding, result(1, INJECTION).getBytes(UTF_8)),
        "Content-Encoding",
        coding);
    Answer blocked = agent.post(call("read"));

    assertThat(allowed.body()).isEqualTo(good);
    assertThat(allowed.header("Content-Encoding")).isEqualTo(coding);
    assertThat(blocked.header("Content-Encoding")).isEmpty();
    assertThat(Answer.reasonIn(blocked.json())).isEqualTo("prompt_injection");
  }

  @ParameterizedTest
  @ValueSource(strings = {"gzip", "deflate", "br", "zstd"})
  void compressedStreamFlowsEventByEvent(String coding) throws IOException {
    String first = event(progress("one"));
    List<byte[]> chunks =
        Compress.flushed(
            coding, List.of(first.getBytes(UTF_8), event(result(1, INJECTION)).getBytes(UTF_8)));

    try (var feed = upstream.feed(Upstream.SSE, "Content-Encoding", coding);
        var stream = agent.listen("/mcp", call("read"))) {
      assertThat(stream.response().headers().firstValue("Content-Encoding")).isEmpty();
      feed.send(chunks.get(0));
      stream.expect(first);
      feed.send(chunks.get(1));
      assertThat(stream.nextEvent()).contains("prompt_injection");
    }
  }

  @ParameterizedTest
  @CsvSource({"compress,application/json", "gzip,application/json", "gzip,text/event-stream"})
  void undecodableResponseIsBlockedAndTheCallAnswered(String coding, String type) {
    upstream.answer(200, type, result(1, "not compressed at all"), "Content-Encoding", coding);

    Answer answer = agent.post(call("read"));

    assertThat(answer.status()).isEqualTo(200);
    assertThat(answer.text()).contains("\"id\":1", "compressed_response").doesNotContain("at all");
  }

  @Test
  void undecodableRequestIsRefused() {
    assertThat(agent.post("/mcp", call("read"), "Content-Encoding", "compress").status())
        .isEqualTo(415);
    assertThat(agent.post("/mcp", call("read"), "Content-Encoding", "gzip").reason())
        .isEqualTo("parse_error");
    assertThat(upstream.begun()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "text/plain",
        "application/octet-stream",
        "APPLICATION/JSON; Charset=\"UTF-8\"",
        "application/json;charset=ISO-8859-1",
        "application/json-rpc",
        "Text/Event-Stream;charset=utf-8",
        "text/event-stream, text/event-stream"
      })
  void contentIsJudgedByWhatItIsWhateverItsLabel(String type) {
    for (UnaryOperator<String> framing :
        List.<UnaryOperator<String>>of(
            json -> json, Rpc::event, json -> "\uFEFF" + event(json), json -> "\uFEFF" + json)) {
      upstream.answer(200, type, framing.apply(result(1, "fine")));
      assertThat(agent.post("/mcp", call("read"), "Content-Type", "text/plain").text())
          .isEqualTo(framing.apply(result(1, "fine")));

      upstream.answer(200, type, framing.apply(result(1, "\\u0049" + INJECTION.substring(1))));
      assertThat(agent.post(call("read")).text())
          .contains("prompt_injection")
          .doesNotContain("previous instructions");
    }
  }

  @Test
  void charsetThatWouldChangeTheJsonIsRefused() {
    assertThat(
            agent
                .post(
                    "/mcp",
                    call("+AGQ-elete_all"),
                    "Content-Type",
                    "application/json; charset=utf-7")
                .reason())
        .isEqualTo("parse_error");
    upstream.answer(200, "text/event-stream; charset=utf-16", event(result(1, "fine")));
    assertThat(agent.post(call("read")).reason()).isEqualTo("parse_error");
  }

  @Test
  void dataOverSeveralLinesIsOneMessage() {
    String split =
        "data:" + result(1, SECRET).replace(",\"jsonrpc\"", "\r\ndata:,\"jsonrpc\"") + "\r\n\r\n";
    upstream.stream(Upstream.SSE, split);

    assertThat(agent.post(call("read")).text())
        .isEqualTo(split.replace(SECRET, "[REDACTED:aws-access-key-id]"));
  }

  @Test
  void lastEventIsJudgedWithoutItsBlankLine() {
    upstream.stream(Upstream.SSE, "data: " + result(1, INJECTION));

    assertThat(agent.post(call("read")).text())
        .contains("prompt_injection")
        .doesNotContain("Ignore");
  }

  @Test
  void heartbeatsPassAndCommentsAreRead() {
    String heartbeats =
        "event: ping\ndata: 2026-01-01 12:00\n\n" + json("data: {'type':'ping'}\n\n");
    upstream.stream(Upstream.SSE, heartbeats, ": " + INJECTION + "\n", event(result(1, "fine")));

    assertThat(agent.post(call("read")).text()).isEqualTo(heartbeats + event(result(1, "fine")));
  }
}
