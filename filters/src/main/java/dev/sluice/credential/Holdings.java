package dev.sluice.credential;

import dev.sluice.filter.Origin;
import dev.sluice.filter.Secrets;

/** The values of credentials. Thread-safe, and never waits for a file or a store. */
public interface Holdings {
  Holding of(Credential credential);

  /** Every value that {@link #of} gives, and those that it gave lately. */
  Secrets secrets();

  /** Whether a credential names this server or this route, or once did. */
  boolean mayHaveReached(Origin origin);
}
