package dev.sluice.sequence;

import dev.sluice.filter.Exchange;
import dev.sluice.filter.Visit;
import dev.sluice.mcp.Message;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the filter that judges a request's message hands to the one that sees it let through. */
final class Notes<T> {
  /** By where the message starts: a blocked one's note stays, and must not keep the body alive. */
  private final Visit.Slot<Map<Integer, T>> slot = new Visit.Slot<>();

  void put(Message message, Exchange exchange, T note) {
    Map<Integer, T> notes = exchange.visit().noted(slot);
    if (notes == null) {
      notes = new HashMap<>();
      exchange.visit().note(slot, notes);
    }
    notes.put(message.json().start(), note);
  }

  @Nullable T take(Message message, Exchange exchange) {
    Map<Integer, T> notes = exchange.visit().noted(slot);
    return notes == null ? null : notes.remove(message.json().start());
  }
}
