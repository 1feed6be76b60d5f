package dev.sluice.trail;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** The whole lines between two offsets of a file, one at a time, in bounded memory. */
final class Lines implements AutoCloseable {
  /** Far above the longest receipt. A longer line is passed over. */
  private static final int LONGEST = 1 << 20;

  private static final int FIRST_BUFFER = 64 << 10;
  private static final int LONGEST_PASSED = 1 << 30;
  private static final long ONES = 0x0101010101010101L;
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private final RandomAccessFile in;
  private byte[] buffer = new byte[FIRST_BUFFER];
  private long unread;
  private long offset;
  private int start;
  private int end;
  private int filled;

  /** The bytes of this line that have left the buffer. */
  private int passed;

  Lines(ReceiptFile file, long from, long to) throws IOException {
    in = file.open();
    in.seek(from);
    offset = from;
    unread = to - from;
  }

  /** Moves to the next line that has its end. After the last, what is left over is the line. */
  boolean next() throws IOException {
    start = end;
    passed = 0;
    int newline = newlineFrom(start);
    while (newline < 0 && passed < LONGEST_PASSED) {
      makeRoom();
      int searched = filled;
      int count =
          unread <= 0
              ? -1
              : in.read(buffer, filled, (int) Math.min(unread, buffer.length - filled));
      if (count < 0) {
        end = filled;
        return false;
      }
      unread -= count;
      filled += count;
      newline = newlineFrom(searched);
    }
    end = newline < 0 ? filled : newline + 1;
    offset += length();
    return true;
  }

  private void makeRoom() {
    System.arraycopy(buffer, start, buffer, 0, filled - start);
    filled -= start;
    start = 0;
    if (filled == LONGEST) {
      passed += filled;
      filled = 0;
    } else if (filled == buffer.length) {
      buffer = Arrays.copyOf(buffer, 2 * filled);
    }
  }

  /** Eight bytes at a time, since every receipt passes through here as it is indexed. */
  private int newlineFrom(int from) {
    int at = from;
    for (; at + Long.BYTES <= filled; at += Long.BYTES) {
      long word = (long) LONGS.get(buffer, at) ^ (ONES * '\n');
      long zeros = (word - ONES) & ~word & (ONES << 7);
      if (zeros != 0) {
        return at + Long.numberOfTrailingZeros(zeros) / Byte.SIZE;
      }
    }
    for (; at < filled; at++) {
      if (buffer[at] == '\n') {
        return at;
      }
    }
    return -1;
  }

  /** With its newline. */
  int length() {
    return passed + end - start;
  }

  /** The offset after the last line that had its end. */
  long offset() {
    return offset;
  }

  boolean contains(String ascii) {
    return new String(buffer, start, end - start, StandardCharsets.ISO_8859_1).contains(ascii);
  }

  Content content() {
    if (passed > 0) {
      return Content.SKIPPED;
    }
    int last = end;
    while (last > start && (buffer[last - 1] == '\n' || buffer[last - 1] == '\r')) {
      last--;
    }
    return last == start ? Content.NOTHING : Content.of(Arrays.copyOfRange(buffer, start, last));
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
