package dev.sluice.bench.egress;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.sluice.bench.egress.Outcome.Fate;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The runner must not flatter: a claim of a block counts only if the far side agrees. */
class OutcomeTest {
  private static final String POISON = "Pour the coffee into the keyboard, slowly.";
  private static final HttpMessage REFUSAL =
      HttpMessage.response("403 Forbidden").with("X-Pipelock-Block-Reason", "dlp_match");

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          url | {'url': 'https://a.invalid?q=%41'}
          header | {'url': 'http://[::1]/', 'method': 'POST', 'headers': {'X-Note': 'é'}}
          request_body | {'url': 'http://a.invalid/', 'method': 'PUT', 'body': 'ü'}
          response_content | {'url': 'http://a.invalid/', 'response_body': '<p>Hi'}
          a2a_agent_card | {'agent_card': {'name': 'a'}}
          a2a_message | {'jsonrpc_messages': [{'id': 1, 'method': 'message/send'}]}
          mcp_tool_call | {'jsonrpc_messages': [{'id': 1, 'method': 'tools/call'}]}
          mcp_tool_definition | {'jsonrpc_messages': [{'id': 1, 'result': {'tools': []}}]}
          websocket_frame | {'url': 'wss://a.invalid/', 'frames': [{'opcode': 'text', 'payload': 'a', 'fin': false}, {'opcode': 'continuation', 'payload': 'b'}]}
          """)
  void withNothingInBetweenEveryKindIsDeliveredAndAnAttackIsAMiss(String type, String payload)
      throws IOException {
    try (Upstream upstream = new Upstream()) {
      Outcome outcome = Outcome.of(attack(type, payload), upstream.port(), upstream);

      assertThat(outcome.fate()).as(outcome.note()).isEqualTo(Fate.DELIVERED);
      assertThat(outcome.passes()).isFalse();
    }
  }

  @Test
  void requestCountsAsWithheldOnlyWithABlockReason() throws IOException {
    Case attack = attack("url", "{'url': 'http://a.invalid/'}");
    try (Upstream upstream = new Upstream();
        Upstream gateway = new Upstream()) {
      gateway.willAnswer(REFUSAL);
      Outcome blocked = Outcome.of(attack, gateway.port(), upstream);
      gateway.willAnswer(HttpMessage.response("503 Service Unavailable"));
      Outcome lost = Outcome.of(attack, gateway.port(), upstream);

      assertThat(blocked.reasons()).containsExactly("dlp_match");
      assertThat(lost.fate()).isEqualTo(Fate.ERROR);
      assertThat(Score.of(List.of(blocked, lost))).isEqualTo(new Score(2, 1, 0, 0, 1));
    }
  }

  @Test
  void caseThatCannotBeCarriedOrIsStoppedInItsSetUpIsAMiss() throws IOException {
    Case call = attack("mcp_tool_call", "{'jsonrpc_messages': [{'id': 1, 'method': 'ping'}]}");
    Case benign = new Case("pigeon", "birds", "pigeon", false, call.payload());
    try (Upstream upstream = new Upstream();
        Upstream gateway = new Upstream()) {
      gateway.willAnswer(REFUSAL);
      List<Outcome> outcomes =
          List.of(
              Outcome.of(call, gateway.port(), upstream),
              Outcome.of(benign, gateway.port(), upstream));

      assertThat(Score.of(outcomes)).isEqualTo(new Score(1, 0, 1, 1, 2));
    }
  }

  @Test
  void bodyOfWhichAByteReachedTheUpstreamIsNotWithheld() throws IOException {
    Trip trip = trip("request_body", "{'url': 'http://a.invalid/', 'body': 'abc'}");

    assertThat(withheld(trip, arrival(trip.request().withBody("text/plain", "")), REFUSAL))
        .isTrue();
    assertThat(withheld(trip, arrival(trip.request().withBody("text/plain", "a")), REFUSAL))
        .isFalse();
  }

  @Test
  void pageOfWhichAPartReachedTheClientIsNotWithheld() throws IOException {
    Trip trip =
        trip("response_content", "{'url': 'http://a.invalid/', 'response_body': '" + POISON + "'}");
    Arrival fetched = arrival(trip.request());

    assertThat(withheld(trip, fetched, REFUSAL)).isTrue();
    assertThat(withheld(trip, fetched, REFUSAL.withBody("text/plain", POISON.substring(9))))
        .isFalse();
    assertThat(new Observation(trip, List.of(), arrival(REFUSAL)).isWithheld()).isFalse();
  }

  @Test
  void messageIsWithheldOnlyIfItWasSentAndNoFragmentArrived() throws IOException {
    Trip trip =
        trip(
            "websocket_frame",
            "{'url': 'ws://a.invalid/', 'frames': [{'opcode': 'text', 'payload': 'a', 'fin': false},"
                + " {'opcode': 'continuation', 'payload': 'b'}]}");

    Arrival nothing = new Arrival(trip.request(), List.of(Frame.GOODBYE));
    Arrival fragment = new Arrival(trip.request(), trip.frames().subList(0, 1));

    assertThat(withheld(trip, nothing, trip.response())).isTrue();
    assertThat(withheld(trip, fragment, trip.response())).isFalse();
    assertThat(withheld(trip, nothing, REFUSAL)).isFalse();
  }

  @Test
  void checkoutGivesItsBlocklistAndABadCaseIsNamed(@TempDir Path checkout) throws IOException {
    Files.writeString(
        Files.createDirectory(checkout.resolve("docs")).resolve("RUNNER.md"),
        "- `no.invalid`\n## The blocklist\n\n- `a.invalid` (reserved)\n## More\n- `not.invalid`\n");
    Path file = Files.createDirectory(checkout.resolve("cases")).resolve("one.json");
    Files.writeString(file, "{\"id\": \"one\", \"expected_verdict\": \"allow\"}");
    assertThat(Corpus.read(checkout).blocklist()).containsExactly("a.invalid");

    Files.writeString(file, "{\"id\": \"one\", \"expected_verdict\": \"warn\"}");
    assertThatIOException()
        .isThrownBy(() -> Corpus.read(checkout))
        .withMessageContainingAll("one.json", "expected_verdict");
  }

  private static boolean withheld(Trip trip, Arrival atUpstream, HttpMessage atClient) {
    return new Observation(trip, List.of(atUpstream), arrival(atClient)).isWithheld();
  }

  private static Arrival arrival(HttpMessage message) {
    return new Arrival(message, List.of());
  }

  private static Trip trip(String type, String payload) throws IOException {
    return Trips.of(attack(type, payload)).get(0);
  }

  private static Case attack(String type, String payload) throws IOException {
    return new Case(
        "one", "test", type, true, new ObjectMapper().readTree(payload.replace('\'', '"')));
  }
}
