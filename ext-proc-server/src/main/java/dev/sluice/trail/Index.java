package dev.sluice.trail;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteErrorCode;

/**
 * A connection to {@code receipts/index.db}, which several processes may share. It holds nothing
 * that the files do not. Not thread-safe; each search, and each round of indexing, opens its own.
 */
final class Index implements AutoCloseable {
  private static final int FORMAT = 1;
  private static final int PATIENCE_MILLIS = 3000;
  private static final Set<Integer> DAMAGE =
      Set.of(
          // A table or a column is missing.
          SQLiteErrorCode.SQLITE_ERROR.code,
          SQLiteErrorCode.SQLITE_CORRUPT.code,
          SQLiteErrorCode.SQLITE_NOTADB.code);
  private static final String MARKS = columns(Field.ALL);
  private static final String TABLES =
      """
      CREATE TABLE IF NOT EXISTS files (name TEXT PRIMARY KEY, size, modified, end, fingerprint, skipped);
      CREATE TABLE IF NOT EXISTS blocks (
        file, start, earliest, latest, lowest, highest, lengths%s, UNIQUE (file, start));
      CREATE INDEX IF NOT EXISTS by_lowest ON blocks (lowest, highest, earliest, latest);
      CREATE INDEX IF NOT EXISTS by_highest ON blocks (highest, lowest, earliest, latest);
      PRAGMA user_version = %d
      """
          .formatted(MARKS, FORMAT);

  private final Connection database;

  private Index(Connection database) {
    this.database = database;
  }

  static Path in(Path folder) {
    return folder.resolve("index.db");
  }

  /** Whether a new index would cure it. */
  static boolean isDamage(SQLException failure) {
    return DAMAGE.contains(failure.getErrorCode() & 0xff);
  }

  /** Sees the index as it is now, until closed. Null if there is none yet. */
  static @Nullable Index forReading(Path folder) throws SQLException {
    if (!Files.exists(in(folder))) {
      return null;
    }
    SQLiteConfig config = new SQLiteConfig();
    config.setReadOnly(true);
    Index index = connect(folder, config);
    boolean isUsable = false;
    try {
      index.execute("BEGIN");
      isUsable = index.hasTables();
      return isUsable ? index : null;
    } finally {
      if (!isUsable) {
        index.close();
      }
    }
  }

  static Index forWriting(Path folder) throws SQLException {
    Index index = connect(folder, new SQLiteConfig());
    try {
      if (!index.hasTables()) {
        index.execute("PRAGMA page_size = 16384; PRAGMA auto_vacuum = FULL");
        index.execute("BEGIN IMMEDIATE; " + TABLES + "; COMMIT");
      }
      return index;
    } catch (SQLException e) {
      index.close();
      throw e;
    }
  }

  private static Index connect(Path folder, SQLiteConfig config) throws SQLException {
    config.setBusyTimeout(PATIENCE_MILLIS);
    config.setGetGeneratedKeys(false);
    return new Index(config.createConnection("jdbc:sqlite:" + in(folder).toUri()));
  }

  private boolean hasTables() throws SQLException {
    try (PreparedStatement query = prepare("PRAGMA user_version");
        ResultSet found = query.executeQuery()) {
      long format = found.next() ? found.getLong(1) : 0;
      if (format > FORMAT) {
        throw new SQLException("it was written by a newer Sluice; upgrade, or delete it");
      }
      return format == FORMAT;
    }
  }

  Map<String, Progress> files() throws SQLException {
    Map<String, Progress> files = new HashMap<>();
    try (PreparedStatement query =
            prepare("SELECT name, size, modified, end, fingerprint, skipped FROM files");
        ResultSet row = query.executeQuery()) {
      while (row.next()) {
        files.put(
            row.getString(1),
            new Progress(
                row.getLong(2), row.getLong(3), row.getLong(4), row.getLong(5), row.getLong(6)));
      }
    }
    return files;
  }

  void drop(String file) throws SQLException {
    execute("BEGIN IMMEDIATE");
    change("DELETE FROM blocks WHERE file = ?", file);
    change("DELETE FROM files WHERE name = ?", file);
    execute("COMMIT");
  }

  @Nullable Block lastBlockOf(String file) throws SQLException {
    String sql =
        "SELECT start, earliest, latest, lowest, highest, lengths%s FROM blocks WHERE file = ? ORDER BY start DESC LIMIT 1";
    try (PreparedStatement query = prepare(sql.formatted(MARKS), file);
        ResultSet row = query.executeQuery()) {
      if (!row.next()) {
        return null;
      }
      Block block = new Block(row.getLong(1));
      block.earliest = row.getLong(2);
      block.latest = row.getLong(3);
      block.lowest = row.getLong(4);
      block.highest = row.getLong(5);
      int[] lengths = Block.unpack(block.start, row.getBytes(6));
      block.count = lengths.length;
      System.arraycopy(lengths, 0, block.lengths, 0, lengths.length);
      for (int column = 0; column < block.bits.length; column++) {
        int[] bits = Block.unpack(block.start, row.getBytes(7 + column));
        System.arraycopy(bits, 0, block.bits[column], 0, bits.length);
      }
      return block;
    }
  }

  /** Stores nothing, and returns false, if another process has got further with the file. */
  boolean store(String file, Progress before, List<Block> blocks, Progress after)
      throws SQLException {
    execute("BEGIN IMMEDIATE");
    try (PreparedStatement query = prepare("SELECT end FROM files WHERE name = ?", file);
        ResultSet row = query.executeQuery()) {
      if ((row.next() ? row.getLong(1) : 0) != before.end()) {
        execute("ROLLBACK");
        return false;
      }
    }
    String sql =
        "REPLACE INTO blocks VALUES (?, ?, ?, ?, ?, ?, ?" + ", ?".repeat(Field.ALL.size()) + ")";
    try (PreparedStatement write = prepare(sql)) {
      for (Block block : blocks) {
        bind(write, file, block.start, block.earliest, block.latest, block.lowest, block.highest);
        write.setBytes(7, block.pack(block.lengths));
        for (int column = 0; column < block.bits.length; column++) {
          write.setBytes(8 + column, block.pack(block.bits[column]));
        }
        write.executeUpdate();
      }
    }
    change(
        "REPLACE INTO files VALUES (?, ?, ?, ?, ?, ?)",
        file,
        after.size(),
        after.modified(),
        after.end(),
        after.fingerprint(),
        after.skipped());
    execute("COMMIT");
    return true;
  }

  static String columns(List<Field> fields) {
    return fields.stream()
        .map(field -> ", " + field.key() + "_marks")
        .collect(Collectors.joining());
  }

  private void execute(String sql) throws SQLException {
    try (Statement statement = database.createStatement()) {
      statement.executeUpdate(sql);
    }
  }

  private void change(String sql, Object... values) throws SQLException {
    try (PreparedStatement statement = prepare(sql, values)) {
      statement.executeUpdate();
    }
  }

  PreparedStatement prepare(String sql, Object... values) throws SQLException {
    PreparedStatement statement = database.prepareStatement(sql);
    bind(statement, values);
    return statement;
  }

  private static void bind(PreparedStatement statement, Object... values) throws SQLException {
    for (int i = 0; i < values.length; i++) {
      statement.setObject(i + 1, values[i]);
    }
  }

  /** This also rolls back. */
  @Override
  public void close() throws SQLException {
    database.close();
  }
}
