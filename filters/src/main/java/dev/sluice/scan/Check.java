package dev.sluice.scan;

import java.util.List;
import java.util.stream.Stream;

/** A test of a match that an automaton does badly. Its time is linear in the match, or bounded. */
interface Check {
  /** In lower case, the name in rule files. */
  String name();

  /** Judges the match {@code start..end} of the text {@code from..to}. */
  boolean passes(byte[] bytes, int from, int to, int start, int end);

  /** The same test for a scan that does not excuse the credentials of manuals. */
  default Check countingExamples() {
    return this;
  }

  /** The part of a match that is the value, where a pattern must read beyond it. Comes first. */
  default Candidate narrow(Candidate match) {
    return match;
  }

  static List<Check> all() {
    return Stream.<Check[]>of(
            ValueCheck.values(),
            PhraseCheck.values(),
            ArgumentCheck.values(),
            AddressCheck.values())
        .flatMap(Stream::of)
        .toList();
  }
}
