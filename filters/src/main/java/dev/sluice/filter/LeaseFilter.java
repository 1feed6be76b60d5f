package dev.sluice.filter;

import static java.util.concurrent.CompletableFuture.completedFuture;

import dev.sluice.http.Direction;
import dev.sluice.json.JsonValue;
import dev.sluice.mcp.Call;
import dev.sluice.mcp.Message;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;

/**
 * Gives back the places that calls hold under concurrency limits. It does so before their last
 * answer goes on, so that a client which sends one call after another is never refused.
 */
final class LeaseFilter implements Filter {
  private static final Visit.Slot<Held> HELD = new Visit.Slot<>();

  private record Held(Set<String> unanswered, Supplier<CompletableFuture<?>> release) {}

  /** The places are also given back if the exchange ends without the answers. */
  static void hold(
      Exchange exchange, List<Message> messages, Supplier<CompletableFuture<?>> release) {
    Set<String> ids = new HashSet<>();
    for (Message message : messages) {
      Call call = message.call();
      if (call != null) {
        ids.add(call.idKey());
      }
    }
    AtomicBoolean released = new AtomicBoolean();
    Supplier<CompletableFuture<?>> once =
        () -> released.getAndSet(true) ? completedFuture(true) : release.get();
    exchange.visit().note(HELD, new Held(ids, once));
    exchange
        .visit()
        .onEnd(
            () -> {
              var unused = once.get();
            });
  }

  @Override
  public CompletableFuture<Verdict> inspect(Message message, Exchange exchange) {
    Held held = exchange.visit().noted(HELD);
    JsonValue id =
        held == null
                || message.kind() != Message.Kind.RESPONSE
                || message.direction() != Direction.RESPONSE
            ? null
            : message.id();
    return held != null
            && id != null
            && held.unanswered.remove(id.text())
            && held.unanswered.isEmpty()
        ? held.release.get().thenApply(done -> Verdict.ALLOW)
        : completedFuture(Verdict.ALLOW);
  }
}
