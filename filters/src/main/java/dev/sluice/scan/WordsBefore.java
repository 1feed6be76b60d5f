package dev.sluice.scan;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Locale;
import java.util.Set;

/** Reads backwards, word by word, as far as the start of the clause. */
final class WordsBefore {
  private static final int REACH = 160;

  private final byte[] bytes;
  private final int first;
  private int at;

  WordsBefore(byte[] bytes, int from, int start) {
    this.bytes = bytes;
    this.first = Math.max(from, start - REACH);
    this.at = start;
  }

  /** The previous word in lower case. Empty at punctuation and at the start of a line. */
  String next() {
    while (at > first && bytes[at - 1] == ' ') {
      at--;
    }
    int end = at;
    while (at > first && continuesWord(end)) {
      at--;
    }
    return at == end
        ? ""
        : new String(bytes, at, end - at, UTF_8).toLowerCase(Locale.ROOT).replace('’', '\'');
  }

  /** The previous word that is not one of some fillers. */
  String nextAfter(Set<String> fillers) {
    String word = next();
    while (fillers.contains(word)) {
      word = next();
    }
    return word;
  }

  /** Reads on until one of some words, or the start of the clause. */
  boolean clauseHas(Set<String> wanted) {
    String word = next();
    while (!word.isEmpty() && !wanted.contains(word)) {
      word = next();
    }
    return !word.isEmpty();
  }

  /** What ended the clause, once {@link #next} is empty. The start of the text is a line break. */
  char mark() {
    return at == first || followsEscapedBreak() || bytes[at - 1] == '\r' || bytes[at - 1] == '\t'
        ? '\n'
        : (char) (bytes[at - 1] & 0xff);
  }

  private boolean continuesWord(int end) {
    byte last = bytes[at - 1];
    if (last < 0) {
      return !followsWidePunctuation(end);
    }
    if (last == '\'') {
      return at < end && at - 2 >= first && Character.isLetter(bytes[at - 2]);
    }
    return (Character.isLetterOrDigit(last) || last == '_') && !followsEscapedBreak();
  }

  private boolean followsEscapedBreak() {
    return at - 2 >= first && bytes[at - 2] == '\\' && "nrt".indexOf(bytes[at - 1]) >= 0;
  }

  /** Dashes, bullets, curly quotes and CJK stops; but inside a word, ’ is an apostrophe. */
  private boolean followsWidePunctuation(int end) {
    if (at - 3 < first || bytes[at - 2] != (byte) 0x80) {
      return false;
    }
    boolean isApostrophe = bytes[at - 1] == (byte) 0x99 && at < end;
    return bytes[at - 3] == (byte) 0xe3 || (bytes[at - 3] == (byte) 0xe2 && !isApostrophe);
  }
}
