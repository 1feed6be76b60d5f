package dev.sluice.pin;

import dev.sluice.policy.Policy;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** Compares definitions with their pins and with other servers' tools. Never blocks. */
public interface Reviewer {
  /** Records a {@link Review} for each definition of these pins that awaits one. It may fail. */
  CompletableFuture<?> review(List<String> keys, Policy policy);
}
