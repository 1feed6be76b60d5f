package dev.sluice.trail;

import dev.sluice.audit.Entry;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/** What decisions are filtered by, apart from time. Each has a column in the index. */
enum Field {
  RECEIPT,
  AGENT,
  ROUTE,
  TOOL,
  DIRECTION,
  ACTION,
  REASON;

  static final List<Field> ALL = List.of(values());

  String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** A decision matches a filter that names any of these. */
  List<String> valuesIn(Entry entry) {
    return switch (this) {
      case RECEIPT -> List.of(entry.id());
      case AGENT -> List.of(entry.agent());
      case ROUTE -> List.of(entry.route());
      case TOOL -> withFindings(entry.tool(), entry, Entry.Finding::tool);
      case DIRECTION -> List.of(entry.direction());
      case ACTION -> List.of(entry.action());
      case REASON -> withFindings("", entry, Entry.Finding::reason);
    };
  }

  private static List<String> withFindings(
      String own, Entry entry, Function<Entry.Finding, String> part) {
    if (entry.findings().isEmpty()) {
      return List.of(own);
    }
    List<String> all = new ArrayList<>();
    all.add(own);
    entry.findings().forEach(finding -> all.add(part.apply(finding)));
    return all;
  }
}
