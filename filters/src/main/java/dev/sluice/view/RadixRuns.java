package dev.sluice.view;

/** Finds where, in a long run of letters and digits, base64, base32 or hex of a text begins. */
final class RadixRuns implements Disguise {
  static final int SHORTEST = 16;

  /** So far into a run, text is looked for at every offset, because anything may be a prefix. */
  private static final int PREFIX = 96;

  /** Beyond that the run is binary data, and each alignment is tried once in so many bytes. */
  private static final int STRIDE = 64;

  /** With so many tries, it takes more digits to rule out chance. */
  private static final int SURELY_TEXT = 26;

  private static final int PAIRS_CUE = 12;

  @Override
  public int undo(byte[] bytes, int from, int to, int at, Edits edits) {
    if (at - from >= PAIRS_CUE - 1 && isPairs(bytes, at)) {
      int start = at - PAIRS_CUE + 1;
      int end = Radix.HEX.textEnd(bytes, start, to);
      if (end > start) {
        return decode(Radix.HEX, bytes, from, to, start, end, edits);
      }
      if (!Ascii.isToken(bytes[at])) {
        return at + 1;
      }
    }
    int start = Math.max(from, at - SHORTEST + 1);
    int runEnd = at;
    int since = start;
    int probe = start;
    while (true) {
      while (runEnd < to && (runEnd <= at || Ascii.isToken(bytes[runEnd]))) {
        runEnd++;
      }
      if (runEnd - probe < SHORTEST - 1) {
        return Math.max(runEnd, probe);
      }
      boolean isWorthIt =
          probe - since < PREFIX
              || Radix.BASE64.textEnd(bytes, probe, to) - probe >= SURELY_TEXT
              || Radix.HEX.textEnd(bytes, probe, to) - probe >= 2 * SURELY_TEXT;
      int end = isWorthIt ? tryAt(bytes, from, to, probe, probe == start, edits) : probe;
      if (end > probe) {
        since = end;
        probe = end;
        if (end > runEnd) {
          return end;
        }
      } else {
        probe += probe - since < PREFIX || (probe - since) % 4 != 3 ? 1 : STRIDE - 3;
      }
    }
  }

  private static boolean isPairs(byte[] bytes, int at) {
    return Radix.separatesPairs(bytes[at]) && Radix.separatesPairs(bytes[at - 3]);
  }

  private static int tryAt(byte[] bytes, int from, int to, int at, boolean isFirst, Edits edits) {
    Radix radix = Radix.HEX;
    // The hex of text begins with 0x20 to 0x7e, or with the first byte of a longer character.
    int lead = bytes[at] | 0x20;
    boolean mayBeHex = (lead >= '2' && lead <= '7') || (lead >= 'c' && lead <= 'f');
    int end = mayBeHex ? radix.textEnd(bytes, at, to) : at;
    if (end == at) {
      radix = Radix.BASE64;
      end = radix.textEnd(bytes, at, to);
    }
    if (end == at && (isFirst || !Ascii.isAlphanumeric(bytes[at - 1]))) {
      radix = Radix.BASE32;
      end = radix.textEnd(bytes, at, to);
    }
    return end == at ? at : decode(radix, bytes, from, to, at, end, edits);
  }

  /** Spaces keep the text apart from what is left of the run. */
  private static int decode(
      Radix radix, byte[] bytes, int from, int to, int start, int end, Edits edits) {
    if (start > from && Ascii.isAlphanumeric(bytes[start - 1])) {
      edits.replace(start, start, ' ', radix.via());
    }
    int padded = radix.decode(bytes, start, end, to, edits);
    if (padded < to && Ascii.isAlphanumeric(bytes[padded])) {
      edits.replace(padded, padded, ' ', radix.via());
    }
    return padded;
  }
}
