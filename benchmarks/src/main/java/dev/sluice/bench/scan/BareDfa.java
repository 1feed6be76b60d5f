package dev.sluice.bench.scan;

/**
 * The yardstick: one table look-up for each byte, each waiting for the one before, and nothing
 * else. It counts a word. Its table fits the fastest cache, and holds offsets ready to use.
 */
final class BareDfa {
  private static final String WORD = "harbour";
  private static final int FOUND = WORD.length() * 256;

  private final char[] table = new char[FOUND + 256];

  BareDfa() {
    for (int state = 0; state <= WORD.length(); state++) {
      table[state * 256 + WORD.charAt(0)] = 256;
      if (state < WORD.length()) {
        table[state * 256 + WORD.charAt(state)] = (char) ((state + 1) * 256);
      }
    }
  }

  int count(byte[] bytes) {
    char[] table = this.table;
    int row = 0;
    int count = 0;
    for (byte value : bytes) {
      row = table[row + (value & 0xff)];
      if (row == FOUND) {
        count++;
      }
    }
    return count;
  }
}
