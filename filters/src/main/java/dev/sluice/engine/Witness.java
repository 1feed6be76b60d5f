package dev.sluice.engine;

import dev.sluice.filter.Secrets;
import dev.sluice.filter.Visit;
import dev.sluice.mcp.Message;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Follows one exchange, and learns what each decision is about. It never blocks or throws. */
public interface Witness {
  /** Where a gate notes the witness of an exchange. */
  Visit.Slot<Witness> SLOT = new Visit.Slot<>();

  /** Where a front notes the headers of the call that it got, which may hold a trace context. */
  Visit.Slot<Function<String, @Nullable String>> CARRIER = new Visit.Slot<>();

  Witness NONE = new Witness() {};

  /**
   * Hears of a decision after the ledger has.
   *
   * @param message null if the decision is about headers, or about what could not be read
   * @param secrets the gateway's own, which the message may still hold
   */
  default void decided(Decision decision, @Nullable Message message, Secrets secrets) {}

  /** The block that it has just heard of is the answer to every open call. */
  default void answeredAllWith(Decision block) {}
}
