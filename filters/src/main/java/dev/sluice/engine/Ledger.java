package dev.sluice.engine;

import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** Where decisions are put on record. Thread-safe, and never blocks. */
public interface Ledger {
  Ledger NONE =
      new Ledger() {
        @Override
        public boolean keepsAllows() {
          return false;
        }

        @Override
        public @Nullable CompletableFuture<Boolean> record(Decision decision) {
          return null;
        }
      };

  /** If so, an allow gets ids too, and so does a request that passes without any message. */
  boolean keepsAllows();

  /**
   * Takes a decision.
   *
   * @return null, unless the message is to wait until its record is safe. The future says whether
   *     it is; if not, or if it fails, a request is blocked.
   */
  @Nullable CompletableFuture<Boolean> record(Decision decision);
}
