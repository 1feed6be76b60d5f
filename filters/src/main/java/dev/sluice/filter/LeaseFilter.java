package dev.sluice.filter;

import static java.util.concurrent.CompletableFuture.completedFuture;

import dev.sluice.http.Direction;
import dev.sluice.json.JsonValue;
import dev.sluice.mcp.Call;
import dev.sluice.mcp.Message;
import java.util.ArrayList;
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

  private record Held(List<String> unanswered, Supplier<CompletableFuture<?>> release) {}

  /**
   * The places are also given back if the exchange ends without the answers.
   *
   * @param seated those of the batch that hold a place
   */
  static void hold(
      Exchange exchange,
      List<Message> batch,
      Set<Message> seated,
      Supplier<CompletableFuture<?>> release) {
    AtomicBoolean released = new AtomicBoolean();
    Supplier<CompletableFuture<?>> once =
        () -> released.getAndSet(true) ? completedFuture(true) : release.get();
    exchange.visit().note(HELD, new Held(awaited(batch, seated), once));
    exchange
        .visit()
        .onEnd(
            () -> {
              var unused = once.get();
            });
  }

  /**
   * The id of each answer that is to come: an id as often as the batch has it, since answers to
   * equal ids cannot be told apart. None, if some call's answer cannot be known when it comes.
   */
  private static List<String> awaited(List<Message> batch, Set<Message> seated) {
    Set<String> ids = new HashSet<>();
    for (Message message : seated) {
      Call call = message.call();
      if (call == null) {
        return new ArrayList<>();
      }
      ids.add(call.idKey());
    }
    List<String> awaited = new ArrayList<>();
    for (Message message : batch) {
      Call call = message.call();
      if (call != null && ids.contains(call.idKey())) {
        awaited.add(call.idKey());
      }
    }
    return awaited;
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
