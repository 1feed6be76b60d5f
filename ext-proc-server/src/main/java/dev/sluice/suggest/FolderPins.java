package dev.sluice.suggest;

import com.google.common.base.Throwables;
import dev.sluice.embedded.SqliteRows;
import dev.sluice.pin.LockFile;
import dev.sluice.pin.Pin;
import dev.sluice.pin.PinStore;
import dev.sluice.policy.Policies;
import dev.sluice.policy.Policy;
import dev.sluice.state.InMemoryRowStore;
import dev.sluice.state.RowStore;
import dev.sluice.state.Tables;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;

/** Reads the pins of a data folder, also beside a running Sluice. */
public final class FolderPins {
  private static final int PAGE_ROWS = 100;

  private FolderPins() {}

  /** By key, under the lock file of the policies. Null if the folder holds no state. */
  public static @Nullable Map<String, Pin> in(Path dataDir, @Nullable Policies policies)
      throws IOException {
    if (!Files.exists(dataDir.resolve("state.db"))) {
      return null;
    }
    // A copy, since a store writes when it takes up a lock file.
    Tables tables = new Tables(copyOf(dataDir));
    tables.refresh().join();
    PinStore store = new PinStore(tables, (pin, version) -> {});
    Policy any = policies == null ? null : policies.named(Policies.DEFAULT);
    store.adopt(any == null ? LockFile.NONE : any.get(LockFile.IN_FORCE));
    return store.all();
  }

  private static RowStore copyOf(Path dataDir) throws IOException {
    RowStore copy = new InMemoryRowStore();
    try (SqliteRows stored = new SqliteRows(dataDir)) {
      long version = 0;
      List<RowStore.Row> rows;
      do {
        rows = stored.after(version, PAGE_ROWS).join().rows();
        for (RowStore.Row row : rows) {
          // A row that is written meanwhile comes twice.
          RowStore.Swap swap = copy.swap(row.key(), null, row.value()).join();
          copy.swap(row.key(), swap.row().value(), row.value()).join();
          version = row.version();
        }
      } while (rows.size() == PAGE_ROWS);
    } catch (CompletionException e) {
      String why = Throwables.getRootCause(e).getMessage();
      throw new IOException("cannot read the pins in " + dataDir + ": " + why, e);
    }
    return copy;
  }
}
