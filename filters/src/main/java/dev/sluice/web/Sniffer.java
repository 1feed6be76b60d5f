package dev.sluice.web;

/**
 * Finds where a body stops being text: at the first block that is dense with bytes which no text
 * has. A file's signature proves nothing, and an installer or a git pack begins as text. Blocks are
 * counted from the start, so the answer does not depend on how the body is cut into chunks.
 */
public final class Sniffer {
  private static final int BLOCK = 512;

  /** Compressed data has one such byte in ten. */
  private static final int ONE_IN = 20;

  private final int[] zerosByParity = new int[2];
  private long position;
  private int filled;
  private int strange;
  private int opening;
  private boolean wide;
  private long binaryFrom = -1;

  static boolean isBinary(byte[] content) {
    return new Sniffer().add(content, true).binaryFrom() >= 0;
  }

  public Sniffer add(byte[] bytes, boolean end) {
    for (int at = 0; at < bytes.length && binaryFrom < 0 && !wide; at++) {
      int b = bytes[at] & 0xFF;
      if (position < 2) {
        opening = opening << 8 | b;
        wide = opening == 0xFFFE || opening == 0xFEFF;
      }
      position++;
      zerosByParity[filled & 1] += b == 0 ? 1 : 0;
      strange += isControl(b) || b == 0xFF ? 1 : 0;
      if (++filled == BLOCK) {
        closeBlock();
      }
    }
    if (end && binaryFrom < 0 && !wide) {
      closeBlock();
    }
    return this;
  }

  /** The offset of the first block that is not text, or -1. */
  public long binaryFrom() {
    return binaryFrom;
  }

  private void closeBlock() {
    // Latin letters in UTF-16 have a zero in every other place.
    int zeros = Math.max(zerosByParity[0], zerosByParity[1]);
    int unexplained = zeros * 5 >= filled * 2 ? strange - zeros : strange;
    // A few stray bytes at the end of a text do not make a block of their own.
    if (unexplained * ONE_IN > (position > BLOCK ? BLOCK : filled)) {
      binaryFrom = position - filled;
    }
    filled = 0;
    strange = 0;
    zerosByParity[0] = 0;
    zerosByParity[1] = 0;
  }

  /** Escape is none: terminals and ISO-2022 write it. */
  static boolean isControl(int c) {
    return c < '\t' || (c > '\r' && c < ' ' && c != 0x1B);
  }
}
