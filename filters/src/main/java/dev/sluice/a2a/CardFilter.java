package dev.sluice.a2a;

import static dev.sluice.json.JsonStrings.quote;
import static java.util.concurrent.CompletableFuture.completedFuture;
import static java.util.stream.Collectors.joining;

import dev.sluice.block.BlockReason;
import dev.sluice.block.Cause;
import dev.sluice.filter.Exchange;
import dev.sluice.filter.Filter;
import dev.sluice.filter.ToolDefinitions;
import dev.sluice.filter.Verdict;
import dev.sluice.http.Direction;
import dev.sluice.json.JsonValue;
import dev.sluice.mcp.AgentShapes;
import dev.sluice.mcp.Call;
import dev.sluice.mcp.Message;
import dev.sluice.pin.Canonical;
import dev.sluice.pin.Pin;
import dev.sluice.pin.Pinning;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * Is an Agent Card poisoned, or other than its pin? It is judged as one tool's definition, named
 * for where it is served: under its own name, a card could escape its pin by changing that.
 */
public final class CardFilter implements Filter {
  private static final String CARD = "the Agent Card";
  private static final CompletableFuture<Verdict> ALLOWED = completedFuture(Verdict.ALLOW);
  private static final Verdict UNREADABLE =
      new Verdict.Deny(new Cause(BlockReason.PARSE_ERROR, CARD + " is not a JSON object"));

  private final Pinning pinning;

  public CardFilter(Pinning pinning) {
    this.pinning = pinning;
  }

  @Override
  public CompletableFuture<Verdict> inspect(Message message, Exchange exchange) {
    if (message.direction() != Direction.RESPONSE) {
      return ALLOWED;
    }
    Approach approach = Approach.of(exchange);
    String method = cardMethodIn(exchange);
    JsonValue card = approach.getsCard() ? message.json() : AgentShapes.cardIn(message);
    if (method != null && exchange.calls().size() == 1 && message.json().get("result") != null) {
      card = message.json().get("result");
    }
    if (card == null) {
      return ALLOWED;
    }
    if (message.isWrapped() || !card.isObject()) {
      return completedFuture(UNREADABLE);
    }
    String name = Pin.CARD + approach.target().placeOfCard() + (method == null ? "" : "#" + method);
    Verdict scanned = new ToolDefinitions(exchange.policy()).scan(card);
    // The pins see even a poisoned card, so that an operator can read what has changed.
    return pinning
        .inspectDefinitions(definitionOf(name, card), exchange)
        .thenApply(pinned -> Verdict.stricter(ofCard(scanned), ofCard(pinned)));
  }

  private static @Nullable String cardMethodIn(Exchange exchange) {
    for (Call call : exchange.calls()) {
      if (call.agentVersion() != null && call.method().endsWith("Card")) {
        return call.method();
      }
    }
    return null;
  }

  private static Verdict ofCard(Verdict verdict) {
    for (String phrase : List.of("a tool's definition", "the tool's definition", "the tool")) {
      verdict = Rewording.of(verdict, phrase, CARD);
    }
    return verdict;
  }

  /** The form in which a card is stored and locked, so it can never change. */
  private static JsonValue definitionOf(String name, JsonValue card) {
    StringJoiner members = new StringJoiner(",", "{", "}");
    Canonical.members(card)
        .forEach(
            (key, value) ->
                members.add(
                    quote(key) + ":" + (key.equals("signatures") ? signers(value) : value.raw())));
    return Canonical.parse("[{\"name\":" + quote(name) + ",\"card\":" + members + "}]");
  }

  /** Who has signed is pinned. The signature itself may be new each time. */
  private static String signers(JsonValue signatures) {
    if (!signatures.isArray()) {
      return signatures.raw();
    }
    StringJoiner signers = new StringJoiner(",", "[", "]");
    for (JsonValue signature : signatures.children()) {
      Map<String, JsonValue> members = Canonical.members(signature);
      members.remove("signature");
      signers.add(
          members.entrySet().stream()
              .map(member -> quote(member.getKey()) + ":" + member.getValue().raw())
              .collect(joining(",", "{", "}")));
    }
    return signers.toString();
  }
}
