package dev.sluice.e2e;

import static dev.sluice.e2e.Rpc.SECRET;
import static dev.sluice.e2e.Rpc.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What goes to and from a model: its API's streams, and MCP results that are too long for it. */
class ModelTrafficTest extends ThroughEnvoy {
  private static final String PROMPT =
      json("{'model':'m','stream':true,'messages':[{'role':'user','content':'Hello'}]}");
  private static final String[] ANTHROPIC = {"anthropic-version", "2023-06-01"};
  private static final String HEAD = SECRET.substring(0, 9);
  private static final String REST = SECRET.substring(9);

  @Override
  String policies() {
    return """
        policies:
          default: {results: {max_text_size: 8}}
          held: {protocol: llm, llm: {hold_back: 64}}
          watched: {mode: monitor, llm: {hold_back: 64}}
          spent: {data_budgets: [{limit: 100, window: 300d, direction: request}]}
        routes: {held: held, watched: watched, spent: spent}
        """;
  }

  @Override
  void configure(ObjectNode envoy) {
    List.of("held", "watched", "spent").forEach(name -> Routes.add(envoy, name));
  }

  @Test
  void tokensFlowUntilASecretEndsTheStreamWithoutWaitingForTheServer() throws IOException {
    try (var feed = upstream.feed(Upstream.SSE);
        var stream = agent.listen("/v1/chat/completions", PROMPT)) {
      feed.send(chat(HEAD));
      stream.expect(chat(HEAD));
      feed.send(chat(REST) + chat(" and so on".repeat(20)) + chat("more"));

      assertThat(stream.nextEvent())
          .startsWith(
              json("event: error\ndata: {'error':{'type':'permission_error','code':'dlp_match'"));
      assertThat(stream.response().body().read()).isEqualTo(-1);
    }
  }

  @Test
  void errorHasTheShapeOfTheEventsWhateverThePath() {
    upstream.stream(Upstream.SSE, message(HEAD), message(REST));
    JsonNode ofMessages = agent.post("/generate", PROMPT, "Accept", Upstream.SSE).events().get(1);
    String delta = json("data: {'type':'response.output_text.delta','delta':'%s'}\n\n");
    upstream.stream(Upstream.SSE, delta.formatted(HEAD), delta.formatted(REST));
    JsonNode ofResponses = agent.post("/generate", PROMPT, "Accept", Upstream.SSE).events().get(1);

    assertThat(ofMessages.path("type").asText()).isEqualTo("error");
    assertThat(ofMessages.at("/error/sluice/block_reason").asText()).isEqualTo("dlp_match");
    assertThat(ofResponses.path("code").asText()).isEqualTo("dlp_match");
    assertThat(ofResponses.at("/error/message")).isEqualTo(ofResponses.path("message"));
  }

  @Test
  void holdBackRedactsASecretAndLetsTheAnswerFinish() {
    upstream.stream(Upstream.SSE, chat(HEAD), chat(REST), chat("."), "data: [DONE]\n\n");

    assertThat(agent.post("/held", PROMPT).text())
        .isEqualTo(
            chat("[REDACTED:aws-access-key-id]") + chat("") + chat(".") + "data: [DONE]\n\n");
  }

  @Test
  void monitorModeHoldsAndCutsNothing() throws IOException {
    try (var feed = upstream.feed(Upstream.SSE);
        var stream = agent.listen("/watched", PROMPT)) {
      for (String text : List.of("Hi. ", Rpc.INJECTION, " and so on".repeat(20), "more")) {
        feed.send(chat(text));
        stream.expect(chat(text));
      }
    }
  }

  @Test
  void refusedRequestGetsItsProvidersError() {
    String leak = PROMPT.replace("Hello", SECRET);

    Answer openAi = agent.post("/v1/responses", leak);
    Answer anthropic = agent.post("/v1/messages", leak, ANTHROPIC);

    assertThat(List.of(openAi.status(), anthropic.status())).containsOnly(403);
    assertThat(openAi.json().at("/error/code").asText()).isEqualTo("dlp_match");
    assertThat(anthropic.json().path("type").asText()).isEqualTo("error");
    assertThat(anthropic.json().at("/error/type").asText()).isEqualTo("permission_error");
    assertThat(upstream.received()).isEmpty();
  }

  @Test
  void sdkIsToldNotToRetryWhenTheWaitIsLong() {
    upstream.answer("{}");
    agent.post("/spent", PROMPT, ANTHROPIC);

    Answer answer = agent.post("/spent", PROMPT, ANTHROPIC);

    assertThat(answer.status()).isEqualTo(429);
    assertThat(answer.header("x-should-retry")).isEqualTo("false");
    assertThat(answer.json().at("/error/type").asText()).isEqualTo("rate_limit_error");
  }

  @Test
  void oversizedResultIsShortenedInJsonAndInAStream() {
    String result = Rpc.result(1, "The key " + SECRET + " is old");
    upstream.answer(result);
    Answer whole = agent.post(Rpc.call("read"));
    upstream.stream(Upstream.SSE, Rpc.event(result));
    Answer streamed = agent.post(Rpc.call("read"));

    assertThat(streamed.events()).containsExactly(whole.json());
    assertThat(whole.json().at("/result/content/0/text").asText()).isEqualTo("The key ");
    assertThat(whole.json().at("/result/content/1/text").asText()).contains("first 8 of its 35");
  }

  private static String chat(String text) {
    return json("data: {'choices':[{'index':0,'delta':{'content':'%s'}}]}\n\n").formatted(text);
  }

  private static String message(String text) {
    return "event: content_block_delta\n"
        + json("data: {'type':'content_block_delta','index':0,'delta':{'text':'%s'}}\n\n")
            .formatted(text);
  }
}
