package dev.sluice.embedded;

import com.google.common.util.concurrent.Uninterruptibles;
import dev.sluice.state.RowStore;
import dev.sluice.state.RowStore.Row;
import dev.sluice.state.StateException;
import dev.sluice.thread.Daemons;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.sqlite.SQLiteConfig;

/**
 * Rows in {@code state.db}. The file is made at the first write, so a Sluice that stores nothing
 * needs no data folder. Several processes may share it. One thread does all the work.
 */
public final class SqliteRows implements RowStore, AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(SqliteRows.class);
  private static final int FORMAT = 1;
  private static final Page NOTHING = new Page("", 0, List.of());

  private interface Work<T> {
    T run() throws SQLException, IOException;
  }

  private final Path folder;
  private final Path file;
  private final ExecutorService thread =
      Executors.newSingleThreadExecutor(Daemons.named("sluice-state"));
  private @Nullable Connection connection;

  public SqliteRows(Path dataDir) {
    folder = dataDir.toAbsolutePath();
    file = dataDir.resolve("state.db");
  }

  @Override
  public CompletableFuture<Page> after(long version, int most) {
    return inTurn(
        () -> {
          if (connection == null && isAbsent()) {
            return NOTHING;
          }
          List<Row> rows = select("WHERE version > ? ORDER BY version LIMIT ?", version, most);
          return new Page("file", latest(), rows);
        });
  }

  @Override
  public CompletableFuture<Swap> swap(
      String key, @Nullable String expected, @Nullable String value) {
    return inTurn(
        () -> {
          try (Statement transaction = open().createStatement()) {
            transaction.execute("BEGIN IMMEDIATE");
            Swap swap = swapNow(key, expected, value);
            transaction.execute("COMMIT");
            return swap;
          }
        });
  }

  /**
   * A file in a folder that may not be entered is not absent, and nor is one behind a dead link.
   */
  private boolean isAbsent() {
    return !Files.isDirectory(folder) || Files.notExists(file, LinkOption.NOFOLLOW_LINKS);
  }

  private Swap swapNow(String key, @Nullable String expected, @Nullable String value)
      throws SQLException, IOException {
    Row before = select("WHERE key = ?", key).stream().findFirst().orElse(new Row(key, null, 0));
    if (!Objects.equals(before.value(), expected)) {
      return new Swap(false, before);
    }
    long version = Math.max(ChronoUnit.MICROS.between(Instant.EPOCH, Instant.now()), latest() + 1);
    try (PreparedStatement write = open().prepareStatement("REPLACE INTO rows VALUES (?, ?, ?)")) {
      write.setString(1, key);
      write.setString(2, value);
      write.setLong(3, version);
      write.executeUpdate();
    }
    return new Swap(true, new Row(key, value, version));
  }

  private List<Row> select(String condition, Object... values) throws SQLException, IOException {
    try (PreparedStatement query =
        open().prepareStatement("SELECT key, value, version FROM rows " + condition)) {
      for (int i = 0; i < values.length; i++) {
        query.setObject(i + 1, values[i]);
      }
      List<Row> rows = new ArrayList<>();
      try (ResultSet found = query.executeQuery()) {
        while (found.next()) {
          rows.add(new Row(found.getString(1), found.getString(2), found.getLong(3)));
        }
      }
      return rows;
    }
  }

  private long latest() throws SQLException, IOException {
    return number(open(), "SELECT max(version) FROM rows");
  }

  private static long number(Connection database, String query) throws SQLException {
    try (Statement statement = database.createStatement();
        ResultSet result = statement.executeQuery(query)) {
      return result.next() ? result.getLong(1) : 0;
    }
  }

  private Connection open() throws SQLException, IOException {
    if (connection != null) {
      return connection;
    }
    Files.createDirectories(folder);
    if (Files.isSymbolicLink(file) && !Files.exists(file)) {
      throw new SQLException("it is a link that leads nowhere");
    }
    Connection opened = new SQLiteConfig().createConnection("jdbc:sqlite:" + file.toUri());
    connection = opened;
    long format = number(opened, "PRAGMA user_version");
    if (format > FORMAT) {
      throw new SQLException("it was written by a newer Sluice; upgrade to read it");
    }
    if (format == 0) {
      try (Statement statement = opened.createStatement()) {
        statement.execute(
            "CREATE TABLE IF NOT EXISTS rows (key TEXT PRIMARY KEY, value TEXT, version INTEGER NOT NULL UNIQUE)");
        statement.execute("PRAGMA user_version = " + FORMAT);
      }
    }
    return opened;
  }

  private <T> CompletableFuture<T> inTurn(Work<T> work) {
    return CompletableFuture.supplyAsync(
        () -> {
          try {
            return work.run();
          } catch (SQLException | IOException e) {
            // This also rolls back.
            disconnect();
            String why = e instanceof IOException ? "its folder cannot be made" : e.getMessage();
            throw new StateException("cannot use " + file + " (data_dir): " + why, e);
          }
        },
        thread);
  }

  private void disconnect() {
    Connection old = connection;
    connection = null;
    try {
      if (old != null) {
        old.close();
      }
    } catch (SQLException e) {
      LOG.warn("Cannot close {}: {}", file, e.getMessage());
    }
  }

  /** Waits for the writes that were asked for. */
  @Override
  public void close() {
    thread.execute(this::disconnect);
    thread.shutdown();
    if (!Uninterruptibles.awaitTerminationUninterruptibly(thread, Duration.ofSeconds(10))) {
      LOG.warn("Stopping before every write to {} is done", file);
    }
  }
}
