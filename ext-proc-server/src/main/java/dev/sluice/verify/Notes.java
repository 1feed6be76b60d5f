package dev.sluice.verify;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** What an auditor should know of a chain that verifies. All are counted, and the first kept. */
final class Notes {
  private static final int KEPT_OF_A_KIND = 100;

  enum Kind {
    GAP,
    TORN,
    UNCLOSED,
    PRUNED,
    KEY_CHANGE,
    EMPTY_FILE
  }

  record Note(Kind kind, Finding finding) {}

  final List<Note> kept = new ArrayList<>();
  final Map<Kind, Long> counts = new EnumMap<>(Kind.class);

  void add(Kind kind, Finding finding) {
    if (counts.merge(kind, 1L, Long::sum) <= KEPT_OF_A_KIND) {
      kept.add(new Note(kind, finding));
    }
  }

  long leftOut() {
    return counts.values().stream().mapToLong(Long::longValue).sum() - kept.size();
  }
}
