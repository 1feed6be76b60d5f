package dev.sluice.offline;

/** Turns byte offsets in UTF-8 text into lines and columns, both from 1. */
final class Lines {
  private final byte[] text;
  private int offset;
  private int line = 1;
  private int column = 1;

  Lines(byte[] text) {
    this.text = text;
  }

  /** Moves to an offset. Moving forwards reads only what lies between. */
  Lines at(int wanted) {
    if (wanted < offset) {
      offset = 0;
      line = 1;
      column = 1;
    }
    for (; offset < Math.min(wanted, text.length); offset++) {
      boolean bareCr =
          text[offset] == '\r' && (offset + 1 == text.length || text[offset + 1] != '\n');
      if (text[offset] == '\n' || bareCr) {
        line++;
        column = 1;
      } else if ((text[offset] & 0xC0) != 0x80) {
        column++;
      }
    }
    return this;
  }

  int line() {
    return line;
  }

  int column() {
    return column;
  }
}
