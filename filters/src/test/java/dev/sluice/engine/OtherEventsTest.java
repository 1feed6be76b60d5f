package dev.sluice.engine;

import static dev.sluice.engine.Tokens.CHAT;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.http.Direction;
import dev.sluice.limit.Admission;
import dev.sluice.limit.Charge;
import dev.sluice.limit.InMemoryRateLimitStore;
import dev.sluice.limit.Rate;
import dev.sluice.limit.RateLimitStore;
import dev.sluice.policy.Policy;
import dev.sluice.policy.Protocol;
import dev.sluice.policy.Quotas;
import dev.sluice.policy.RateLimit;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Event streams that are not MCP's. */
class OtherEventsTest {
  private static final String KEY = "AK" + "IA" + "Q7RT2M4N" + "W5ZP3K6B";

  private final List<Integer> charges = new ArrayList<>();
  private final RateLimitStore store =
      new RateLimitStore() {
        private final RateLimitStore real = new InMemoryRateLimitStore();

        @Override
        public CompletableFuture<Admission> take(String shard, List<Charge> taken) {
          charges.add(taken.get(0).calls());
          return real.take(shard, taken);
        }

        @Override
        public CompletableFuture<?> release(String shard, List<Charge> leases) {
          return real.release(shard, leases);
        }
      };

  private static Policy.Builder speaking(Protocol protocol) {
    return Policy.named("default").set(Protocol.NAMED, protocol);
  }

  @ParameterizedTest
  @EnumSource(names = {"AUTO", "HTTP"})
  void plainTextPassesAndABlockedEventIsReplaced(Protocol protocol) {
    Streaming stream =
        new Streaming(speaking(protocol))
            .send("data: step 1 of 2\n\n", "id: 2\ndata: " + KEY + "\n\n", "data: [DONE]\n\n");

    assertThat(stream.end().out())
        .startsWith("data: step 1 of 2\n\nid: 2\ndata: {")
        .contains("dlp_match")
        .doesNotContain(KEY)
        .endsWith("}\n\ndata: [DONE]\n\n");
    assertThat(stream.decisions).containsExactly("allow", "block dlp_match");
  }

  @Test
  void secretInEveryEventIsRedactedInEachAndReportedOnce() {
    String event = Tokens.event("{'note':'" + KEY + "'}");

    Streaming stream = new Streaming(speaking(Protocol.HTTP)).send(event, event, event).end();

    assertThat(stream.out())
        .isEqualTo(event.replace(KEY, "[REDACTED:aws-access-key-id]").repeat(3));
    assertThat(stream.decisions).containsExactly("rewrite dlp_match");
  }

  @ParameterizedTest
  @EnumSource(names = {"AUTO", "HTTP", "LLM"})
  void tokenThatOnlyALaxClientCanReadCutsTheStream(Protocol protocol) {
    String repeatedKey = CHAT.event(0, "b").replace("\"index\":0", "\"index\":0,\"index\":0");

    Streaming stream =
        new Streaming(speaking(protocol)).send(CHAT.event(0, "a"), repeatedKey, CHAT.event(0, "c"));

    assertThat(stream.end().out())
        .startsWith(CHAT.event(0, "a") + "event: error\n")
        .doesNotContain("\"c\"")
        .contains("parse_error");
  }

  @Test
  void eventWithThousandsOfPiecesCutsTheStream() {
    String choices = String.join(",", Collections.nCopies(4097, "{'delta':{'content':'a'}}"));

    Streaming stream =
        new Streaming(speaking(Protocol.LLM)).send(Tokens.event("{'choices':[" + choices + "]}"));

    assertThat(stream.out()).startsWith("event: error").contains("limit of 4096 pieces");
  }

  @Test
  void requestThatPosesAsMcpDoesNotEscapeTheWindow() {
    String body = "{\"jsonrpc\":\"2.0\",\"method\":\"x\",\"model\":\"m\"}";

    Streaming stream = new Streaming(speaking(Protocol.AUTO), body, store);

    assertThat(stream.send(CHAT.events(KEY, 3)).end().lastEvent()).contains("dlp_match");
  }

  @Test
  void cutOfAnAgentsStreamCarriesTheIdOfTheCall() {
    String call =
        "{\"jsonrpc\":\"2.0\",\"id\":1,\"method\":\"SendStreamingMessage\",\"params\":{}}";

    Streaming stream =
        new Streaming(speaking(Protocol.A2A), call, store)
            .send(Tokens.ARTIFACT_IN_RESULT.events(KEY, 3));

    assertThat(stream.end().lastEvent())
        .startsWith("data: {\"jsonrpc\":\"2.0\",\"id\":1,\"error\"");
    assertThat(stream.decisions).containsExactly("allow", "block dlp_match");
  }

  @Test
  void dataBudgetCountsEveryByteInAFewTrips() {
    String event = CHAT.event(0, "word ");

    underBudgetOf(1 << 20).send(Collections.nCopies(1000, event)).end();

    assertThat(charges).hasSize(11);
    assertThat(charges.stream().mapToInt(Integer::intValue).sum())
        .isEqualTo(1000 * (event.length() - "data: \n\n".length()));
  }

  @Test
  void spentDataBudgetCutsTheStream() {
    Streaming stream = underBudgetOf(2000).send(Collections.nCopies(1000, CHAT.event(0, "word ")));

    assertThat(stream.end().lastEvent()).contains("data_budget");
    assertThat(stream.out().length()).isLessThan(2 * 2000);
  }

  private Streaming underBudgetOf(long bytes) {
    RateLimit limit =
        new RateLimit(Set.of(), new Rate(bytes, Duration.ofDays(300), bytes), List.of(), List.of());
    Quotas.DataBudget budget = new Quotas.DataBudget(limit, Set.of(Direction.RESPONSE));
    return new Streaming(
        speaking(Protocol.LLM).add(Quotas.DATA, List.of(budget)), Streaming.PROMPT, store);
  }
}
