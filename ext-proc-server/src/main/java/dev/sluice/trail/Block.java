package dev.sluice.trail;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.sql.SQLException;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteErrorCode;

/** A row of the index: neighbouring lines of one file, with the length and the marks of each. */
final class Block {
  /** So many fill one of SQLite's pages. */
  static final int ROOM = 496;

  final long start;

  /** Negative for a line that holds no decision. */
  final int[] lengths = new int[ROOM];

  final int[][] bits = new int[Field.ALL.size()][ROOM];
  int count;
  long earliest = Long.MAX_VALUE;
  long latest = Long.MIN_VALUE;
  long lowest = Long.MAX_VALUE;
  long highest = Long.MIN_VALUE;

  Block(long start) {
    this.start = start;
  }

  void add(int length, @Nullable Marks marks) {
    lengths[count] = marks == null ? -length : length;
    if (marks != null) {
      for (int column = 0; column < bits.length; column++) {
        bits[column][count] = marks.bits[column];
      }
      earliest = Math.min(earliest, marks.time);
      latest = Math.max(latest, marks.time);
      lowest = Math.min(lowest, marks.position);
      highest = Math.max(highest, marks.position);
    }
    count++;
  }

  /** With a checksum, since SQLite has none, and a wrong bit would hide a decision. */
  byte[] pack(int[] column) {
    ByteBuffer bytes =
        ByteBuffer.allocate((count + 1) * Integer.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    bytes.asIntBuffer().put(column, 0, count).put(checksum(start, bytes.array()));
    return bytes.array();
  }

  static int[] unpack(long start, byte @Nullable [] packed) throws SQLException {
    if (packed == null
        || packed.length < Integer.BYTES
        || packed.length > (ROOM + 1) * Integer.BYTES) {
      throw damaged();
    }
    ByteBuffer bytes = ByteBuffer.wrap(packed).order(ByteOrder.LITTLE_ENDIAN);
    if (bytes.getInt(packed.length - Integer.BYTES) != checksum(start, packed)) {
      throw damaged();
    }
    int[] column = new int[packed.length / Integer.BYTES - 1];
    bytes.asIntBuffer().get(column);
    return column;
  }

  private static SQLException damaged() {
    return new SQLException(
        "a block fails its checksum", null, SQLiteErrorCode.SQLITE_CORRUPT.code);
  }

  private static int checksum(long start, byte[] packed) {
    CRC32 sum = new CRC32();
    sum.update(packed, 0, packed.length - Integer.BYTES);
    return (int) (sum.getValue() ^ start);
  }
}
