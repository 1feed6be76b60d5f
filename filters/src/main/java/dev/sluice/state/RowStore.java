package dev.sluice.state;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** The durable rows behind {@link Tables}. Never blocks; an outage fails the future. */
public interface RowStore {
  /**
   * A key's latest state.
   *
   * @param value null if it was removed, or never there
   * @param version the microsecond of the write, made unique and ascending; 0 if there was none
   */
  record Row(String key, @Nullable String value, long version) {}

  /**
   * Rows in the order of their versions.
   *
   * @param epoch changes when the store has lost its rows
   * @param latest the highest version in the store
   */
  record Page(String epoch, long latest, List<Row> rows) {}

  /** What a swap left in the store, whether it was made or not. */
  record Swap(boolean made, Row row) {}

  CompletableFuture<Page> after(long version, int most);

  /** Writes a value, or removes one, if the key holds what is expected. */
  CompletableFuture<Swap> swap(String key, @Nullable String expected, @Nullable String value);
}
