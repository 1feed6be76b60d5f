package dev.sluice.trail;

import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;

/** Finds, in the index, the lines that may match a query. */
final class BlockSearch {
  /** Told of each line that may match. */
  interface Reader {
    void read(String file, long offset, int length);
  }

  private BlockSearch() {}

  /** Goes through the blocks in the selection's order, for as long as one could add to it. */
  static void run(Index index, Selection selection, Reader reader) throws SQLException {
    Query query = selection.query;
    List<Field> fields = List.copyOf(query.values.keySet());
    int[] wanted = query.values.values().stream().mapToInt(Marks::of).toArray();
    String sql =
        """
        SELECT lowest, highest, file, start, lengths%s FROM blocks INDEXED BY %s
        WHERE highest >= ? AND lowest <= ? AND latest >= ? AND earliest <= ? ORDER BY %s
        """
            .formatted(
                Index.columns(fields),
                selection.isNewestFirst ? "by_highest" : "by_lowest",
                selection.isNewestFirst ? "highest DESC" : "lowest");
    long since = query.since == null ? Long.MIN_VALUE : query.since.toEpochMilli();
    long until = query.until == null ? Long.MAX_VALUE : query.until.toEpochMilli();
    try (PreparedStatement blocks =
            index.prepare(sql, selection.lowest(), selection.highest(), since, until);
        ResultSet row = blocks.executeQuery()) {
      while (row.next()
          && row.getLong(1) <= selection.highest()
          && row.getLong(2) >= selection.lowest()) {
        searchBlock(row, wanted, reader);
      }
    }
  }

  private static void searchBlock(ResultSet row, int[] wanted, Reader reader) throws SQLException {
    long offset = row.getLong(4);
    int[] missing = new int[Block.ROOM];
    for (int column = 0; column < wanted.length; column++) {
      int[] bits = Block.unpack(offset, row.getBytes(6 + column));
      boolean anyFits = false;
      for (int line = 0; line < bits.length; line++) {
        missing[line] |= wanted[column] & ~bits[line];
        anyFits |= missing[line] == 0;
      }
      if (!anyFits) {
        return;
      }
    }
    String file = row.getString(3);
    int[] lengths = Block.unpack(offset, row.getBytes(5));
    for (int line = 0; line < lengths.length; line++) {
      if (missing[line] == 0 && lengths[line] > 0) {
        reader.read(file, offset, lengths[line]);
      }
      offset += Math.abs(lengths[line]);
    }
  }
}
