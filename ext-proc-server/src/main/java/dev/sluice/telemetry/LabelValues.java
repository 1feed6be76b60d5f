package dev.sluice.telemetry;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Bounds the values of one metric label: the first few keep their names, the rest are "other". */
final class LabelValues {
  static final String OTHER = "other";

  private final int most;
  private final Set<String> admitted = ConcurrentHashMap.newKeySet();

  LabelValues(int most) {
    this.most = most;
  }

  String admit(String value) {
    if (value.isEmpty() || admitted.contains(value)) {
      return value;
    }
    synchronized (this) {
      if (admitted.size() < most) {
        admitted.add(value);
      }
      return admitted.contains(value) ? value : OTHER;
    }
  }
}
