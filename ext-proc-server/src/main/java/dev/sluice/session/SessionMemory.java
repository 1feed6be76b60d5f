package dev.sluice.session;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.concurrent.CompletableFuture;

/** What another check remembers under a session's key, which is {@link Exchange#agent}. */
public interface SessionMemory {
  /** Sets its own fields in a session's snapshot. */
  void describe(String key, ObjectNode snapshot);

  /** Forgets the session, for an operator, and says whether there was anything to forget. */
  CompletableFuture<Boolean> forget(String key);
}
