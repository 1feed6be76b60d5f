package dev.sluice.verify;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import org.jspecify.annotations.Nullable;

/**
 * The files that retention removed, by the hash of their last receipts. One chain may say so of
 * another: of version 2, which has no such receipts, or of a chain that it has replaced.
 */
final class Prunings {
  private record Pruning(String lastKey, String lastSeq, Place place) {}

  // Only the latest ones can border on what is left.
  private final Cache<String, Pruning> byLastHash =
      CacheBuilder.newBuilder().concurrencyLevel(1).maximumSize(20_000).build();

  void add(Marker marker, Place place) {
    byLastHash.put(
        marker.get("last_hash"),
        new Pruning(marker.get("last_key"), marker.get("last_seq"), place));
  }

  /** Where it is on record that all before a chain's first receipt was pruned. */
  @Nullable Place recordFor(Receipt first) {
    Pruning pruning = byLastHash.getIfPresent(first.previousHash());
    if (pruning == null) {
      return null;
    }
    JsonNode transition = first.fields().path("key_transition");
    String key = transition.path("prior_signer_key").asText(first.signer());
    long seq = transition.path("prior_chain_seq").asLong(first.seq() - 1);
    return pruning.lastKey().equals(key) && pruning.lastSeq().equals(Long.toUnsignedString(seq))
        ? pruning.place()
        : null;
  }
}
