package dev.sluice.state;

import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * A small map of texts that changes rarely, outlives restarts and is shared by replicas. Reading
 * costs no trip to the store, and may be up to {@link Tables#SPREAD} behind another replica's
 * write. While the store is down, the last known values hold and writes fail. Never blocks.
 */
public final class Table {
  private final Tables tables;
  private final String prefix;
  private final ConcurrentMap<String, String> values = new ConcurrentHashMap<>();
  private final AtomicLong revision = new AtomicLong();

  Table(Tables tables, String prefix) {
    this.tables = tables;
    this.prefix = prefix;
  }

  /** The same object for as long as the value stays, so what is parsed from it can be kept. */
  public @Nullable String get(String key) {
    return values.get(key);
  }

  /** A live view, in no order. */
  public Map<String, String> all() {
    return Collections.unmodifiableMap(values);
  }

  /** Grows whenever a value changes. */
  public long revision() {
    return revision.get();
  }

  /**
   * Changes a value atomically, and gives the result. Null stands for no value. The function runs
   * again if another replica wrote first. A change that changes nothing here makes no trip.
   */
  public CompletableFuture<Optional<String>> update(String key, Change change) {
    return tables.update(prefix + key, values.get(key), change);
  }

  /** From a value to the next. */
  public interface Change {
    @Nullable String apply(@Nullable String value);
  }

  void adopt(String key, @Nullable String value) {
    if (value == null) {
      values.remove(key);
    } else {
      values.put(key, value);
    }
    revision.incrementAndGet();
  }
}
