package dev.sluice.redis;

import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * How to reach Redis.
 *
 * @param url {@code redis://}, {@code rediss://}, {@code redis-sentinel://} or {@code
 *     rediss-sentinel://}
 * @param cluster whether the URL names seed nodes of a Redis Cluster
 * @param username wins over the URL's, as {@code password} does
 * @param timeout how long one call may take before it counts as a failure
 */
public record RedisSettings(
    String url,
    boolean cluster,
    @Nullable String username,
    @Nullable String password,
    @Nullable String sentinelPassword,
    @Nullable Path caFile,
    @Nullable Path certFile,
    @Nullable Path keyFile,
    Duration timeout,
    String keyPrefix,
    OnFailure onFailure) {

  /** Leaves out whatever can hold a password. */
  @Override
  public String toString() {
    return "RedisSettings[cluster=" + cluster + ", onFailure=" + onFailure + "]";
  }
}
