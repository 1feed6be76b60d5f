package dev.sluice.state;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;

/**
 * Names that belong to whoever takes them first, for a while. Never blocks. While the store is down
 * it answers from this process alone, or fails the future, as the operator chose.
 *
 * <p>A name is short printable ASCII without braces, and begins with what kind of name it is.
 */
public interface Claims {
  /**
   * Takes the name if it is free, and renews it if it is this holder's.
   *
   * @return who held it before; empty if nobody did
   */
  CompletableFuture<String> claim(String name, String holder, Duration time);

  /** Gives the name to a holder, whoever had it. A crowded store may forget this early. */
  CompletableFuture<String> assign(String name, String holder, Duration time);
}
