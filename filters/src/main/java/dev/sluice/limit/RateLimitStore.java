package dev.sluice.limit;

import java.util.List;
import java.util.concurrent.CompletableFuture;

/** Counts calls against rate limits. */
public interface RateLimitStore {
  /**
   * Takes all the charges, or none of them, in one atomic step. Never blocks. An outage of the
   * store is an {@link Admission}, not an exception.
   *
   * @param shard short printable ASCII without braces, the same for all calls that share a bucket;
   *     it keeps those buckets on one node
   * @param charges at least one, each for another bucket
   */
  CompletableFuture<Admission> take(String shard, List<Charge> charges);

  /** Gives back the leases of one take that was admitted. Never blocks, and never fails. */
  CompletableFuture<?> release(String shard, List<Charge> leases);
}
