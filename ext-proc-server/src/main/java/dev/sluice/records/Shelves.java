package dev.sluice.records;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.CompletableFuture.completedFuture;

import com.fasterxml.jackson.annotation.JsonAutoDetect;
import com.fasterxml.jackson.annotation.PropertyAccessor;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.json.JsonMapper;
import dev.sluice.state.StateException;
import dev.sluice.state.Table;
import dev.sluice.state.Tables;
import java.time.InstantSource;
import java.util.Comparator;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Records as they are stored: on a fixed number of shelves, each of which is one row of a table. A
 * table never forgets a key, so keys from traffic would grow it without end. A key's hash chooses
 * its shelf, and a full shelf evicts. Thread-safe.
 */
final class Shelves<V extends Kept> {
  /** Part of the stored format: another number would put every key on another shelf. */
  private static final int SHELVES = 2048;

  static final int ROOM = 8;

  /** Records that must stay may overfill a shelf this far. */
  static final int MOST_ROOM = 32;

  private static final Logger LOG = LoggerFactory.getLogger(Shelves.class);
  private static final String[] ROWS =
      IntStream.range(0, SHELVES).mapToObj(Integer::toString).toArray(String[]::new);
  private static final ObjectMapper JSON =
      JsonMapper.builder()
          .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
          .visibility(PropertyAccessor.IS_GETTER, JsonAutoDetect.Visibility.NONE)
          .build();

  /** A row, and its records; null if it cannot be read. */
  private record Parsed<V>(String row, @Nullable Map<String, V> records) {}

  private final String name;
  private final Table table;
  private final JavaType shelfType;
  private final InstantSource clock;
  private final AtomicReferenceArray<@Nullable Parsed<V>> parsed =
      new AtomicReferenceArray<>(SHELVES);

  Shelves(Tables tables, String name, Class<V> type, InstantSource clock) {
    this.name = name;
    this.table = tables.table(name);
    this.shelfType = JSON.getTypeFactory().constructMapType(TreeMap.class, String.class, type);
    this.clock = clock;
  }

  /** The language fixes a string's hash, so every replica of every version agrees. */
  static int shelfOf(String key) {
    return (key.hashCode() * 0x9E3779B9)
        >>> (Integer.SIZE - Integer.numberOfTrailingZeros(SHELVES));
  }

  @Nullable V get(String key) {
    int shelf = shelfOf(key);
    Map<String, V> records = read(shelf, table.get(ROWS[shelf]));
    return records == null ? null : live(records.get(key));
  }

  Map<String, V> all() {
    Map<String, V> all = new TreeMap<>();
    for (int shelf = 0; shelf < SHELVES; shelf++) {
      Map<String, V> records = read(shelf, table.get(ROWS[shelf]));
      if (records != null) {
        all.putAll(records);
      }
    }
    all.values().removeIf(record -> live(record) == null);
    return all;
  }

  long revision() {
    return table.revision();
  }

  @Nullable V live(@Nullable V record) {
    if (record == null) {
      return null;
    }
    long now = clock.millis();
    return now < record.expiresAt() || record.mustStay(now) ? record : null;
  }

  CompletableFuture<Records.Outcome<V>> update(String key, Records.Change<V> change) {
    int shelf = shelfOf(key);
    AtomicReference<Records.Outcome<V>> outcome = new AtomicReference<>();
    Table.Change onRow =
        row -> {
          Map<String, V> records = read(shelf, row);
          if (records == null) {
            throw new StateException(
                "an entry of " + name + " cannot be read, so it stays as it is");
          }
          V before = live(records.get(key));
          V after = change.apply(before);
          outcome.set(new Records.Outcome<>(before, after));
          return Objects.equals(before, after) ? row : write(with(records, key, after));
        };
    // Inside a stage, so that whatever the change throws fails the future.
    return completedFuture(onRow)
        .thenCompose(same -> table.update(ROWS[shelf], same))
        .thenApply(row -> requireNonNull(outcome.get()));
  }

  private Map<String, V> with(Map<String, V> records, String key, @Nullable V record) {
    Map<String, V> next = new TreeMap<>(records);
    boolean isNew = next.remove(key) == null;
    next.values().removeIf(other -> live(other) == null);
    if (record == null) {
      return next;
    }
    long now = clock.millis();
    if (isNew && next.size() >= ROOM) {
      Optional<String> evicted =
          next.entrySet().stream()
              .filter(entry -> !entry.getValue().mustStay(now))
              .min(Comparator.comparingLong(entry -> entry.getValue().expiresAt()))
              .map(Map.Entry::getKey);
      evicted.ifPresent(next::remove);
      if (next.size() >= MOST_ROOM) {
        throw new StateException(name + " is full of entries that must stay");
      }
    }
    next.put(key, record);
    return next;
  }

  @SuppressWarnings("ReferenceEquality") // A table gives the same object while a value stays.
  private @Nullable Map<String, V> read(int shelf, @Nullable String row) {
    if (row == null) {
      return Map.of();
    }
    Parsed<V> known = parsed.get(shelf);
    if (known == null || known.row() != row) {
      known = new Parsed<>(row, parse(row));
      parsed.set(shelf, known);
    }
    return known.records();
  }

  private @Nullable Map<String, V> parse(String row) {
    try {
      Map<String, V> records = JSON.readValue(row, shelfType);
      if (records != null && !records.containsValue(null)) {
        return records;
      }
    } catch (JsonProcessingException e) {
      LOG.debug("The parser refuses an entry of {}", name);
    }
    LOG.error("An entry of {} cannot be read. It is skipped, and left as it is", name);
    return null;
  }

  private static @Nullable String write(Map<String, ?> records) {
    try {
      return records.isEmpty() ? null : JSON.writeValueAsString(records);
    } catch (JsonProcessingException e) {
      throw new IllegalStateException("a record is plain data", e);
    }
  }
}
