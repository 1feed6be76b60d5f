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

  private static final int SHORT_RUN = 256;
  private static final int SAMPLED_EVERY = 32;
  private static final Radix[] RADIXES = Radix.values();
  private static final int PAIRS_CUE = 9;

  /** Less than the shortest text takes in pairs, so that one of the places tried is inside it. */
  private static final int PAIRS_STRIDE = 21;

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
    int runEnd = Ascii.tokenEnd(bytes, at + 1, to);
    if (runEnd - start < SHORTEST
        || (runEnd - start <= SHORT_RUN && !mayHoldText(bytes, start, runEnd))) {
      return hyphenatedPairs(bytes, from, to, start, runEnd, edits);
    }
    int since = start;
    int probe = start;
    while (runEnd - probe >= SHORTEST - 1) {
      int digits = probe - since < PREFIX ? 1 : SURELY_TEXT;
      int end = tryAt(bytes, from, to, probe, digits, edits);
      if (end > probe) {
        since = end;
        probe = end;
      } else {
        probe += probe - since < PREFIX || (probe - since) % 4 != 3 ? 1 : STRIDE - 3;
      }
    }
    return hyphenatedPairs(bytes, from, to, since, runEnd, edits);
  }

  /** A hyphen is a digit of base64 too, so such pairs make a run, in which no cue is looked for. */
  private static int hyphenatedPairs(
      byte[] bytes, int from, int to, int first, int runEnd, Edits edits) {
    int last = Math.min(runEnd, first + SHORT_RUN) - PAIRS_CUE;
    int done = first;
    for (int probe = first + 2; probe < last; probe += PAIRS_STRIDE) {
      for (int at = probe; at < probe + 3 && at - 2 >= done; at++) {
        if (bytes[at] == '-' && bytes[at + 3] == '-' && bytes[at + 6] == '-') {
          int start = at - 2;
          while (start - 3 >= done && bytes[start - 1] == '-' && isTextPair(bytes, start - 3)) {
            start -= 3;
          }
          int end = Radix.HEX.textEnd(bytes, start, to);
          done = end > start ? decode(Radix.HEX, bytes, from, to, start, end, edits) : done;
        }
      }
    }
    return Math.max(runEnd, done);
  }

  private static boolean isTextPair(byte[] bytes, int at) {
    return bytes[at] >= '2' && bytes[at] <= '7' && Ascii.digit(bytes[at + 1], 16) >= 0;
  }

  /** Dismisses ids, hashes and paths by their parts' beginnings, and samples from their end. */
  private static boolean mayHoldText(byte[] bytes, int start, int end) {
    if (isUuid(bytes, start, end)) {
      return false;
    }
    for (int at = start; at <= end - SHORTEST + 1; at++) {
      if ((at == start || !Ascii.isAlphanumeric(bytes[at - 1]))
          && (Radix.BASE64.mayBeText(bytes, at)
              || Radix.HEX.mayBeText(bytes, at)
              || Radix.BASE32.mayBeText(bytes, at))) {
        return true;
      }
    }
    for (int last = end - Radix.GLANCE; last >= start + 3; last -= SAMPLED_EVERY) {
      for (int at = last; at > last - 4; at--) {
        if (Radix.BASE64.mayBeText(bytes, at)
            || (at > last - 2 && Radix.HEX.mayBeText(bytes, at))) {
          return true;
        }
      }
    }
    return false;
  }

  private static boolean isUuid(byte[] bytes, int start, int end) {
    return end - start == 36
        && bytes[start + 8] == '-'
        && bytes[start + 13] == '-'
        && bytes[start + 18] == '-'
        && bytes[start + 23] == '-';
  }

  private static boolean isPairs(byte[] bytes, int at) {
    return Radix.separatesPairs(bytes[at]) && Radix.separatesPairs(bytes[at - 3]);
  }

  private static int tryAt(byte[] bytes, int from, int to, int at, int digits, Edits edits) {
    for (Radix radix : RADIXES) {
      boolean mayBeginHere =
          radix != Radix.BASE32 || at == from || !Ascii.isAlphanumeric(bytes[at - 1]);
      int end = mayBeginHere && radix.mayBeText(bytes, at) ? radix.textEnd(bytes, at, to) : at;
      if (end - at >= (radix == Radix.HEX ? 3 * digits / 2 : digits)) {
        return decode(radix, bytes, from, to, at, end, edits);
      }
    }
    return at;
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
