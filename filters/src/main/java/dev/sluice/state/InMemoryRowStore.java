package dev.sluice.state;

import static java.util.concurrent.CompletableFuture.completedFuture;

import dev.sluice.state.RowStore.Row;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** Rows that last as long as the process, for judging traffic that is only tried out. */
public final class InMemoryRowStore implements RowStore {
  private final Map<String, Row> rows = new LinkedHashMap<>();
  private long latest;

  @Override
  public synchronized CompletableFuture<Page> after(long version, int most) {
    return completedFuture(
        new Page(
            "memory",
            latest,
            rows.values().stream().filter(row -> row.version() > version).limit(most).toList()));
  }

  @Override
  public synchronized CompletableFuture<Swap> swap(
      String key, @Nullable String expected, @Nullable String value) {
    Row before = rows.getOrDefault(key, new Row(key, null, 0));
    if (!Objects.equals(before.value(), expected)) {
      return completedFuture(new Swap(false, before));
    }
    Row row = new Row(key, value, ++latest);
    rows.remove(key);
    rows.put(key, row);
    return completedFuture(new Swap(true, row));
  }
}
