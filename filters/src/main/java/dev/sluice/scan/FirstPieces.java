package dev.sluice.scan;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tells the unfinished start of a credential from a word that merely begins like one. */
final class FirstPieces {
  private static final int SHORTEST = 3;
  private static final int SHORTEST_HEX = 6;
  private static final int LONG_NUMBER = 6;
  private static final Alphabet SEPARATORS = new Alphabet("-_");

  private FirstPieces() {}

  /** Nearly every word fails this, at the cost of a few look-ups and no allocation. */
  static boolean mayBeAt(Clues clues, byte[] bytes, int start, int to) {
    if (to - start < SHORTEST || (bytes[start] | bytes[start + 1]) < 0) {
      return false;
    }
    for (CompiledRule rule : clues.credentialsBeginningWith(bytes[start], bytes[start + 1])) {
      int end = Piece.endOf(rule.dfa(), TableDfa.INITIAL, bytes, start, to);
      if (end - start >= SHORTEST && Alphabet.LOWER.endOfRun(bytes, start, end) < end) {
        return true;
      }
    }
    return false;
  }

  /** What the word at an offset begins, by each rule. Null if it is a whole credential. */
  static @Nullable List<Beginning> at(Clues clues, Passage value, int start, int place, long now) {
    byte[] bytes = value.bytes();
    List<Beginning> found = new ArrayList<>();
    for (CompiledRule rule : clues.credentialsBeginningWith(bytes[start], bytes[start + 1])) {
      // A canary's automaton spells the canary, and so would a stand-in for it.
      Piece piece =
          rule.matchesInsideWords()
              ? null
              : Piece.read(rule.dfa(), TableDfa.INITIAL, bytes, start, value.to());
      if (piece != null && piece.completes()) {
        return null;
      }
      Beginning beginning = piece == null ? null : begin(rule, piece, value, place, now);
      if (beginning != null) {
        found.add(beginning);
      }
    }
    return found;
  }

  private static @Nullable Beginning begin(
      CompiledRule rule, Piece piece, Passage value, int place, long now) {
    byte[] bytes = value.bytes();
    int start = piece.start();
    int size = piece.body().length();
    if (!isPrefix(bytes, start, start + piece.prefix(), size)) {
      return null;
    }
    boolean isHex = piece.isHex() && (piece.isHexOnly() || size >= SHORTEST_HEX);
    PieceLook look =
        piece.prefix() >= Beginning.TELLING_PREFIX && PieceLook.isCountedOff(piece.body())
            ? PieceLook.TELLING
            : PieceLook.of(piece.body(), piece.isMixed() && !isHex);
    boolean hasBody =
        (look != PieceLook.ORDINARY && size >= PieceLook.SHORTEST_TELLING)
            || count(Alphabet.DIGITS, bytes, start, start + piece.prefix()) >= LONG_NUMBER;
    // Nobody mentions a format by its prefix and a few characters more.
    boolean anchored =
        hasBody || (size >= 2 && (look != PieceLook.ORDINARY || isInCapitals(bytes, piece)));
    boolean standsOut = Pieces.endsWith(value, piece) || (anchored && Pieces.isShort(value));
    if (!hasBody && !(standsOut && isBare(bytes, piece))) {
      return null;
    }
    return new Beginning(
        rule.rule().id(),
        StandIn.of(rule.dfa(), "", bytes, start, piece.end()),
        now,
        now,
        place,
        piece.length(),
        piece.prefix(),
        size,
        look == PieceLook.TELLING ? size : look == PieceLook.PLAUSIBLE ? size / 2 : 0,
        anchored,
        0,
        piece.isHex());
  }

  private static boolean isPrefix(byte[] bytes, int start, int end, int bodySize) {
    if (end - start < SHORTEST || count(Alphabet.LETTERS, bytes, start, end) == 0) {
      return false;
    }
    if (TokenFormats.isOrdinaryWord(bytes, start, end)) {
      return bodySize >= PieceLook.SHORTEST_TELLING;
    }
    return end - start >= Beginning.TELLING_PREFIX || !Alphabet.ALPHANUMERIC.has(bytes[end - 1]);
  }

  /** Whether it is a prefix with next to nothing after it, and no name such as access_token. */
  private static boolean isBare(byte[] bytes, Piece piece) {
    int start = piece.start();
    int end = piece.end();
    int size = piece.body().length();
    if (count(Alphabet.LETTERS, bytes, start, start + piece.prefix()) < 2) {
      return false;
    }
    if (size == 0 && SEPARATORS.has(bytes[end - 1])) {
      return true;
    }
    if (size >= PieceLook.SHORTEST_TELLING || piece.prefix() < Beginning.TELLING_PREFIX) {
      return false;
    }
    if (size > 0) {
      return size == 1 || !Alphabet.LOWER.spells(piece.body());
    }
    // As in sk_live or xoxb-1234.
    boolean hasShortFirstPart =
        end - start > Beginning.TELLING_PREFIX + 1
            && count(SEPARATORS, bytes, start, start + Beginning.TELLING_PREFIX + 1) > 0;
    return hasShortFirstPart || isInCapitals(bytes, piece);
  }

  /** As AKIA and AIza are. */
  private static boolean isInCapitals(byte[] bytes, Piece piece) {
    return piece.prefix() == Beginning.TELLING_PREFIX
        && count(Alphabet.UPPER, bytes, piece.start(), piece.start() + 2) == 2;
  }

  private static int count(Alphabet alphabet, byte[] bytes, int start, int end) {
    int count = 0;
    for (int at = start; at < end; at++) {
      count += alphabet.has(bytes[at]) ? 1 : 0;
    }
    return count;
  }
}
