package dev.sluice.filter;

import static java.util.concurrent.CompletableFuture.completedFuture;

import dev.sluice.http.Headers;
import java.util.concurrent.CompletableFuture;

/**
 * One check on a request's headers, before any message is read. Gates run in order, until one
 * denies. Like a {@link Filter}, a gate never blocks its thread and knows nothing of monitor mode.
 */
public interface Gate {
  /**
   * Allows, warns or denies, and may tell the {@linkplain Exchange#visit visit} more. An exception,
   * thrown or in the future, denies.
   *
   * <p>A plain 403, or a binding denial, waits for the body, so that the caller gets an answer
   * which it survives. Any other denial is sent at once, under its own status.
   */
  CompletableFuture<Verdict> admit(Exchange exchange, Headers request);

  /**
   * Whether it is asked even of a request that an earlier gate refuses: monitor mode lets that by.
   */
  default boolean runsAfterRefusal() {
    return false;
  }

  /** A gate that needs no shared state, and so answers at once. */
  interface Immediate extends Gate {
    Verdict judge(Exchange exchange, Headers request);

    @Override
    default CompletableFuture<Verdict> admit(Exchange exchange, Headers request) {
      return completedFuture(judge(exchange, request));
    }
  }
}
