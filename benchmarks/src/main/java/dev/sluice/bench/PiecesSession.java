package dev.sluice.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.filter.Exchange;
import dev.sluice.filter.Origin;
import dev.sluice.filter.Verdict;
import dev.sluice.http.Direction;
import dev.sluice.json.JsonStrings;
import dev.sluice.mcp.Message;
import dev.sluice.mcp.Payload;
import dev.sluice.mcp.UnreadableException;
import dev.sluice.policy.Policy;
import dev.sluice.records.Records;
import dev.sluice.sequence.SecretsInPieces;
import dev.sluice.sequence.Trail;
import dev.sluice.sequence.Trails;
import dev.sluice.state.InMemoryRowStore;
import dev.sluice.state.Tables;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;

/** One agent before the check for secrets in pieces, under balanced, while the clock stands. */
final class PiecesSession {
  private static final Policy BALANCED = Policy.named("default").build();

  private final SecretsInPieces check;

  PiecesSession() {
    InstantSource clock = InstantSource.fixed(Instant.EPOCH);
    Records<Trail> records =
        new Records<>(new Tables(new InMemoryRowStore()), "t", Trail.class, clock, Duration.ZERO);
    check = new SecretsInPieces(new Trails(records, records, () -> false, clock));
  }

  Verdict send(String tool, JsonNode arguments) {
    Message message = call(tool, arguments);
    Exchange exchange = new Exchange(BALANCED, new Origin("", "", "", "agent", ""), "");
    Verdict verdict = check.judge(message, exchange);
    if (!(verdict instanceof Verdict.Deny)) {
      check.remember(message, exchange);
    }
    return verdict;
  }

  private static Message call(String tool, JsonNode arguments) {
    String json =
        "{\"id\":1,\"method\":\"tools/call\",\"params\":{\"name\":%s,\"arguments\":%s}}"
            .formatted(JsonStrings.quote(tool), arguments);
    try {
      return Payload.read(json.getBytes(UTF_8), Direction.REQUEST, BALANCED.limits())
          .messages()
          .get(0);
    } catch (UnreadableException e) {
      throw new IllegalArgumentException("a call of " + tool + " cannot be read", e);
    }
  }
}
